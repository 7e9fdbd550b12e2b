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
    for (const { path = 'a certificate' } of hits) console.log(`  in ${path}`);
  }
}

const ALL = [...LANGUAGES, ...MORE_LANGUAGES];
const titles = rates.titles();
for (const profile of ['alphanumeric', 'lowercase']) {
  print(`File names recognised, ${profile}`, {
    node_modules: rates.onTexts(rates.fileNames(), profile),
  });
  print(
    `Titles and names recognised, ${profile}`,
    each(Object.keys(titles), (kind) => rates.onTexts(titles[kind], profile)),
  );
  print(
    `Non-ASCII words recognised, ${profile}`,
    each(ALL, (language) => rates.onTexts(rates.nonAsciiWords(language), profile)),
  );
}
print('Phrases with raw spaces recognised, default', {
  ...each(Object.keys(titles), (kind) =>
    rates.onTexts(
      titles[kind].filter((title) => title.includes(' ')),
      'default',
    ),
  ),
  ...each(['en', ...ALL], (language) => rates.onTexts(rates.phrases(language), 'default')),
});

const tables = each(['default', 'alphanumeric', 'url', 'lowercase'], (profile) =>
  rates.onTable(titles.films, profile),
);
print(
  'Rows of a table that come out right',
  each(Object.keys(tables), (profile) => tables[profile].right),
);
print(
  'Rows with another cell changed',
  each(Object.keys(tables), (profile) => tables[profile].harmed),
);

for (const folder of [undefined, ...process.argv.slice(2)]) {
  const files = folder ? `Files in ${folder}` : 'Ordinary files';
  printFiles(`${files} with a diagnostic`, {
    ...rates.onFiles(400, rates.hasDiagnostic, folder),
    ...(folder ? {} : { certificates: rates.onCertificates() }),
  });
  printFiles(`${files} with an inlay hint`, rates.onFiles(400, rates.hasInlayHint, folder));
}

print('Wrapped base64 with a diagnostic', { random: rates.onWrappedBase64(4000) });
print(
  'Random ids with a hover',
  each(Object.keys(rates.IDS), (kind) => rates.onIds(kind, 20_000)),
);
for (const profile of ['default', 'case-insensitive']) {
  print(
    `Identifiers with a hover, ${profile}`,
    each(rates.CODE, (path) => rates.onIdentifiers(readModuleFile(path), profile)),
  );
}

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
