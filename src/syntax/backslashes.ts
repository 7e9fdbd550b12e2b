// Strings with backslash escapes. A `Dialect` describes the escapes of one language.
import { createEscapes } from './escapes';
import { CONTROLS, NOTHING } from './patterns';
import { createUnsafePattern, type Form } from './value';

export interface Dialect {
  /** The characters that form an escape after a backslash. `NAMED` has the special meanings. */
  readonly letters: string;
  /** A pattern for the numeric escapes, without their backslash. Absent if there are none. */
  readonly numbers?: string;
  /** A pattern for what may be special in a string but has no reliable escape, like PHP's `$`. */
  readonly unsafe?: string;
  /** What a backslash does before any other character. If absent, that is not known. */
  readonly otherwise?: 'is-dropped' | 'is-kept';
  /** True if strings are UTF-8, where `\xe9` is a byte and a lone surrogate has no escape. */
  readonly isUtf8?: boolean;
  /** Writes the numeric escape of a code unit. The default is the style of `\u001b`. */
  readonly writeNumber?: (unit: number) => string;
}

const NAMED: Readonly<Record<string, string | undefined>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  s: ' ',
  t: '\t',
  v: '\v',
};
/** The letter escapes that are written if the dialect has them. Other controls get numeric ones. */
const WRITTEN: Readonly<Record<string, string | undefined>> = { '\n': 'n', '\r': 'r', '\t': 't' };
/** Half of a surrogate pair with no other half. */
const HALF_OF_PAIR =
  '[\\ud800-\\udbff](?![\\udc00-\\udfff])|(?<![\\ud800-\\udbff])[\\udc00-\\udfff]';

export function writeUnicodeEscape(unit: number): string {
  return `\\u${unit.toString(16).padStart(4, '0')}`;
}

/**
 * @param special A pattern for further characters that need an escape.
 * @param doublesBraces True for a format string, in which `{{` is a brace.
 */
export function createBackslashForm(
  dialect: Dialect,
  quote: string,
  { special = NOTHING, doublesBraces = false } = {},
): Form {
  const { letters, numbers = NOTHING, unsafe, otherwise, isUtf8 } = dialect;
  const { writeNumber = writeUnicodeEscape } = dialect;
  const numbered = new RegExp(`^.(?:${numbers})`);

  function read(escape: string): string | undefined {
    const [first, letter] = escape;
    if (first !== '\\') return first;
    if (numbered.test(escape)) {
      const code = /\d/.test(letter)
        ? parseInt(escape.slice(1), 8)
        : parseInt(escape.slice(2).replace('{', ''), 16);
      const isByte = isUtf8 && code >= 0x80 && !/u/i.test(letter);
      return isByte || code > 0x10ffff ? undefined : String.fromCodePoint(code);
    }
    if (letters.includes(letter)) return NAMED[letter] ?? letter;
    // These start an escape that is malformed, or that is not known here, such as `\N{DASH}`.
    if (/[\dxuUN\r\n]/.test(letter)) return undefined;
    return otherwise && (otherwise === 'is-kept' ? escape : letter);
  }

  function write(character: string): string {
    if (character === '{' || character === '}') return character + character;
    if (/[ -~]/.test(character)) return `\\${character}`;
    const letter = WRITTEN[character];
    if (letter && letters.includes(letter)) return `\\${letter}`;
    return dialect.numbers ? writeNumber(character.charCodeAt(0)) : character;
  }

  // A numeric escape, a malformed one such as `\89`, a backslash with any character, or `{{`.
  const pattern = `\\\\(?:${numbers}|\\d+|[^])${doublesBraces ? '|\\{\\{|\\}\\}' : ''}`;
  const characters = `\\\\${quote}${CONTROLS}\\ufeff\\ufffe\\uffff${doublesBraces ? '{}' : ''}`;
  const needsEscape = `[${characters}]|${special}${isUtf8 ? '' : `|${HALF_OF_PAIR}`}`;
  const escapes = createEscapes({ pattern, read, special: needsEscape, write });
  if (dialect.numbers && !unsafe) return { quote, escapes };
  // A control character that has no escape stays raw, and so is unsafe.
  return {
    quote,
    escapes,
    unsafe: createUnsafePattern(unsafe),
    ambiguous: new RegExp(unsafe ?? NOTHING),
  };
}
