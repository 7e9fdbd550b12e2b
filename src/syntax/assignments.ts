// Files with a value after the first `=` of each line: `.env`, INI and Java's properties.
import { createBackslashForm, HEX_4, type Dialect } from './backslashes';
import {
  BACKSLASH_PAIR,
  createScanner,
  createTextScanner,
  LINE_END,
  unlessMultiline,
  type Literal,
} from './literals';
import { CODE, createUnsafePattern, type Form, type Syntax } from './value';

const EQUALS = '=(?<=^[^=\\n]*=)[ \\t]*';

/** A pattern for the end of a value: its line's end, or a comment that starts with one of the marks. */
function matchValueEnd(commentMarks: string): string {
  return `(?=[ \\t]+[${commentMarks}]|[ \\t]*${LINE_END})`;
}

function createSyntax(commentMarks: string, literals: readonly Literal[]): Syntax {
  const comment = {
    open: `^[ \\t]*[${commentMarks}]`,
    close: LINE_END,
    contents: createTextScanner(),
  };
  return { scan: createScanner([comment, ...literals], CODE), restarts: [/\n/] };
}

/** Only what dotenv, Docker Compose and a shell all read alike is written, and `\n` in quotes. */
export function createEnv(): Syntax {
  const interpolation = '\\$\\{[^{}]*\\}|\\$\\([^()]*\\)|\\$\\w+';
  const single = { quote: "'", unsafe: createUnsafePattern("'|\\\\\\\\|\\\\$") };
  const double: Form = {
    quote: '"',
    escapes: {
      pattern: /\\./g,
      read: (escape) => ({ '\\n': '\n', '\\r': '\r' })[escape],
      special: /[\r\n]/g,
      write: (character) => (character === '\n' ? '\\n' : '\\r'),
    },
    unsafe: createUnsafePattern('["$`]|\\\\(?![nr])'),
    fallbacks: [single],
  };
  const bare = {
    unsafe: createUnsafePattern('[\\s"\'`\\\\$#;&|<>()~]'),
    fallbacks: [double, single],
  };
  const lines = createTextScanner('["\'`\\\\$]');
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

/** INI has no standard, so nothing is written that one of its readers would act on. */
export function createIni(): Syntax {
  const interpolation = '\\$\\{[^{}]*\\}|%\\(\\w+\\)s';
  const createForm = (quote: string, unsafe: string): Form => ({
    quote,
    unsafe: createUnsafePattern(`["\\\\$%${quote}]|${unsafe}`),
    ambiguous: /\\/,
  });
  return createSyntax('#;', [
    ...['"', "'"].map((quote) => ({
      open: EQUALS + quote,
      close: quote,
      skip: BACKSLASH_PAIR,
      interpolation,
      contents: createForm(quote, '[]'),
    })),
    {
      open: EQUALS,
      close: matchValueEnd('#;'),
      interpolation,
      contents: createForm('', "[#;]|^[\\s']|\\s$"),
    },
  ]);
}

export function createProperties(): Syntax {
  const dialect: Dialect = { letters: 'fnrt', numbers: `u${HEX_4}`, otherwise: 'is-dropped' };
  return createSyntax('#!', [
    {
      open: '[=:](?<=^(?:[^=:\\\\\\n]|\\\\.)*.)[ \\t]*',
      close: LINE_END,
      skip: BACKSLASH_PAIR,
      interpolation: '\\$\\{[^{}]*\\}',
      contents: { ...createBackslashForm(dialect, '', { special: '^ ' }), unsafe: /\$\{|^ /g },
    },
  ]);
}
