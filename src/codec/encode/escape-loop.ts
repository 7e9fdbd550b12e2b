// The encoder's inner loop, with the memory that it works on.
import { BLOCK, copyIfAscii, seemsAscii, startsOf, unitAt } from '../strings/blocks';
import { fromUtf8 } from '../strings/utf8';

/** Text, or bytes that each stand for the character of the same number. */
export type Units = string | Uint8Array;

/** The tables have a part for each of so many profiles, so that taking turns costs nothing. */
export const PROFILES = 8;
export const UNITS = 0x10000;

export interface EscapeLoop {
  readonly input: Uint16Array;
  /** At `part | unit`, a code unit's output as up to 4 bytes of UTF-8. */
  readonly outputs: Int32Array;
  /** Likewise, how many of those bytes count. The loop stops at a size of 0 or less. */
  readonly sizes: Int8Array;
  /** Copies one block to the start of `input`. */
  load(units: Units, start: number, end: number): void;
  /** Writes the output of each unit of `input` from `start` on, and returns where it stopped. */
  run(part: number, start: number, end: number): number;
  /** Writes up to 4 bytes, the lowest first. */
  put(bytes: number, size: number): void;
  /** Takes what has been written. */
  flush(): string;
}

/**
 * Call this once. V8 then compiles the arrays of the one closure into the loop, which doubles its
 * speed. Constants of the module would not do, as bundlers turn them into `var`.
 */
export function createEscapeLoop(): EscapeLoop {
  const input = new Uint16Array(BLOCK);
  const ascii = new Uint8Array(BLOCK);
  const outputs = new Int32Array(PROFILES * UNITS);
  const sizes = new Int8Array(PROFILES * UNITS);
  const buffer = new Uint8Array(BLOCK * 4);
  const view = new DataView(buffer.buffer);
  const startOfBuffer = startsOf(buffer);
  let written = 0;

  function loadText(block: string): void {
    const { length } = block;
    if (seemsAscii(block) && copyIfAscii(block, ascii)) input.set(ascii.subarray(0, length));
    else for (let i = 0; i < length; i++) input[i] = unitAt(block, i);
  }

  return {
    input,
    outputs,
    sizes,
    load(units, start, end) {
      const length = (end - start) | 0;
      if (typeof units !== 'string') input.set(units.subarray(start, end));
      else loadText(length === units.length ? units : units.slice(start, end));
    },
    // No call, and no branch on whether a unit is kept: it writes 4 bytes either way, and the next
    // write covers those that do not count.
    run(part, start, end) {
      let at = written | 0;
      let i = start | 0;
      for (; i < end; i = (i + 1) | 0) {
        const entry = part | input[i];
        const size = sizes[entry];
        if (size <= 0) break;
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
    flush() {
      const bytes = startOfBuffer(written);
      written = 0;
      return fromUtf8(bytes);
    },
  };
}
