// The kinds of string and comment that many languages share. languages.ts combines them.
import { createBackslashForm, type Dialect } from './backslashes';
import { createPartsScanner, createTextScanner } from './free-text';
import { createScanner, unlessMultiline, type Literal } from './literals';
import { anyOf, BACKSLASH_PAIR, LINE_END } from './patterns';
import { CODE, createUnsafePattern, type Syntax } from './value';

const { raw } = String;

/** An empty line before an unindented one is seldom inside a string or a comment. */
const BLANK_LINE = /\n\r?\n(?=\S)/;
/** A quote between punctuation and a word opens a string, as in `,"name"`. */
export const OPENING_QUOTE = /(?<=[\s(,:=[{])(?="\w)/;
export const CODE_RESTARTS = [BLANK_LINE, /\n/];

/** The characters that are special in the raw or multi-line strings of at least one language. */
export const UNSAFE_IN_RAW = '[\\\\"\'`${}]';
/** The contents of a string of several lines, which are free text. */
export const MULTILINE = createPartsScanner({ unsafe: UNSAFE_IN_RAW });
/** The contents of a raw string. On one line, they are one value. */
const RAW = unlessMultiline({ unsafe: createUnsafePattern(UNSAFE_IN_RAW) }, MULTILINE);
/** Like `RAW`, for a string whose escapes this scanner does not interpret. */
export const RAW_WITH_ESCAPES = unlessMultiline(
  { unsafe: createUnsafePattern(UNSAFE_IN_RAW), ambiguous: /\\|""|\{\{|\}\}/ },
  MULTILINE,
);
/** A string of bytes can contain only ASCII. */
export const BYTES = createTextScanner({ unsafe: raw`[\\"'\x80-\uffff]` });

/** In C, a backslash at the line's end continues a comment. Java reads `\u` even in comments. */
export const IN_LINE_COMMENT = createTextScanner({ unsafe: raw`\\` });
export const IN_BLOCK_COMMENT = createTextScanner({ unsafe: anyOf(raw`\*/`, raw`/\*`, raw`\\u`) });

export const createLineComment = (open: string): Literal => ({
  open,
  close: LINE_END,
  contents: IN_LINE_COMMENT,
});
export const BLOCK_COMMENT: Literal = {
  open: raw`/\*`,
  close: raw`\*/`,
  spansLines: true,
  contents: IN_BLOCK_COMMENT,
};
export const COMMENTS = [createLineComment('//'), BLOCK_COMMENT];

/** One character, or one escape such as `\u{1f600}`. */
const ONE_CHARACTER = raw`(?:\\.[^'\s]{0,9}|[^\\'][\udc00-\udfff]?)`;
/** A character literal such as `'"'`. A lifetime such as `'static` opens nothing. */
export const CHARACTER: Literal = {
  open: `'(?=${ONE_CHARACTER}')`,
  close: "'",
  skip: BACKSLASH_PAIR,
  contents: CODE,
};

/** A string with backslash escapes, on one line. */
export function createString(dialect: Dialect, quote = '"', prefix = ''): Literal {
  const contents = createBackslashForm(dialect, quote);
  return { open: prefix + quote, close: quote, skip: BACKSLASH_PAIR, contents };
}

/** The `Literal` fields for a string in which `{name}` is an interpolation, and `{{` is a brace. */
export const WITH_BRACES = {
  // The braces of `\N{DASH}` belong to their escape.
  skip: anyOf(raw`\\N\{[^{}]*\}`, raw`\\[^{}]`, raw`\{\{`),
  interpolation: raw`\{`,
};

export function createFormatString(dialect: Dialect, quote: string, prefix: string): Literal {
  return {
    ...createString(dialect, quote, prefix),
    ...WITH_BRACES,
    contents: createBackslashForm(dialect, quote, { doublesBraces: true }),
  };
}

/** @param more The fields that differ from the default, a raw string that may span lines. */
export function createRawString(open: string, close: string, more?: Partial<Literal>): Literal {
  return { open, close, spansLines: true, contents: RAW, ...more };
}

/** @param literals If two of them start at the same place, the earlier in the list wins. */
export function createCodeSyntax(literals: readonly Literal[]): Syntax {
  return { scan: createScanner(literals, CODE), restarts: CODE_RESTARTS };
}
