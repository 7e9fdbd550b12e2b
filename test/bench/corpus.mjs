// Real text to measure on, from the project's own development dependencies.
// TypeScript, Playwright (both Apache 2.0) and the VS Code types (MIT) are by Microsoft.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedPackage, ROOT } from '../../scripts/host/cache.mjs';

const MODULES = join(ROOT, 'node_modules');

export const readModuleFile = (path) => readFileSync(join(MODULES, path), 'utf8');

export const LANGUAGES = readdirSync(join(MODULES, 'typescript/lib')).filter(
  (name) => !name.includes('.'),
);

/** TypeScript's messages in one language, a line each. */
export function messages(language) {
  const file = `typescript/lib/${language}/diagnosticMessages.generated.json`;
  return Object.values(JSON.parse(readModuleFile(file))).join('\n');
}

/** English prose: the paragraphs that document the DOM, VS Code and Playwright in their types. */
export function prose() {
  return [
    'typescript/lib/lib.dom.d.ts',
    '@types/vscode/index.d.ts',
    'playwright-core/types/types.d.ts',
  ]
    .flatMap((path) => readModuleFile(path).match(/(?<=^[ \t]*\* )[A-Za-z].{50,}$/gm))
    .join('\n');
}

/** Scripts and languages that TypeScript's messages lack. */
export const MORE_LANGUAGES = 'am ar bn el fa he hi hy ka sv ta th uk vi'.split(' ');

/** The names of countries, languages and currencies, from the Unicode CLDR data in Node. */
export function names(language) {
  const letters = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'];
  const pairs = letters.flatMap((a) => letters.map((b) => a + b));
  const codes = { region: pairs, language: pairs, currency: Intl.supportedValuesOf('currency') };
  return Object.entries(codes)
    .flatMap(([type, list]) => {
      const display = new Intl.DisplayNames(language, { type, fallback: 'none' });
      return list.flatMap((code) => display.of(code) ?? []);
    })
    .join('\n');
}

/** The paths of the files under a folder, by kind. */
export function filesByKind(folder = MODULES) {
  const kinds = new Map();
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const kind = /(\.min|\.d)?\.\w+$/.exec(entry.name)?.[0].toLowerCase() ?? 'no extension';
    if (!kinds.has(kind)) kinds.set(kind, []);
    kinds.get(kind).push(join(entry.parentPath, entry.name));
  }
  return kinds;
}

/** The rows of a table from the Vega project's public data sets, which is installed on first use. */
export function readTable(file) {
  const folder = cachedPackage('vega-datasets', '3.3.1');
  const text = readFileSync(join(folder, 'data', file), 'utf8');
  if (file.endsWith('.json')) return JSON.parse(text);
  return parseCsv(text);
}

function parseCsv(text) {
  const splitRow = (row) =>
    Array.from(
      row.matchAll(/(?:^|,)(?:"((?:[^"]|"")*)"|([^,]*))/g),
      ([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare,
    );
  const [headings, ...rows] = text.trim().split(/\r?\n/).map(splitRow);
  return rows.map((cells) =>
    Object.fromEntries(headings.map((name, index) => [name, cells[index]])),
  );
}
