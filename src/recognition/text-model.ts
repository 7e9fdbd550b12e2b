// Says how probable a piece of text is, as a word, a name, a file name or an identifier.
//
// The answer is in bits: each further bit halves the probability. A character's bits depend on up
// to 4 characters before it, its context. If the table does not list the character for a context,
// the context's fallback bits are added, and the next shorter context is tried.
//
// `npm run statistics` makes the table. It has one string for each length of context, with `|`
// between the sorted records. A record is the context, its fallback bits, the characters that it
// lists, and then their bits in the same order. One digit stands for each number of bits.
import { toOutline } from './outline';
import TABLE from './statistics.json';

/** The digit `#` is 0 bits, and each later ASCII character is a third of a bit more. */
export const FIRST_DIGIT = 0x23;
export const DIGITS_PER_BIT = 3;

const SPACE = 0x20;
const UNIT_BITS = 7;
const PAIR_MASK = (1 << (2 * UNIT_BITS)) - 1;

/** The records by their context, whose characters are packed into one number. */
const records = new Map<number, string>();
/**
 * The pairs of characters whose records are in `records`. Indexing all of the table takes
 * milliseconds, and an ordinary file needs only a little of it.
 */
const isIndexed = new Uint8Array(PAIR_MASK + 1);

/** Indexes the records whose context starts with this pair of characters, or is shorter. */
function indexRecords(pair: number): void {
  const start = String.fromCharCode(pair >> UNIT_BITS, pair & ((1 << UNIT_BITS) - 1));
  TABLE.forEach((list, length) => {
    // A context shorter than the pair is the end of it.
    const prefix = start.slice(Math.max(0, start.length - length));
    let at = findFirstRecordFrom(list, prefix);
    while (at < list.length && list.startsWith(prefix, at)) {
      const record = readRecord(list, at);
      let context = 0;
      for (let i = 0; i < length; i++) context = (context << UNIT_BITS) | record.charCodeAt(i);
      records.set(context, record.slice(length));
      at += record.length + 1;
    }
  });
  isIndexed[pair] = 1;
}

/** The offset of the first record that does not sort before `value`, by binary search. */
function findFirstRecordFrom(list: string, value: string): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const start = list.lastIndexOf('|', ((low + high) >> 1) - 1) + 1;
    const record = readRecord(list, start);
    if (record < value) low = start + record.length + 1;
    else high = start;
  }
  return low;
}

function readRecord(list: string, start: number): string {
  const end = list.indexOf('|', start);
  return list.slice(start, end < 0 ? list.length : end);
}

/** The bits of a text that has a space before it and after it. */
export function measureBits(text: string): number {
  const { text: outline, extraBits } = toOutline(text);
  let digits = 0;
  let history = SPACE;
  let known = 1;
  for (let at = 0; at <= outline.length; at++) {
    const character = at < outline.length ? outline[at] : ' ';
    if (!isIndexed[history & PAIR_MASK]) indexRecords(history & PAIR_MASK);
    for (let length = known; length >= 0; length--) {
      const record = records.get(history & ((1 << (UNIT_BITS * length)) - 1));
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
