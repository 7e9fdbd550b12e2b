// The decoder's inner loops, and the typed arrays that they work on.
//
// `runShort` looks up each pair of neighbouring input bytes in a table, which says either "append
// this character" or "replace the previous character with this one". The second case is the end of
// a 2-symbol sequence. At the end of anything longer it stops, and `runLong` takes over for as long
// as 4-symbol sequences follow each other.
import { computeLongUnit, SCHEMES } from '../format/schemes';
import { BLOCK_LENGTH, copyIfAscii } from '../../text/blocks';
import { unitAt } from '../../text/utf16';
import type { Reader } from './reader';

/** @param bits The bitwise OR of all the units, as a cheap way to check whether they are ASCII. */
export type ConvertOutput<Result> = (units: Uint16Array, length: number, bits: number) => Result;

export interface UnescapeLoop {
  /** Switches to the reader's scheme, and fills that scheme's tables on first use. */
  selectScheme(reader: Reader): void;
  /** Copies a block of the text into the loop's input. */
  load(text: string, start: number, end: number): void;
  /**
   * Decodes the block from `start`, which must not be inside a sequence.
   * @returns `end`, or the offset at which the loop stopped: a unit beyond ASCII, or the last
   * symbol of a sideband or a problem.
   */
  run(start: number, end: number): number;
  put(unit: number): void;
  dropLast(count: number): void;
  /** Converts the output so far, and empties it. */
  flush<Result>(convert: ConvertOutput<Result>): Result;
}

/** Each table has an entry for two neighbouring bytes of input, at `first << 8 | second`. */
interface Tables {
  /**
   * `unit << 1 | advance`, or `STOP`. A plain character has `advance` 1, and is appended. The end
   * of a 2-symbol sequence has 0, so its unit overwrites the first symbol in the output.
   */
  readonly steps: Int16Array;
  /** The value of the first two, and of the last two, symbols of a long sequence, or `NO_VALUE`. */
  readonly heads: Int32Array;
  readonly tails: Int32Array;
}

const TABLE_SIZE = 0x10000;
const STOP = -1;
const NO_VALUE = -0x20000;

/** Call this only once. `createEscapeLoop` explains why. */
export function createUnescapeLoop(): UnescapeLoop {
  // Every table has a section for each scheme, so that switching schemes refills nothing.
  const size = Object.keys(SCHEMES).length * TABLE_SIZE;
  const steps = new Int16Array(size);
  const heads = new Int32Array(size);
  const tails = new Int32Array(size);
  const names = Object.keys(SCHEMES);
  const filled = names.map(() => false);
  let tableOffset = 0;

  const input = new Uint8Array(BLOCK_LENGTH);
  const view = new DataView(input.buffer);
  const output = new Uint16Array(BLOCK_LENGTH);
  let written = 0;
  let writtenBits = 0;

  // This loop makes no calls, and does not branch between plain text and short sequences, since the
  // processor cannot predict their order. `| 0` only saves V8 an overflow check.
  function runShort(start: number, end: number): number {
    let last = (written - 1) | 0;
    let bits = writtenBits | 0;
    const base = tableOffset | 0;
    let pair = 0;
    let i = start | 0;
    for (; i < end; i = (i + 1) | 0) {
      pair = ((pair << 8) | input[i]) & 0xffff;
      const step = steps[base | pair];
      if (step < 0) break;
      last = (last + (step & 1)) | 0;
      output[last] = step >> 1;
      bits |= step >> 1;
    }
    written = last + 1;
    writtenBits = bits;
    return i;
  }

  // Long sequences come in runs, so they have their own loop, which reads 4 symbols at a time.
  function runLong(start: number, end: number): number {
    const base = tableOffset | 0;
    let at = written | 0;
    let bits = writtenBits | 0;
    let i = start | 0;
    for (; i + 4 <= end; i = (i + 4) | 0) {
      const symbols = view.getInt32(i);
      const unit = (heads[base | (symbols >>> 16)] + tails[base | (symbols & 0xffff)]) | 0;
      if (unit >>> 16) break;
      output[at] = unit;
      at = (at + 1) | 0;
      bits |= unit;
    }
    written = at;
    writtenBits = bits;
    return i;
  }

  return {
    selectScheme(reader) {
      const index = names.indexOf(reader.scheme.name);
      tableOffset = index * TABLE_SIZE;
      if (filled[index]) return;
      filled[index] = true;
      const range = [tableOffset, tableOffset + TABLE_SIZE] as const;
      fillTables(
        {
          steps: steps.subarray(...range),
          heads: heads.subarray(...range),
          tails: tails.subarray(...range),
        },
        reader,
      );
    },
    load(text, start, end) {
      if (copyIfAscii(end - start === text.length ? text : text.slice(start, end), input)) return;
      // All symbols are ASCII, so every other unit can be loaded as 0x80, which stops the loop.
      for (let i = start; i < end; i++) input[i - start] = Math.min(unitAt(text, i), 0x80);
    },
    run(start, end) {
      for (let i = start; ;) {
        const stop = runShort(i, end);
        if (stop === end || stop < 3) return stop;
        // If a long sequence ends here, its first 3 symbols were written as plain data.
        written -= 3;
        i = runLong(stop - 3, end);
        if (i < stop) {
          written += 3;
          return stop;
        }
      }
    },
    put(unit) {
      output[written++] = unit;
      writtenBits |= unit;
    },
    dropLast(count) {
      written -= count;
    },
    flush(convert) {
      const result = convert(output, written, writtenBits);
      written = writtenBits = 0;
      return result;
    },
  };
}

function fillTables({ steps, heads, tails }: Tables, reader: Reader): void {
  const { scheme } = reader;
  const { escape, first, lead, third } = reader.values;
  steps.fill(STOP);
  heads.fill(NO_VALUE);
  tails.fill(NO_VALUE);
  for (let a = 0; a < 0x80; a++) {
    for (let b = 0; b < 0x80; b++) {
      const pair = (a << 8) | b;
      if (lead[a] >= 0 && lead[b] >= 0)
        heads[pair] = computeLongUnit(scheme, lead[a], lead[b], 0, 0);
      if (escape[b] >= 0 && third[a] >= 0) {
        tails[pair] = third[a] * scheme.escapes.length + escape[b];
      } else if (escape[b] >= 0 && first[a] >= 0) {
        const { kind, unit } = reader.read(String.fromCharCode(a, b), 2);
        if (kind === 'sequence') steps[pair] = unit << 1;
      } else {
        steps[pair] = (b << 1) | 1;
      }
    }
  }
}
