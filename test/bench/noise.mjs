// Usage: npm run noise [-- FOLDER…]   Measures the recognition of MECE, on your own files too.
import { LANGUAGES, MORE_LANGUAGES, readModuleFile } from './corpus.mjs';
import * as rates from './rates.mjs';

function format(halves) {
  const count = (key) => halves.reduce((sum, half) => sum + half[key].length, 0);
  const [hits, all] = [count('hits'), count('hits') + count('misses')];
  return all ? `${((100 * hits) / all).toFixed(2)}% (${hits} of ${all})` : '';
}

function print(title, results) {
  const row = (list) => ({
    tuned: format(list.map(({ tuned }) => tuned)),
    'held out': format(list.map(({ heldOut }) => heldOut)),
  });
  const rows = Object.entries(results).map(([name, result]) => [name, row([result])]);
  console.log(title);
  console.table({ ...Object.fromEntries(rows), all: row(Object.values(results)) });
}

const each = (keys, measure) => Object.fromEntries(keys.map((key) => [key, measure(key)]));

function printFiles(title, results) {
  print(title, results);
  for (const { hits } of Object.values(results).flatMap(Object.values)) {
    for (const { path = 'a certificate' } of hits) console.log(`A diagnostic in ${path}`);
  }
}

printFiles('Ordinary files with a diagnostic', {
  ...rates.onFiles(400),
  certificates: rates.onCertificates(),
});
for (const folder of process.argv.slice(2)) {
  printFiles(`Files in ${folder} with a diagnostic`, rates.onFiles(400, folder));
}

print(
  'Random ids with a hover',
  each(Object.keys(rates.IDS), (kind) => rates.onIds(kind, 20_000)),
);

const ALL = [...LANGUAGES, ...MORE_LANGUAGES];
for (const profile of ['default', 'case-insensitive']) {
  print(
    `Identifiers with a hover, ${profile}`,
    each(rates.CODE, (path) => rates.onIdentifiers(readModuleFile(path), profile)),
  );
  print(
    `Encoded words with a hover on every sequence, ${profile}`,
    each(ALL, (language) => rates.onWords(language, profile)),
  );
}
print(
  'Encoded URLs with a hover on every sequence',
  each(ALL, (language) => rates.onUrls(language, 'url')),
);

for (const profile of ['default', 'alphanumeric', 'url']) {
  print(
    `Damaged paragraphs found in a .txt, ${profile}`,
    each(['en', ...ALL], (language) => rates.onParagraphs(language, profile)),
  );
  print(
    `Damaged 40-character strings found in code, ${profile}`,
    each(['en', ...ALL], (language) => rates.onStrings(language, profile)),
  );
}
