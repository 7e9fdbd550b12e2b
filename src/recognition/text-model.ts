// Says how probable a piece of text is, as a word, a name, a file name or an identifier.
//
// The answer is in bits: each further bit halves the probability. A character's bits depend on up
// to 4 characters before it, its context. If the table does not list the character for a context,
// the context's fallback bits are added, and the next shorter context is tried.
//
// `npm run statistics` makes the table. It has one string for each length of context, with `|`
// between the records. A record is the context, its fallback bits, the characters that it lists,
// and then their bits in the same order. One digit stands for each number of bits.
import { toOutline } from './outline';
import TABLE from './statistics.json';

/** The digit `#` is 0 bits, and each later ASCII character is a third of a bit more. */
export const FIRST_DIGIT = 0x23;
export const DIGITS_PER_BIT = 3;

const SPACE = 0x20;
const UNIT_BITS = 7;

/** The records by their context, whose characters are packed into one number. */
let records: Map<number, string> | undefined;

function loadRecords(): Map<number, string> {
  const loaded = new Map<number, string>();
  for (const [length, list] of TABLE.entries()) {
    for (const record of list.split('|')) {
      let context = 0;
      for (let i = 0; i < length; i++) context = (context << UNIT_BITS) | record.charCodeAt(i);
      loaded.set(context, record.slice(length));
    }
  }
  return loaded;
}

/** The bits of a text that has a space before it and after it. */
export function measureBits(text: string): number {
  const table = (records ??= loadRecords());
  const { text: outline, extraBits } = toOutline(text);
  let digits = 0;
  let history = SPACE;
  let known = 1;
  for (let at = 0; at <= outline.length; at++) {
    const character = at < outline.length ? outline[at] : ' ';
    for (let length = known; length >= 0; length--) {
      const record = table.get(history & ((1 << (UNIT_BITS * length)) - 1));
      if (record === undefined) continue;
      const listed = record.length >> 1;
      const index = record.indexOf(character, 1);
      const isListed = index > 0 && index <= listed;
      digits += record.charCodeAt(isListed ? index + listed : 0) - FIRST_DIGIT;
      if (isListed) break;
    }
    history = (history << UNIT_BITS) | character.charCodeAt(0);
    known = Math.min(known + 1, TABLE.length - 1);
  }
  return digits / DIGITS_PER_BIT + extraBits;
}
