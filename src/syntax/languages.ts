// The strings and comments of JSON, SQL and programming languages. "Add a language" in
// docs/architecture.md says how to write another.
import { createBackslashForm, writeUnicodeEscape, type Dialect } from './backslashes';
import {
  BLOCK_COMMENT,
  BYTES,
  CHARACTER,
  COMMENTS,
  createCodeSyntax,
  createFormatString,
  createLineComment,
  createRawString,
  createString,
  MULTILINE,
  OPENING_QUOTE,
  RAW_WITH_ESCAPES,
  UNSAFE_IN_RAW,
  WITH_BRACES,
} from './code';
import { createPartsScanner } from './free-text';
import { visitJsonStrings } from './json-paths';
import { unlessMultiline, type Literal } from './literals';
import { anyOf, BACKSLASH_PAIR, HEX_2, HEX_4, HEX_8, HEX_IN_BRACES } from './patterns';
import { createDoubledForm } from './tables';
import { createUnsafePattern, type Syntax, type ValueScanner } from './value';

const { raw } = String;

/** The `Literal` fields for a string in which a backslash escapes a quote. */
const WITH_BACKSLASHES = { skip: BACKSLASH_PAIR };

/** A space at either end of a line of an indented string, where the language would drop it. */
const SPACE_AT_EDGE = raw`(?<=\s) | (?=[\r\n])`;
const createIndentedContents = (): ValueScanner =>
  createPartsScanner({ unsafe: anyOf(UNSAFE_IN_RAW, SPACE_AT_EDGE) });

export function createJson(): Syntax {
  const dialect: Dialect = { letters: 'bfnrt"\\/', numbers: `u${HEX_4}` };
  return {
    ...createCodeSyntax([createString(dialect), ...COMMENTS]),
    restarts: [/\n/, OPENING_QUOTE],
    columns: 'paths',
    visitKeys: visitJsonStrings,
  };
}

export function createJsonLines(): Syntax {
  return { ...createJson(), isLineByLine: true };
}

/** As in `# -*- coding: latin-1 -*-`, in the first or second line. */
const PYTHON_CODING = /^(?:.*\r?\n)?[ \t]*#.*?coding[:=][ \t]*([\w.-]+)/;

export function createPython(): Syntax {
  const dialect: Dialect = {
    letters: 'abfnrtv"\'\\',
    numbers: anyOf('[0-7]{1,3}', `x${HEX_2}`, `u${HEX_4}`, `U${HEX_8}`),
    otherwise: 'is-kept',
  };
  // The letters before a quote, as in `rb"`, `fr"`, `r"` and `f"`.
  const prefixes = {
    bytes: raw`\b(?:[bB][rR]?|[rR][bB])`,
    rawFormat: raw`\b(?:[fFtT][rR]|[rR][fFtT])`,
    raw: raw`\b[rR]`,
    format: raw`\b[fFtT]`,
  };
  function listStrings(quote: string): Literal[] {
    const spansLines = quote.length === 3;
    const create = (prefix: string, more?: Partial<Literal>): Literal =>
      createRawString(prefix + quote, quote, { ...WITH_BACKSLASHES, spansLines, ...more });
    const unread = { contents: RAW_WITH_ESCAPES };
    return [
      create(prefixes.bytes, { contents: BYTES }),
      create(prefixes.rawFormat, { ...WITH_BRACES, ...unread }),
      create(prefixes.raw),
      spansLines
        ? create(prefixes.format, { ...WITH_BRACES, ...unread })
        : createFormatString(dialect, quote, prefixes.format),
      spansLines ? create('', unread) : createString(dialect, quote),
    ];
  }
  // The `#` in a format such as `{n:#x}` does not start a comment, but that of `else:# why` does.
  const comment = createLineComment(raw`#(?!(?<=[:<>^+]#)[\d_,.]{0,20}[A-Za-z]?\})`);
  return {
    ...createCodeSyntax([comment, ...['"""', "'''", '"', "'"].flatMap(listStrings)]),
    encodingDeclaration: PYTHON_CODING,
  };
}

export function createJava(): Syntax {
  const dialect: Dialect = {
    letters: 'bfnrst"\'\\',
    numbers: anyOf('[0-3]?[0-7]{1,2}', `u${HEX_4}`),
  };
  const textBlock = createRawString('"""', '"""', {
    ...WITH_BACKSLASHES,
    contents: createIndentedContents(),
  });
  return createCodeSyntax([...COMMENTS, CHARACTER, textBlock, createString(dialect)]);
}

export function createCSharp(): Syntax {
  const dialect: Dialect = {
    letters: 'abefnrtv"\'\\',
    numbers: anyOf('0', raw`x[\da-fA-F]{1,4}`, `u${HEX_4}`, `U${HEX_8}`),
  };
  // A raw string ends with as many quotes as it starts with: `""""a """ b""""`.
  const quotes = '"{3,20}';
  const rawString = {
    getTag: (mark: string) => mark.replaceAll('$', ''),
    contents: unlessMultiline(
      { unsafe: createUnsafePattern(UNSAFE_IN_RAW) },
      createIndentedContents(),
    ),
  };
  // In a verbatim string, a backslash is plain and a quote is doubled: `@"C:\""a"""`.
  const verbatim = { ...createDoubledForm('"'), unsafe: createUnsafePattern() };
  return createCodeSyntax([
    ...COMMENTS,
    CHARACTER,
    createRawString(`[$]{1,9}${quotes}`, quotes, { ...rawString, interpolation: raw`\{` }),
    createRawString(quotes, quotes, rawString),
    createRawString(raw`(?:\$@|@\$)"`, '"', {
      skip: raw`""|\{\{`,
      interpolation: raw`\{`,
      contents: RAW_WITH_ESCAPES,
    }),
    createRawString('@"', '"', { skip: '""', contents: unlessMultiline(verbatim, MULTILINE) }),
    createFormatString(dialect, '"', raw`\$`),
    createString(dialect),
  ]);
}

export function createGo(): Syntax {
  const dialect: Dialect = {
    letters: 'abfnrtv"\\',
    numbers: anyOf('[0-7]{3}', `x${HEX_2}`, `u${HEX_4}`, `U${HEX_8}`),
    isUtf8: true,
  };
  return createCodeSyntax([
    ...COMMENTS,
    CHARACTER,
    createRawString('`', '`'),
    createString(dialect),
  ]);
}

/** The controls that change the direction of text. rustc refuses them in strings and comments. */
const DIRECTION_CONTROL = /[\u202a-\u202e\u2066-\u2069]/;

export function createRust(): Syntax {
  // Any string may be the format of a macro, in which `{x}` is a placeholder and `{{` is a brace.
  // The braces of `\u{e9}` belong to their escape.
  const brace = raw`\{(?<!\\u\{)|\}(?<!\\u\{[\da-fA-F]{1,6}\})`;
  const dialect: Dialect = {
    letters: 'nrt"\'\\',
    unsafe: brace,
    numbers: anyOf('0', `x${HEX_2}`, `u${HEX_IN_BRACES}`),
    isUtf8: true,
    writeNumber: (unit) => `\\u{${unit.toString(16)}}`,
  };
  const ambiguous = new RegExp(brace);
  const onOneLine = createBackslashForm(dialect, '"', { special: DIRECTION_CONTROL.source });
  const syntax = createCodeSyntax([
    ...COMMENTS,
    CHARACTER,
    // A raw string ends with as many `#` as it starts with: `r#"a " b"#`.
    createRawString(raw`\b[bc]?r#*"`, '"#*', {
      getTag: (mark) => mark.replace(/[^#]/g, ''),
      contents: unlessMultiline(
        { unsafe: createUnsafePattern(UNSAFE_IN_RAW), ambiguous },
        MULTILINE,
      ),
    }),
    createRawString(raw`\bb"`, '"', { ...WITH_BACKSLASHES, contents: BYTES }),
    { ...createString(dialect), spansLines: true, contents: unlessMultiline(onOneLine, MULTILINE) },
  ]);
  return { ...syntax, unsafe: DIRECTION_CONTROL };
}

export function createC(): Syntax {
  const dialect: Dialect = {
    letters: 'abefnrtv"\'\\?',
    numbers: anyOf('[0-7]{1,3}', raw`x[\da-fA-F]+`, `u${HEX_4}`, `U${HEX_8}`),
    isUtf8: true,
    // C allows no `\u` below U+00A0.
    writeNumber(unit) {
      if (unit < 0x80) return `\\${unit.toString(8).padStart(3, '0')}`;
      return unit < 0xa0 ? String.fromCharCode(unit) : writeUnicodeEscape(unit);
    },
  };
  // The `--` of the raw string `R"--(a)--"`.
  const delimiter = raw`[^\s()\\"]{0,16}`;
  // The second `?` of a trigraph such as `??/`, which must be escaped.
  const trigraph = raw`(?<=\?)\?(?=[=/'()!<>-])`;
  return createCodeSyntax([
    ...COMMENTS,
    CHARACTER,
    createRawString(raw`\b(?:u8|[uUL])?R"${delimiter}\(`, raw`\)${delimiter}"`, {
      getTag: (mark) => mark.slice(mark.search(/[")]/) + 1, -1),
    }),
    {
      ...createString(dialect),
      contents: createBackslashForm(dialect, '"', { special: trigraph }),
    },
  ]);
}

export function createSql(): Syntax {
  function createQuoted(quote: string): Literal {
    // Only some databases have backslash escapes. But in `'it\'s'`, it can only be one.
    const escapedQuote = raw`\\${quote}(?![\s,;)${quote}]|$)`;
    return {
      open: quote,
      close: quote,
      skip: anyOf(quote + quote, raw`\\\\`, escapedQuote),
      spansLines: quote === "'",
      contents: { ...createDoubledForm(quote), unsafe: /[\\\0]/g, ambiguous: /\\/ },
    };
  }
  // PostgreSQL's `$$` or `$body$`, on both sides of a string.
  const dollarQuote = raw`\$\w*\$`;
  const literals = [
    // MySQL also has comments that start with `#`.
    createLineComment(anyOf('--', raw`^[ \t]*# `)),
    BLOCK_COMMENT,
    ...["'", '"', '`'].map(createQuoted),
    createRawString(dollarQuote, dollarQuote, { getTag: (mark) => mark }),
  ];
  return { ...createCodeSyntax(literals), restarts: [/;\r?\n/, /\n/] };
}
