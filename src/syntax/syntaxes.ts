// Chooses the syntax of a file, by its language or by its name.
import type { Text } from '../text/chunks';
import { createEnv, createIni, createProperties } from './assignments';
import { OPENING_QUOTE } from './code';
import { createTextScanner } from './free-text';
import { createJavaScript } from './javascript';
import {
  createC,
  createCSharp,
  createGo,
  createJava,
  createJson,
  createJsonLines,
  createPython,
  createRust,
  createSql,
} from './languages';
import { createMarkdown } from './markdown';
import { createMarkup } from './markup';
import { readDialect, readTabbedText } from './table-dialect';
import { createTable, type TableDialect } from './tables';
import { createToml } from './toml';
import { createUnknownScanner } from './unknown';
import type { Syntax, ValueScanner } from './value';
import { createYaml } from './yaml';

function createUnstructured(scan: ValueScanner, facts: Partial<Syntax>): Syntax {
  return { scan, restarts: [/\n/, OPENING_QUOTE, /^/], isLineByLine: true, ...facts };
}

export const PROSE = createUnstructured(createTextScanner({ isProse: true }), {
  isFreeText: true,
  mayBeOneText: true,
  columns: 'lines',
});

export const UNKNOWN = createUnstructured(createUnknownScanner(), { mayBeOneText: true });

/** PowerShell reads curly quotes as straight ones, so the `’` of `'John’s'` ends that string. */
const POWERSHELL: Syntax = { ...UNKNOWN, unsafe: /[\u2018-\u201e]/ };

interface Row {
  /** VS Code's language ids. */
  readonly languages: readonly string[];
  readonly names?: RegExp;
  readonly create?: () => Syntax;
  /** Present if the file may be a table. If it is one, `create` is not used. */
  readonly readTable?: (text: Text) => TableDialect | undefined;
}

const PLAIN_TEXT: Row = {
  languages: ['plaintext'],
  names: /\.txt$|^[^.]*$/,
  create: () => PROSE,
  readTable: readTabbedText,
};

export const ROWS: readonly Row[] = [
  {
    languages: ['json', 'jsonc', 'snippets'],
    names: /\.(jsonc?|geojson|ipynb)$/,
    create: createJson,
  },
  { languages: ['jsonl'], names: /\.(jsonl|ndjson)$/, create: createJsonLines },
  {
    languages: ['javascript', 'javascriptreact', 'typescriptreact', 'json5'],
    names: /\.([cm]?js|[jt]sx|json5)$/,
    create: () => createJavaScript(true),
  },
  { languages: ['typescript'], names: /\.[cm]?ts$/, create: () => createJavaScript(false) },
  { languages: ['python'], names: /\.py[iw]?$/, create: createPython },
  { languages: ['java'], names: /\.java$/, create: createJava },
  { languages: ['csharp'], names: /\.cs$/, create: createCSharp },
  { languages: ['go'], names: /\.go$/, create: createGo },
  { languages: ['rust'], names: /\.rs$/, create: createRust },
  { languages: ['c', 'cpp', 'cuda-cpp'], names: /\.[ch](c|h|pp|xx)?$/, create: createC },
  { languages: ['sql'], names: /\.sql$/, create: createSql },
  {
    languages: ['xml', 'xsl'],
    names: /\.(xml|xsd|xslt?|svg|plist|resx|xlf|xaml|csproj)$/,
    create: () => createMarkup(false),
  },
  { languages: ['html'], names: /\.x?html?$/, create: () => createMarkup(true) },
  {
    languages: ['dockercompose'],
    names: /^(docker-)?compose(\..+)?\.ya?ml$/,
    create: () => createYaml(true),
  },
  { languages: ['yaml'], names: /\.ya?ml$/, create: () => createYaml() },
  { languages: ['csv'], names: /\.csv$/, readTable: (text) => readDialect(text) },
  { languages: ['tsv'], names: /\.(tsv|tab)$/, readTable: (text) => readDialect(text, '\t') },
  // The extension Rainbow CSV gives a file one of these two languages by itself.
  { languages: ['csv (semicolon)'], readTable: (text) => readDialect(text, ';') },
  { languages: ['csv (pipe)'], names: /\.psv$/, readTable: (text) => readDialect(text, '|') },
  { languages: ['toml'], names: /\.toml$/, create: createToml },
  { languages: ['dotenv'], names: /^\.env\.|\.env$/, create: createEnv },
  { languages: ['java-properties'], names: /\.properties$/, create: createProperties },
  { languages: ['ini', 'properties'], names: /\.(ini|cfg|conf)$/, create: createIni },
  {
    languages: ['log'],
    names: /\.log(\.\d+)?$/,
    create: () => createUnstructured(createTextScanner({ unsafe: '"' }), { isFreeText: true }),
  },
  { languages: ['markdown'], names: /\.(md|markdown)$/, create: createMarkdown },
  { languages: ['powershell'], names: /\.ps[dm]?1$/, create: () => POWERSHELL },
  { languages: ['cmake'], names: /^cmakelists\.txt$/, create: () => UNKNOWN },
  { languages: ['mece'], names: /\.mece$/, create: () => PROSE },
  PLAIN_TEXT,
];

/** VS Code gives these languages to files of several syntaxes, so the name decides first. */
const VAGUE_LANGUAGES = ['plaintext', 'properties', 'ini', 'yaml'];

const created = new Map<Row | string | undefined, Syntax>();

/** @param language Absent for a file that is not open. */
export function chooseSyntax(text: Text, fileName: string, language?: string): Syntax {
  const row = findRow(fileName.toLowerCase(), language);
  const dialect = row?.readTable?.(text);
  const key = dialect ? JSON.stringify(dialect) : row;
  let syntax = created.get(key);
  if (!syntax) {
    syntax = dialect ? createTable(dialect) : (row?.create?.() ?? UNKNOWN);
    created.set(key, syntax);
  }
  return syntax;
}

function findRow(name: string, language: string | undefined): Row | undefined {
  const byName = ROWS.find(({ names }) => names?.test(name));
  if (language === undefined) return byName;
  const byLanguage = ROWS.find(({ languages }) => languages.includes(language));
  // A name with no dot, such as that of a Makefile or an untitled tab, does not identify a syntax.
  if (!name.includes('.') || (byLanguage && !VAGUE_LANGUAGES.includes(language))) return byLanguage;
  // VS Code also calls a file plain text if its language is not installed, so the name decides.
  if (language === 'plaintext') return byName;
  // Any other language is a better clue than `.txt` does.
  return byName === PLAIN_TEXT ? byLanguage : (byName ?? byLanguage);
}
