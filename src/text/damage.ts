import type { Eol } from '../codec/sidebands';

const LONE_LF = /(?<!\r)\n/;
/** Under the `u` flag, half of a whole pair does not match. */
export const LONE_SURROGATE = /[\ud800-\udfff]/u;
export const LONE_SURROGATE_DAMAGE = 'a lone surrogate, which is saved as U+FFFD';

const HAZARDS: readonly (readonly [found: (text: string) => boolean, description: string])[] = [
  [(text) => /\r(?!\n)/.test(text), 'a lone CR, which the editor turns into a line end'],
  [
    (text) => text.includes('\r\n') && LONE_LF.test(text),
    'mixed line ends, which the editor makes all alike',
  ],
  [
    (text) => text.includes('\0'),
    'a NUL, which can make a file reopen as binary, or cut the clipboard short',
  ],
  [(text) => LONE_SURROGATE.test(text), LONE_SURROGATE_DAMAGE],
  [
    (text) => /[\u2028\u2029]/.test(text),
    'a line or paragraph separator (U+2028, U+2029), which the editor offers to delete',
  ],
];

/** Describes each thing in the texts that an editor would not keep as it is. */
export function findDamage(texts: readonly string[]): string[] {
  return HAZARDS.filter(([found]) => texts.some(found)).map(([, description]) => description);
}

/** The text as a document with this line end would hold it. */
export function withEol(text: string, eol: Eol): string {
  return eol === '\n' && !text.includes('\r') ? text : text.replace(/\r\n|\r|\n/g, eol);
}
