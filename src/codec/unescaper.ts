import { BLOCK, copyUnits, stringOfUnits } from './blocks';
import type { Reader } from './reader';
import { longUnit } from './schemes';

// The tables belong to the module, not to an instance, as the inner loop is about twice as fast
// on arrays that the compiler knows. They hold the scheme last used, by pair of ASCII symbols.

/**
 * What the second symbol of a pair does. From 0 up, the entry is `unit << 1 | advance`: plain data
 * adds itself to the output, and the end of a short sequence replaces the symbol before it.
 * Below 0, it ends 4 symbols, and the entry is the bitwise not of what the pair adds to their value.
 */
const pairs = new Int16Array(1 << 14);
/** What the first two of 4 symbols add to their value, or `NO_LEADS`. */
const leadPairs = new Int32Array(1 << 14);
const NO_LEADS = -0x10000;
let tablesHold: Reader | undefined;

const input = new Uint16Array(BLOCK);
const output = new Uint16Array(BLOCK);
let written = 0;

export interface Unescaped {
  readonly text: string;
  readonly invalidSequences: number;
}

/** Decodes text whose sequences are all whole. */
export function unescape(text: string, reader: Reader): Unescaped {
  if (tablesHold !== reader) fillTables(reader);
  let result = '';
  let invalidSequences = 0;
  for (let start = 0; start < text.length;) {
    let end = Math.min(start + BLOCK, text.length);
    if (end < text.length) end -= reader.unusedBefore(text, end);
    const block = text.slice(start, end);
    copyUnits(block, input);

    written = 0;
    for (let i = 0; (i = copyDecoded(i, block.length)) < block.length; i++) {
      const { kind, length } = reader.read(block, i + 1);
      if (kind === 'out-of-range') output[written++] = input[i];
      else written -= length - 1;
      if (kind === 'invalid-sequence') invalidSequences++;
    }
    result += stringOfUnits(output.subarray(0, written));
    start = end;
  }
  return { text: result, invalidSequences };
}

/**
 * The inner loop, which returns where it met 4 symbols that are no character. It makes no call, and
 * has no branch between plain data and short sequences, whose order a processor cannot predict.
 */
function copyDecoded(start: number, end: number): number {
  let at = written;
  let before = start > 0 ? input[start - 1] : 0;
  let i = start;
  for (; i < end; i++) {
    const symbol = input[i];
    const entry = (before | symbol) < 0x80 ? pairs[(before << 7) | symbol] : (symbol << 1) | 1;
    before = symbol;
    if (entry >= 0) {
      at = (at + (entry & 1)) | 0;
      output[at - 1] = entry >> 1;
      continue;
    }
    if (i < 3 || (input[i - 3] | input[i - 2]) >= 0x80) break;
    const unit = leadPairs[(input[i - 3] << 7) | input[i - 2]] + ~entry;
    if (unit < 0 || unit > 0xffff) break;
    at = (at - 2) | 0;
    output[at - 1] = unit;
  }
  written = at;
  return i;
}

function fillTables(reader: Reader): void {
  const { scheme } = reader;
  const { escape, first, lead, third } = reader.values;
  for (let a = 0; a < 0x80; a++) {
    for (let b = 0; b < 0x80; b++) {
      const pair = (a << 7) | b;
      pairs[pair] = (b << 1) | 1;
      if (escape[b] >= 0 && third[a] >= 0) {
        pairs[pair] = ~(third[a] * scheme.escapes.length + escape[b]);
      } else if (escape[b] >= 0 && first[a] >= 0) {
        const { kind, unit } = reader.read(String.fromCharCode(a, b), 2);
        if (kind === 'sequence') pairs[pair] = unit << 1;
      }
      const leads = lead[a] >= 0 && lead[b] >= 0;
      leadPairs[pair] = leads ? longUnit(scheme, lead[a], lead[b], 0, 0) : NO_LEADS;
    }
  }
  tablesHold = reader;
}
