// Usage: npm run noise [-- [--without WEIGHT] FOLDER…]
// Measures the recognition of MECE, on your own files too. `--without` sets a weight to 0 first.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { LANGUAGES, listUntunedFolders, MORE_LANGUAGES, readModuleFile } from './corpus.mjs';
import * as rates from './rates.mjs';

const { positionals, values } = parseArgs({
  options: { without: { type: 'string' } },
  allowPositionals: true,
});
if (values.without) {
  // tsx runs the source as CommonJS. An `import` here would get a second copy of the table.
  const { WEIGHTS } = createRequire(import.meta.url)('../../src/recognition/weights.ts');
  assert.ok(values.without in WEIGHTS, `The weights are ${Object.keys(WEIGHTS).join(', ')}.`);
  WEIGHTS[values.without] = 0;
}

function format(halves) {
  const count = (key) => halves.reduce((sum, half) => sum + half[key].length, 0);
  const [hits, all] = [count('hits'), count('hits') + count('misses')];
  return `${((100 * hits) / all).toFixed(2)}% (${hits} of ${all})`.padEnd(28);
}

function print(title, results) {
  const halves = ['tuned', 'heldOut'].map((half) => format(results.map((result) => result[half])));
  console.log(title.padEnd(60), ...halves);
}

/** Files are tuned on or not by their folder, so both halves count as one. */
function printFiles(title, folders) {
  const tests = {
    'with a diagnostic': rates.hasDiagnostic,
    'with an inlay hint': rates.hasInlayHint,
    'changed by Decode Strings': rates.isChanged,
  };
  for (const [what, test] of Object.entries(tests)) {
    const halves = folders
      .flatMap((folder) => Object.values(rates.onFiles(400, test, folder)))
      .flatMap(Object.values);
    console.log(`${title} ${what}`.padEnd(60), format(halves));
    for (const { path } of halves.flatMap(({ hits }) => hits)) console.log(`  in ${path}`);
  }
}

console.log(''.padEnd(60), 'Tuned on'.padEnd(28), 'Held out');
const ALL = [...LANGUAGES, ...MORE_LANGUAGES];
const titles = rates.titles();
const declarations = rates.declarationWords(60);
const samples = {
  'File names': [rates.fileNames()],
  'Titles and names': Object.values(titles),
  'Non-ASCII words': ALL.map(rates.nonAsciiWords),
  [`Words of ${declarations.length} translations`]: declarations,
};
const PROFILES = ['default', 'alphanumeric', 'url', 'lowercase'];
for (const profile of PROFILES) {
  for (const [kind, lists] of Object.entries(samples))
    print(
      `${kind} recognised, ${profile}`,
      lists.map((texts) => rates.onTexts(texts, profile)),
    );
}
const phrases = [
  ...Object.values(titles).map((list) => list.filter((title) => title.includes(' '))),
  ...['en', ...ALL].map(rates.phrases),
];
print(
  'Phrases with raw spaces recognised, default',
  phrases.map((texts) => rates.onTexts(texts, 'default')),
);

const randomIds = Array.from({ length: 2000 }, (_, index) => rates.IDS.base64(String(index)));
print('Random ids recognised, with a signature', [rates.onTexts(randomIds, { signature: true })]);

const uncertain = rates.onAmbiguousEscapes([
  ...rates.fileNames(),
  ...ALL.flatMap(rates.nonAsciiWords),
]);
print('Strings read rightly after an escape in a log', [uncertain.escapes]);
print('Strings read rightly whose start looks like an escape', [uncertain.none]);

for (const own of [{}, { label: { extends: 'lowercase', keep: '-' } }]) {
  for (const kind of ['host', 'pod']) {
    const { shown, harmed } = rates.onLabels(Object.values(titles).flat(), kind, own);
    const where = `${kind} names, ${own.label ? 'with hyphens kept' : 'lowercase'}`;
    print(`Labels shown in ${where}`, [shown]);
    print(`Harmed or warned of: ${where}`, [harmed]);
  }
}

for (const [place, show] of Object.entries(rates.KEY_PLACES)) {
  const { whole, partly } = rates.onStoredFileNames(rates.storedFileNames(), show);
  print(`Keys of file-name shown whole, ${place}`, [whole]);
  print(`Keys of file-name partly decoded, ${place}`, [partly]);
}
print('Log lines with a numbered host or folder garbled', [rates.onNumberedNeighbours(10_000)]);

const madeUp = PROFILES.map((profile) => rates.onTable(titles.films, profile));
print(
  'Rows of a table that are read rightly',
  madeUp.map(({ right }) => right),
);
print(
  'Rows with another cell taken',
  madeUp.map(({ harmed }) => harmed),
);
const real = PROFILES.map((profile) => rates.onRealTables(profile));
print(
  'Tables that keep their shape, header and other cells',
  real.map(({ tables }) => tables),
);
for (const [index, { cells }] of real.entries())
  print(`Cells that Decode Strings gets right, ${PROFILES[index]}`, [cells]);
const plainValues = rates.listPlainValues();
for (const profile of PROFILES)
  print(`Plain values changed amid an encoded column, ${profile}`, [
    rates.onPlainAmongEncoded(plainValues, profile),
  ]);

for (const profile of ['default', 'alphanumeric', 'url']) {
  print(
    `Damaged paragraphs found in a .txt, ${profile}`,
    ['en', ...ALL].map((language) => rates.onParagraphs(language, profile)),
  );
  print(
    `Damaged 40-character strings found in code, ${profile}`,
    ['en', ...ALL].map((language) => rates.onStrings(language, profile)),
  );
}

print('Wrapped base64 and certificates with a diagnostic', [
  rates.onWrappedBase64(4000),
  rates.onCertificates(),
]);
print('Logs with an acronym in each line, with a diagnostic', [rates.onLogs()]);
const ids = Object.keys(rates.IDS).map((kind) => rates.onIds(kind, 20_000));
print('Random ids with a hover', ids);
print('The worst kind of those', [ids.toSorted((a, b) => rates.shareOf(b) - rates.shareOf(a))[0]]);
for (const profile of ['default', 'case-insensitive'])
  print(
    `Identifiers with a hover, ${profile}`,
    rates.CODE.map((path) => rates.onIdentifiers(readModuleFile(path), profile)),
  );

printFiles('Files in node_modules, tuned on,', [undefined]);
if (positionals.length > 0) printFiles('Your files', positionals);
else printFiles('Files not tuned on', listUntunedFolders());
