// The strings and comments of JSON, programming languages and SQL. In each list, an earlier literal
// wins over a later one that starts at the same place.
import { createBackslashForm, writeUnicodeEscape, type Dialect } from './backslashes';
import { createTextScanner } from './free-text';
import { createScanner, unlessMultiline, type Literal } from './literals';
import { BACKSLASH_PAIR, HEX_2, HEX_4, HEX_8, LINE_END, NOTHING } from './patterns';
import { createDoubledForm } from './tables';
import { CODE, createUnsafePattern, type Form, type Syntax } from './value';

const BLANK_LINE = /\n\r?\n(?=\S)/;
/** A quote that stands between punctuation and a word opens a string. */
export const OPENING_QUOTE = /(?<=[\s(,:=[{])(?="\w)/;

const JSON_ESCAPES: Dialect = { letters: 'bfnrt"\\/', numbers: `u${HEX_4}` };
const JAVASCRIPT: Dialect = {
  letters: 'bfnrtv',
  numbers: `0(?!\\d)|x${HEX_2}|u${HEX_4}|u\\{[\\da-fA-F]+\\}`,
  otherwise: 'is-dropped',
};
const PYTHON: Dialect = {
  letters: 'abfnrtv"\'\\',
  numbers: `[0-7]{1,3}|x${HEX_2}|u${HEX_4}|U${HEX_8}`,
  otherwise: 'is-kept',
};
const JAVA: Dialect = { letters: 'bfnrst"\'\\', numbers: `[0-3]?[0-7]{1,2}|u${HEX_4}` };
const C_SHARP: Dialect = {
  letters: 'abefnrtv"\'\\',
  numbers: `0|x[\\da-fA-F]{1,4}|u${HEX_4}|U${HEX_8}`,
};
const GO: Dialect = {
  letters: 'abfnrtv"\\',
  numbers: `[0-7]{3}|x${HEX_2}|u${HEX_4}|U${HEX_8}`,
  isUtf8: true,
};
const RUST: Dialect = {
  letters: 'nrt"\'\\',
  numbers: `0|x${HEX_2}|u\\{[\\da-fA-F]+\\}`,
  isUtf8: true,
  writeNumber: (unit) => `\\u{${unit.toString(16)}}`,
};
const C: Dialect = {
  letters: 'abefnrtv"\'\\?',
  numbers: `[0-7]{1,3}|x[\\da-fA-F]+|u${HEX_4}|U${HEX_8}`,
  isUtf8: true,
  // C allows no `\u` below U+00A0.
  writeNumber(unit) {
    if (unit < 0x80) return `\\${unit.toString(8).padStart(3, '0')}`;
    return unit < 0xa0 ? String.fromCharCode(unit) : writeUnicodeEscape(unit);
  },
};

/** In a raw or multi-line string, nothing is written that a language may act on. */
const UNSURE = '[\\\\"\'`${}]';
const UNSURE_STRING = createTextScanner(UNSURE);
/** On one line, such a string is one value. A raw one has no escapes, and another may have some. */
const RAW = unlessMultiline({ unsafe: createUnsafePattern(UNSURE) }, UNSURE_STRING);
const UNSURE_ESCAPES = unlessMultiline(
  { unsafe: createUnsafePattern(UNSURE), ambiguous: /\\|\{\{|\}\}/ },
  UNSURE_STRING,
);
/** A string of bytes takes only ASCII. */
const BYTE_STRING = createTextScanner('[\\\\"\'\\x80-\\uffff]');

const LINE_COMMENT = { close: LINE_END, contents: createTextScanner('\\\\') };
const BLOCK_COMMENT: Literal = {
  open: '/\\*',
  close: '\\*/',
  spansLines: true,
  contents: createTextScanner('\\*/|/\\*'),
};
const COMMENTS = [{ open: '//', ...LINE_COMMENT }, BLOCK_COMMENT];
/** Only one character or escape counts, so that a lifetime such as `'static` opens nothing. */
const CHARACTER: Literal = {
  open: "'(?=(?:\\\\.[^'\\s]{0,9}|[^\\\\'][\\udc00-\\udfff]?)')",
  close: "'",
  skip: BACKSLASH_PAIR,
  contents: CODE,
};

type StringLiteral = Literal & { readonly contents: Form };

function createString(dialect: Dialect, quote = '"', prefix = ''): StringLiteral {
  const contents = createBackslashForm(dialect, quote);
  return { open: prefix + quote, close: quote, skip: BACKSLASH_PAIR, contents };
}

/** A string in which `{name}` is an interpolation. */
function createFormatString(dialect: Dialect, quote: string, prefix: string): StringLiteral {
  return {
    ...createString(dialect, quote, prefix),
    skip: `\\\\[Nu]\\{[^{}]*\\}|\\\\[^{}]|\\{\\{`,
    interpolation: '\\{',
    contents: createBackslashForm(dialect, quote, { doublesBraces: true }),
  };
}

function createRawString(open: string, close: string, more?: Partial<Literal>): Literal {
  return { open, close, spansLines: true, contents: RAW, ...more };
}

function createSyntax(literals: readonly Literal[]): Syntax {
  return { scan: createScanner(literals, CODE), restarts: [BLANK_LINE, /\n/] };
}

export const createJson = (): Syntax => ({
  ...createSyntax([createString(JSON_ESCAPES), ...COMMENTS]),
  restarts: [/\n/, OPENING_QUOTE],
});

export const createJsonLines = (): Syntax => ({ ...createJson(), isLineByLine: true });

export const createTypeScript = (): Syntax => createJavaScript(NOTHING);

/** @param attribute A pattern for what comes before the quote of a JSX attribute. */
export function createJavaScript(attribute = '<[A-Za-z][^<>;]{0,300}\\s[\\w:-]+='): Syntax {
  const template = { open: '`', close: '`', skip: BACKSLASH_PAIR, interpolation: '\\$\\{' };
  const inTemplate = {
    ...createBackslashForm(JAVASCRIPT, '`', { special: '\\$(?=\\{)' }),
    unsafe: /\$\{(?<=(?:^|[^\\])(?:\\\\)*..)/g,
  };
  const inJsx = { unsafe: createUnsafePattern('["\'&<>{}]') };
  return createSyntax([
    ...COMMENTS,
    ...['"', "'"].flatMap((quote) => [
      { open: `${quote}(?<=${attribute}.)`, close: quote, contents: inJsx },
      createString(JAVASCRIPT, quote),
    ]),
    // The function of a tagged template may read its escapes in any way.
    createRawString('`(?<=[\\w)]`)(?<!return`)', '`', {
      skip: BACKSLASH_PAIR,
      interpolation: '\\$\\{',
      contents: UNSURE_ESCAPES,
    }),
    { ...template, spansLines: true, contents: unlessMultiline(inTemplate, UNSURE_STRING) },
    // A regular expression, which stands where a division cannot.
    {
      open: '/(?<=(?:^|[(,=:[!&|?;+]|=>|return)[ \\t]{0,200}/)',
      close: '/',
      // A class such as `[/]` hides a slash. One that is not closed goes as far as it can.
      skip: `${BACKSLASH_PAIR}|\\[(?:\\\\.|[^\\]\\\\\\n]){0,10000}`,
      contents: CODE,
    },
    // The text of a JSX element, before its closing tag.
    {
      open: '>(?<=[\\w"}]>)(?=[^<>{}=;]*</)',
      close: '(?=<)',
      spansLines: true,
      contents: createTextScanner('[&<>{}]'),
    },
  ]);
}

export function createPython(): Syntax {
  const skip = BACKSLASH_PAIR;
  const format = { skip: '\\\\[^{}]|\\{\\{', interpolation: '\\{' };
  return createSyntax([
    // The `#` of a format such as `{n:#x}` starts no comment.
    { open: '#(?<![:<>^+]#)', ...LINE_COMMENT },
    ...['"""', "'''", '"', "'"].flatMap((quote): Literal[] => {
      const spansLines = quote.length > 1;
      const unsure = (prefix: string, more: Partial<Literal>): Literal =>
        createRawString(prefix + quote, quote, { skip, spansLines, ...more });
      const bytes = unsure('\\b(?:[bB][rR]?|[rR][bB])', { contents: BYTE_STRING });
      const rawFormat = unsure('\\b(?:[fFtT][rR]|[rR][fFtT])', format);
      if (spansLines)
        return [
          bytes,
          rawFormat,
          unsure('\\b[fFtT]', { ...format, contents: UNSURE_ESCAPES }),
          unsure('\\b[rR]', {}),
          unsure('', { contents: UNSURE_ESCAPES }),
        ];
      return [
        bytes,
        rawFormat,
        unsure('\\b[rR]', {}),
        createFormatString(PYTHON, quote, '\\b[fFtT]'),
        createString(PYTHON, quote),
      ];
    }),
  ]);
}

export const createJava = (): Syntax =>
  createSyntax([
    ...COMMENTS,
    CHARACTER,
    createRawString('"""', '"""', { skip: BACKSLASH_PAIR, contents: UNSURE_STRING }),
    createString(JAVA),
  ]);

export const createCSharp = (): Syntax =>
  createSyntax([
    ...COMMENTS,
    CHARACTER,
    createRawString('\\${1,9}"{3,20}', '"{3,20}', {
      getTag: (mark) => mark.replaceAll('$', ''),
      interpolation: '\\{',
    }),
    createRawString('"{3,20}', '"{3,20}', { getTag: (mark) => mark }),
    createRawString('(?:\\$@|@\\$)"', '"', { skip: '""|\\{\\{', interpolation: '\\{' }),
    createRawString('@"', '"', { skip: '""', contents: UNSURE_STRING }),
    createFormatString(C_SHARP, '"', '\\$'),
    createString(C_SHARP),
  ]);

export const createGo = (): Syntax =>
  createSyntax([...COMMENTS, CHARACTER, createRawString('`', '`'), createString(GO)]);

export function createRust(): Syntax {
  const macro =
    '\\b(?:e?print(?:ln)?|write(?:ln)?|format(?:_args)?|panic|todo|unreachable|trace|debug|info|warn|error|anyhow|bail)!';
  const strings = [
    {
      ...createFormatString(RUST, '"', ''),
      open: `"(?<=${macro}\\([^"(),]*(?:,\\s*)?")`,
      interpolation: '\\{[^{}"]*\\}',
    },
    createString(RUST),
  ];
  return createSyntax([
    ...COMMENTS,
    CHARACTER,
    createRawString('\\b[bc]?r#*"', '"#*', { getTag: (mark) => mark.replace(/[^#]/g, '') }),
    createRawString('\\bb"', '"', { skip: BACKSLASH_PAIR, contents: BYTE_STRING }),
    ...strings.map((string) => ({
      ...string,
      spansLines: true,
      contents: unlessMultiline(string.contents, UNSURE_STRING),
    })),
  ]);
}

export const createC = (): Syntax =>
  createSyntax([
    ...COMMENTS,
    CHARACTER,
    createRawString('\\b(?:u8|[uUL])?R"\\w{0,16}\\(', '\\)\\w{0,16}"', {
      getTag: (mark) => mark.slice(mark.search(/[")]/) + 1, -1),
    }),
    // A second `?` takes a backslash, or else `??/` would be a trigraph.
    {
      ...createString(C),
      contents: createBackslashForm(C, '"', { special: "(?<=\\?)\\?(?=[=/'()!<>-])" }),
    },
  ]);

export function createSql(): Syntax {
  const createQuoted = (quote: string): Literal => ({
    open: quote,
    close: quote,
    // Some databases take a backslash for an escape. Before a word, `\'` can be nothing else.
    skip: `${quote}${quote}|\\\\\\\\|\\\\${quote}(?![\\s,;)${quote}]|$)`,
    spansLines: quote === "'",
    contents: { ...createDoubledForm(quote), unsafe: /[\\\0]/g, ambiguous: /\\/ },
  });
  return {
    ...createSyntax([
      { open: '--|^[ \\t]*# ', ...LINE_COMMENT },
      BLOCK_COMMENT,
      ...["'", '"', '`'].map(createQuoted),
      createRawString('\\$\\w*\\$', '\\$\\w*\\$', { getTag: (mark) => mark }),
    ]),
    restarts: [/;\r?\n/, /\n/],
  };
}
