// Files with a value after the first `=` of each line: `.env`, INI and Java's properties.
import { createBackslashForm, type Dialect } from './backslashes';
import { createEscapes } from './escapes';
import { createPartsScanner, createTextScanner } from './free-text';
import { createScanner, unlessMultiline, type Literal } from './literals';
import { anyOf, BACKSLASH_PAIR, BRACED_VARIABLE, HEX_4, LINE_END, NOTHING } from './patterns';
import { CODE, createUnsafePattern, type Form, type Syntax } from './value';

const { raw } = String;

/** The first `=` of a line, with the blanks after it. */
const EQUALS = raw`=(?<=^[^=\n]*=)[ \t]*`;

/**
 * Returns a pattern for the end of a value: the line's end, or a comment that starts with one of
 * the marks. A run of blanks is tried only from its first blank, which keeps the search linear.
 */
function matchValueEnd(commentMarks: string): string {
  return anyOf(raw`(?<![ \t])(?=[ \t]+(?:[${commentMarks}]|${LINE_END}))`, LINE_END);
}

function createSyntax(commentMarks: string, literals: readonly Literal[], key = CODE): Syntax {
  const comment = {
    open: raw`^[ \t]*[${commentMarks}]`,
    close: LINE_END,
    contents: createTextScanner(),
  };
  return { scan: createScanner([comment, ...literals], key), restarts: [/\n/] };
}

/** Writes only what dotenv, Docker Compose and a shell all read alike, and `\n` in quotes. */
export function createEnv(): Syntax {
  // As in `${HOME}`, `$(date)` and `$HOME`.
  const interpolation = anyOf(BRACED_VARIABLE, raw`\$\([^()]*\)`, raw`\$\w+`);
  // Some parsers see an escape in two backslashes, or in one before the closing quote.
  const single = { quote: "'", unsafe: createUnsafePattern(raw`'|\\\\|\\$`) };
  const double: Form = {
    quote: '"',
    escapes: createEscapes({
      pattern: raw`\\.`,
      read: (escape) => ({ '\\n': '\n', '\\r': '\r' })[escape],
      special: raw`[\r\n]`,
      write: (character) => (character === '\n' ? '\\n' : '\\r'),
    }),
    unsafe: createUnsafePattern(anyOf('["$`]', raw`\\(?![nr])`)),
    fallbacks: [single],
  };
  const bare = {
    unsafe: createUnsafePattern('[\\s"\'`\\\\$#;&|<>()~]'),
    fallbacks: [double, single],
  };
  const lines = createPartsScanner({ unsafe: '["\'`\\\\$]' });
  return createSyntax('#', [
    {
      open: `${EQUALS}"`,
      close: '"',
      skip: BACKSLASH_PAIR,
      interpolation,
      spansLines: true,
      contents: unlessMultiline(double, lines),
    },
    {
      open: `${EQUALS}'`,
      close: "'",
      spansLines: true,
      contents: unlessMultiline({ ...single, fallbacks: [double] }, lines),
    },
    { open: EQUALS, close: matchValueEnd('#'), interpolation, contents: bare },
  ]);
}

/** INI has no standard, so a character is unsafe if it is special to any common parser. */
export function createIni(): Syntax {
  // As in `${section:key}` and `%(key)s`.
  const interpolation = anyOf(BRACED_VARIABLE, raw`%\(\w+\)s`);
  const createForm = (quote: string, unsafe = NOTHING): Form => ({
    quote,
    unsafe: createUnsafePattern(anyOf(raw`["\\$%${quote}]`, unsafe)),
    ambiguous: /\\/,
  });
  return createSyntax('#;', [
    ...['"', "'"].map((quote) => ({
      open: EQUALS + quote,
      close: quote,
      skip: BACKSLASH_PAIR,
      interpolation,
      contents: createForm(quote),
    })),
    {
      open: EQUALS,
      close: matchValueEnd('#;'),
      interpolation,
      contents: createForm('', raw`[#;]|^[\s']|\s$`),
    },
  ]);
}

/** Java reads these files as Latin-1 or UTF-8, depending on its version. Only ASCII is safe. */
export function createProperties(): Syntax {
  const dialect: Dialect = { letters: 'fnrt', numbers: `u${HEX_4}`, otherwise: 'is-dropped' };
  // The parser would drop a leading space.
  const createForm = (special: string): Form => ({
    ...createBackslashForm(dialect, '', { special: anyOf('^ ', special) }),
    unsafe: /\$\{|^ /g,
  });
  const value = { ...createForm(NOTHING), inAsciiFile: createForm(raw`[\x80-\uffff]`) };
  const key = { ...CODE, inAsciiFile: { ...CODE, unsafe: /\W/g } };
  const literals = [
    // An escaped separator, as in `a\=b: c`, is part of the key.
    { open: raw`\\[\\=:]`, close: '', contents: CODE },
    {
      open: raw`[=:][ \t]*`,
      close: LINE_END,
      skip: BACKSLASH_PAIR,
      interpolation: BRACED_VARIABLE,
      contents: value,
    },
  ];
  return createSyntax('#!', literals, key);
}
