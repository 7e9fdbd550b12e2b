// Chooses the syntax of a file, by its language or by its name.
import type { Text } from '../codec/strings/chunks';
import { createEnv, createIni, createProperties } from './assignments';
import { createTextScanner } from './free-text';
import {
  createC,
  createCSharp,
  createGo,
  createJava,
  createJavaScript,
  createJson,
  createJsonLines,
  createPython,
  createRust,
  createSql,
  createTypeScript,
  OPENING_QUOTE,
} from './languages';
import { createMarkup } from './markup';
import { PUNCTUATION } from './patterns';
import { createCsv, createTsv, inferSeparator, SEPARATOR_SAMPLE } from './tables';
import type { Syntax, ValueScanner } from './value';
import { createYaml } from './yaml';

function createUnstructured(scan: ValueScanner, facts: Partial<Syntax>): Syntax {
  return { scan, restarts: [/\n/, OPENING_QUOTE, /^/], isLineByLine: true, ...facts };
}

export const PROSE = createUnstructured(createTextScanner(), {
  isFreeText: true,
  isProse: true,
  mayBeOneText: true,
});

/** A shell script, or a language that is not known. Its interpolations may take any usual form. */
export const UNKNOWN = createUnstructured(
  createTextScanner(`(?![.-])${PUNCTUATION}`, {
    unsafe: '[$`{}%@]',
    interpolation:
      '\\{\\{[^{}\\n]*\\}\\}|[$#]?\\{[^{}\\n]*\\}|[$\\\\]\\([^()\\n]*\\)|\\$[\\w@*#?]+|(?<=")`[^`\\n]*`',
    ambiguous: /[\\`$]/,
  }),
  { mayBeOneText: true },
);

interface Row {
  /** VS Code's ids. */
  readonly languages: string;
  readonly names: RegExp;
  readonly create: (separator?: string) => Syntax;
}

const CSV: Row = { languages: 'csv', names: /\.csv$/, create: createCsv };

export const ROWS: readonly Row[] = [
  { languages: 'json jsonc snippets', names: /\.(jsonc?|geojson|ipynb)$/, create: createJson },
  { languages: 'jsonl', names: /\.(jsonl|ndjson)$/, create: createJsonLines },
  { languages: 'javascript json5', names: /\.([cm]?js|json5)$/, create: () => createJavaScript() },
  { languages: 'typescript', names: /\.[cm]?ts$/, create: createTypeScript },
  {
    languages: 'javascriptreact typescriptreact',
    names: /\.[jt]sx$/,
    create: () => createJavaScript('\\s[\\w:-]+='),
  },
  { languages: 'python', names: /\.py[iw]?$/, create: createPython },
  { languages: 'java', names: /\.java$/, create: createJava },
  { languages: 'csharp', names: /\.cs$/, create: createCSharp },
  { languages: 'go', names: /\.go$/, create: createGo },
  { languages: 'rust', names: /\.rs$/, create: createRust },
  { languages: 'c cpp cuda-cpp', names: /\.[ch](c|h|pp|xx)?$/, create: createC },
  { languages: 'sql', names: /\.sql$/, create: createSql },
  {
    languages: 'xml xsl',
    names: /\.(xml|xsd|xslt?|svg|plist|resx|xlf|xaml|csproj)$/,
    create: () => createMarkup(false),
  },
  { languages: 'html', names: /\.x?html?$/, create: () => createMarkup(true) },
  { languages: 'yaml dockercompose', names: /\.ya?ml$/, create: createYaml },
  CSV,
  { languages: 'tsv', names: /\.(tsv|tab)$/, create: createTsv },
  { languages: 'dotenv', names: /^\.env\.|\.env$/, create: createEnv },
  { languages: 'java-properties', names: /\.properties$/, create: createProperties },
  { languages: 'ini properties', names: /\.(ini|cfg|conf)$/, create: createIni },
  {
    languages: 'log',
    names: /\.log(\.\d+)?$/,
    create: () => createUnstructured(createTextScanner('"'), { isFreeText: true }),
  },
  { languages: 'plaintext markdown mece', names: /\.(txt|md|mece)$|^[^.]*$/, create: () => PROSE },
];

/** VS Code gives these languages to files of several syntaxes, so the name decides first. */
const VAGUE_LANGUAGES = ['plaintext', 'properties', 'ini'];

const created = new Map<string, Syntax>();

/** @param language Absent for a file that is not open. */
export function chooseSyntax(text: Text, fileName: string, language?: string): Syntax {
  const byName = ROWS.find(({ names }) => names.test(fileName.toLowerCase()));
  const byLanguage = ROWS.find(
    ({ languages }) => language && languages.split(' ').includes(language),
  );
  // A name with no dot fits the row of plain text, though it may be that of a Makefile. And a file
  // is plain text to VS Code if its language is not installed, so there its ending must agree.
  const hasEnding = language === undefined || fileName.includes('.');
  const isVague = !byLanguage || VAGUE_LANGUAGES.includes(language ?? '');
  const row =
    isVague && hasEnding
      ? (byName ?? (language === 'plaintext' ? undefined : byLanguage))
      : byLanguage;
  if (!row) return UNKNOWN;

  const separator = row === CSV ? inferSeparator(text.slice(0, SEPARATOR_SAMPLE)) : undefined;
  const key = row.languages + (separator ?? '');
  let syntax = created.get(key);
  if (!syntax) created.set(key, (syntax = row.create(separator)));
  return syntax;
}
