// The encoder's inner loop, and the typed arrays that it works on.
import { createTransfer, type BufferClass } from './transfer';

/** Text, or bytes. A byte is treated as the character with the same code. */
export type Units = string | Uint8Array;

/** Code units per block. A block fits the processor's cache. */
export const ESCAPE_BLOCK = 32 * 1024;

/**
 * Output is converted to a string in pieces of up to this size, because joining many small strings
 * takes as long as encoding them. The system allocates the memory only once it is written to.
 */
const OUTPUT_SIZE = 4 * 2 ** 20;

/** The tables have a section for this many profiles, so that switching profiles refills nothing. */
export const MAX_PROFILES = 8;
export const TABLE_SIZE = 0x10000;

export interface EscapeLoop {
  readonly input: Uint16Array;
  /** At `tableOffset | unit`: that code unit's output, as up to 4 bytes of UTF-8. */
  readonly outputs: Int32Array;
  /** At the same index: how many bytes the output has. The loop stops at a negative size. */
  readonly sizes: Int8Array;
  /** Copies one block to the start of `input`. */
  load(units: Units, start: number, end: number): void;
  /** Writes the output of each unit of `input` from `start` on, and returns where it stopped. */
  run(tableOffset: number, start: number, end: number): number;
  /** Writes up to 4 bytes, the lowest first. */
  put(bytes: number, size: number): void;
  /** Whether the output has room for one more block. */
  hasRoom(): boolean;
  /** Returns the output so far, and empties it. */
  flush(isAscii: boolean): string;
}

/**
 * Call this only once. With a single closure, V8 compiles the arrays into the loop, which doubles
 * its speed. Module-level constants would not work, because bundlers turn them into `var`.
 */
export function createEscapeLoop(Buffer: BufferClass | undefined): EscapeLoop {
  const input = new Uint16Array(ESCAPE_BLOCK);
  const outputs = new Int32Array(MAX_PROFILES * TABLE_SIZE);
  const sizes = new Int8Array(MAX_PROFILES * TABLE_SIZE);
  const output = new Uint8Array(OUTPUT_SIZE);
  const view = new DataView(output.buffer);
  const { load, read } = createTransfer(input, output, Buffer);
  let written = 0;

  return {
    input,
    outputs,
    sizes,
    load(units, start, end) {
      if (typeof units !== 'string') input.set(units.subarray(start, end));
      else load(end - start === units.length ? units : units.slice(start, end));
    },
    // This loop makes no calls, and does not branch on whether a unit is kept. It always writes 4
    // bytes, and the next write overwrites any extra ones. `| 0` saves V8 an overflow check.
    run(tableOffset, start, end) {
      let at = written | 0;
      let i = start | 0;
      // Handling four units at a time, with one test for all of them, is about 20% faster.
      for (; i + 4 <= end; i = (i + 4) | 0) {
        const a = tableOffset | input[i];
        const b = tableOffset | input[(i + 1) | 0];
        const c = tableOffset | input[(i + 2) | 0];
        const d = tableOffset | input[(i + 3) | 0];
        const sizeA = sizes[a];
        const sizeB = sizes[b];
        const sizeC = sizes[c];
        const sizeD = sizes[d];
        if ((sizeA | sizeB | sizeC | sizeD) < 0) break;
        view.setInt32(at, outputs[a], true);
        view.setInt32((at = (at + sizeA) | 0), outputs[b], true);
        view.setInt32((at = (at + sizeB) | 0), outputs[c], true);
        view.setInt32((at = (at + sizeC) | 0), outputs[d], true);
        at = (at + sizeD) | 0;
      }
      for (; i < end; i = (i + 1) | 0) {
        const entry = tableOffset | input[i];
        const size = sizes[entry];
        if (size < 0) break;
        view.setInt32(at, outputs[entry], true);
        at = (at + size) | 0;
      }
      written = at;
      return i;
    },
    put(bytes, size) {
      view.setInt32(written, bytes, true);
      written += size;
    },
    hasRoom: () => written + 4 * ESCAPE_BLOCK <= OUTPUT_SIZE,
    flush(isAscii) {
      const text = read(written, isAscii);
      written = 0;
      return text;
    },
  };
}
