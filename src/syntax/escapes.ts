// How the escapes of a form are read and written, and where an escape ends a word.
import { anyOf, HEX_2, HEX_4, NOTHING } from './patterns';

const { raw } = String;

/** All three patterns are global. */
export interface Escapes {
  /** Matches each escape in a file. */
  readonly pattern: RegExp;
  /** @returns Undefined if the meaning of the escape is uncertain. */
  readonly read: (escape: string) => string | undefined;
  /** Matches each character that needs an escape. */
  readonly special: RegExp;
  readonly write: (character: string) => string;
  /**
   * Matches every escape that ends a word, such as `\n`, whose `n` is not a letter of the next
   * word. That includes escapes of other syntaxes. A match that may not be an escape is captured.
   */
  readonly wordDividers: RegExp;
}

/** A terminal's colour code, raw or escaped: `\x1b[1;36m`. */
const COLOUR_CODE = raw`(?:\x1b|\\(?:u001[bB]|x1[bB]|033|e|u\{1[bB]\}))\[[\d;]*[A-Za-z]`;
/** Escapes that text of any syntax may contain: colour codes, and entities such as `&amp;`. */
const FOREIGN = anyOf(COLOUR_CODE, raw`&#?\w{2,8};`);
/** These may be escapes, or may include the start of a word: `%ca`, `\n`, `\xab`, `\u00e9`. */
const PERCENT = `%${HEX_2}`;
const BACKSLASH = raw`\\(?:[nrt]|x${HEX_2}|u${HEX_4})`;

function createWordDividers(own = NOTHING): RegExp {
  const hasBackslashes = own.startsWith(raw`\\`);
  const guessed = hasBackslashes ? [`(${PERCENT})`] : [raw`\\\\`, `(${PERCENT}|${BACKSLASH})`];
  return new RegExp(anyOf(FOREIGN, own, ...guessed), 'g');
}

/** What ends a word in a form that has no escapes of its own. */
export const DEFAULT_WORD_DIVIDERS = createWordDividers();

interface EscapeRules extends Pick<Escapes, 'read' | 'write'> {
  readonly pattern: string;
  readonly special: string;
}

export function createEscapes({ pattern, read, special, write }: EscapeRules): Escapes {
  return {
    pattern: new RegExp(pattern, 'g'),
    read,
    special: new RegExp(special, 'g'),
    write,
    wordDividers: createWordDividers(pattern),
  };
}
