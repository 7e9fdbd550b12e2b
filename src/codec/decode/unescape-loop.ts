// The decoder's inner loops, with the memory that they work on.
import { longUnit, SCHEMES } from '../format/schemes';
import { BLOCK, copyIfAscii, unitAt } from '../strings/blocks';
import type { Reader } from './reader';

/** @param bits Every bit that is set in the units, or in those that were taken back. */
export type Take<Result> = (units: Uint16Array, length: number, bits: number) => Result;

export interface UnescapeLoop {
  /** Turns to the reader's scheme, whose tables are filled on first use. */
  use(reader: Reader): void;
  /** Takes the block that `run` is to read. */
  load(text: string, start: number, end: number): void;
  /**
   * Decodes the block from `start` on, which no sequence may lie across. Returns `end`, or where it
   * met a unit beyond ASCII or the end of symbols that are no character.
   */
  run(start: number, end: number): number;
  put(unit: number): void;
  takeBack(count: number): void;
  /** Gives out what has been written. */
  flush<Result>(take: Take<Result>): Result;
}

/** Each table has an entry for two neighbouring bytes of input, at `first << 8 | second`. */
interface Tables {
  /**
   * `unit << 1 | advance`, or `STOP`. Plain data adds itself to the output, and the end of a short
   * sequence replaces the symbol before it.
   */
  readonly steps: Int16Array;
  /** What the first two, and the last two, of 4 symbols add to their value. Or `NO_VALUE`. */
  readonly heads: Int32Array;
  readonly tails: Int32Array;
}

const PAIRS = 0x10000;
const STOP = -1;
const NO_VALUE = -0x20000;

/** Call this once, for the reason that `createEscapeLoop` gives. */
export function createUnescapeLoop(): UnescapeLoop {
  // Each scheme has a part of each table, so that taking turns costs nothing.
  const size = Object.keys(SCHEMES).length * PAIRS;
  const steps = new Int16Array(size);
  const heads = new Int32Array(size);
  const tails = new Int32Array(size);
  const names = Object.keys(SCHEMES);
  const filled = names.map(() => false);
  let part = 0;

  const input = new Uint8Array(BLOCK);
  const view = new DataView(input.buffer);
  const output = new Uint16Array(BLOCK);
  let written = 0;
  let writtenBits = 0;

  // No call, and no branch between plain data and short sequences, whose order a processor cannot
  // predict. `| 0` changes no value; it spares V8 a check for overflow.
  function runShort(start: number, end: number): number {
    let last = (written - 1) | 0;
    let bits = writtenBits | 0;
    const base = part | 0;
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

  // Long sequences come in runs, so they get a loop that takes 4 symbols at a step.
  function runLong(start: number, end: number): number {
    const base = part | 0;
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
    use(reader) {
      const index = names.indexOf(reader.scheme.name);
      part = index * PAIRS;
      if (filled[index]) return;
      filled[index] = true;
      const range = [part, part + PAIRS] as const;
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
      // No symbol is beyond ASCII, so one byte that stops the loop serves for all such units.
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
    takeBack(count) {
      written -= count;
    },
    flush(take) {
      const result = take(output, written, writtenBits);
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
      if (lead[a] >= 0 && lead[b] >= 0) heads[pair] = longUnit(scheme, lead[a], lead[b], 0, 0);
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
