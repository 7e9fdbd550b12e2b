// Measures how probable a piece of text is as a word, a name, a file name or an identifier.
//
// The answer is in bits: each further bit halves the probability. A character's bits depend on up
// to 4 characters before it, its context. If the table does not list the character for a context,
// the context's fallback bits are added, and the next shorter context is tried.
//
// `npm run statistics` makes the table. It has one string for each length of context, with `|`
// between the sorted records. A record is the context, its fallback bits, the characters that it
// lists, and then their bits in the same order. Each number of bits is stored as one "digit".
import { unitAt } from '../text/utf16';
import { toOutline } from './outline';
import TABLE from './statistics.json';

/** The digit `#` is 0 bits, and each later ASCII character is a third of a bit more. */
export const FIRST_DIGIT = 0x23;
export const DIGITS_PER_BIT = 3;

const SPACE = 0x20;
const UNIT_BITS = 7;
const PAIR_MASK = (1 << (2 * UNIT_BITS)) - 1;

const ROW = 1 << UNIT_BITS;

/**
 * A row of 128 bytes for each record: the fallback digit at index 0, and each listed character's
 * digit at that character's code. The size is an upper bound, as a record has at least 4
 * characters. Unused rows cost no memory.
 */
const rows = new Uint8Array(TABLE.reduce((sum, { length }) => sum + length, 0) * (ROW / 4));
/** The start of each record's row. The key is the context's characters, packed into a number. */
const records = new Map<number, number>();
/**
 * The pairs of characters whose records are in `records`. Indexing all of the table takes
 * milliseconds, and an ordinary file needs only a little of it.
 */
const isIndexed = new Uint8Array(PAIR_MASK + 1);

/** Indexes the records whose context starts with this pair of characters, or is shorter. */
function indexRecords(pair: number): void {
  const start = String.fromCharCode(pair >> UNIT_BITS, pair & (ROW - 1));
  TABLE.forEach((list, length) => {
    // For a context shorter than the pair, use the end of the pair.
    const prefix = start.slice(Math.max(0, start.length - length));
    let at = findFirstRecordFrom(list, prefix);
    while (at < list.length && list.startsWith(prefix, at)) {
      const record = readRecord(list, at);
      let context = 0;
      for (let i = 0; i < length; i++) context = (context << UNIT_BITS) | record.charCodeAt(i);
      if (!records.has(context)) addRecord(context, record.slice(length));
      at += record.length + 1;
    }
  });
  isIndexed[pair] = 1;
}

function addRecord(context: number, record: string): void {
  const [row, listed] = [records.size * ROW, record.length >> 1];
  records.set(context, row);
  rows[row] = record.charCodeAt(0);
  for (let i = 1; i <= listed; i++)
    rows[row + record.charCodeAt(i)] = record.charCodeAt(i + listed);
}

/** Returns the offset of the first record that does not sort before `value`, by binary search. */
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

/** Returns the bits of a text, measured with a space before and after it. */
export function measureBits(text: string): number {
  const { text: outline, extraBits } = toOutline(text);
  let digits = 0;
  let history = SPACE;
  let known = 1;
  for (let at = 0; at <= outline.length; at++) {
    const unit = at < outline.length ? unitAt(outline, at) : SPACE;
    if (!isIndexed[history & PAIR_MASK]) indexRecords(history & PAIR_MASK);
    for (let length = known; length >= 0; length--) {
      const row = records.get(history & ((1 << (UNIT_BITS * length)) - 1));
      if (row === undefined) continue;
      digits += (rows[row + unit] || rows[row]) - FIRST_DIGIT;
      if (rows[row + unit]) break;
    }
    history = (history << UNIT_BITS) | unit;
    known = Math.min(known + 1, TABLE.length - 1);
  }
  return digits / DIGITS_PER_BIT + extraBits;
}
