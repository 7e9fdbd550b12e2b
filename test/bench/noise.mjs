// Usage: npm run noise [-- FILE…]   Measures the looks-encoded rules, on your own code too.
import { readFileSync } from 'node:fs';
import { LANGUAGES, readModuleFile } from './corpus.mjs';
import { CODE, onIdentifiers, onUrls, onWords } from './hover-rates.mjs';

const format = ({ hits, of }) => `${((100 * hits) / of).toFixed(2)}% (${hits} of ${of})`;

const code = CODE.map((path) => [path, readModuleFile(path)]);
const own = process.argv.slice(2).map((path) => readFileSync(path, 'utf8'));
if (own.length > 0) code.push([`${own.length} files of your own`, own.join('\n')]);

console.log('Distinct identifiers that get a hover');
console.table(
  code.map(([source, text]) => ({
    source,
    default: format(onIdentifiers(text, 'default')),
    'case-insensitive': format(onIdentifiers(text, 'case-insensitive')),
  })),
);

console.log('Encoded non-ASCII words and URLs that get a hover on every sequence');
const columns = {
  'words, default': (language) => onWords(language, 'default'),
  'URLs, url': (language) => onUrls(language, 'url'),
  'words, case-insensitive': (language) => onWords(language, 'case-insensitive'),
};
const table = Object.fromEntries([...LANGUAGES, 'all'].map((row) => [row, {}]));
for (const [column, measure] of Object.entries(columns)) {
  const all = { hits: 0, of: 0 };
  for (const language of LANGUAGES) {
    const result = measure(language);
    table[language][column] = format(result);
    all.hits += result.hits;
    all.of += result.of;
  }
  table.all[column] = format(all);
}
console.table(table);
