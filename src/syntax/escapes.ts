// How the escapes of a form are read and written, and where an escape ends a word.
import { anyOf, HEX_2, HEX_4 } from './patterns';

const { raw } = String;

/** All three patterns are global. */
export interface Escapes {
  /** Matches each escape in a file. */
  readonly pattern: RegExp;
  /** @returns Undefined if it is not sure what the escape stands for. */
  readonly read: (escape: string) => string | undefined;
  /** Matches each character that needs an escape. */
  readonly special: RegExp;
  readonly write: (character: string) => string;
  /** Matches these escapes and those that any text may hold. The `n` of `\n` is no letter of a word. */
  readonly wordDividers: RegExp;
}

/** A terminal's colour code, raw or spelt out: `\x1b[1;36m`. */
const COLOUR_CODE = raw`(?:\x1b|\\(?:u001[bB]|x1[bB]|033|e|u\{1[bB]\}))\[[\d;]*[A-Za-z]`;
/** Escapes that text of any syntax may hold: colour codes, `%2F` and `&amp;`. */
const FOREIGN = anyOf(COLOUR_CODE, `%${HEX_2}`, raw`&#?\w{2,8};`);
/**
 * Where a backslash need not be an escape, only the commonest count. Even those do not in a Windows
 * path, or if their letter is the first symbol of a sequence.
 */
const LIKELY_BACKSLASH =
  `\\\\(?:\\\\|u${HEX_4}|x${HEX_2}|[nrt](?![V-Z]|\\w[Q-U][V-Z]|[a-z][n-z]\\d)` +
  '(?<!(?:\\b[A-Z]:|\\\\[^nrtux"\\s][^\\s\\\\]{0,60})..))';

/** What ends a word in a form that has no escapes of its own. */
export const DEFAULT_WORD_DIVIDERS = new RegExp(anyOf(FOREIGN, LIKELY_BACKSLASH), 'g');

interface EscapeRules extends Pick<Escapes, 'read' | 'write'> {
  readonly pattern: string;
  readonly special: string;
}

export function createEscapes({ pattern, read, special, write }: EscapeRules): Escapes {
  const guessed = pattern.startsWith(raw`\\`) ? [] : [LIKELY_BACKSLASH];
  return {
    pattern: new RegExp(pattern, 'g'),
    read,
    special: new RegExp(special, 'g'),
    write,
    wordDividers: new RegExp(anyOf(FOREIGN, pattern, ...guessed), 'g'),
  };
}
