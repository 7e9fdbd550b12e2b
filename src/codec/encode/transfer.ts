// Moves text into the encoder's typed arrays, and its output out of them.
import { unitAt } from '../../text/utf16';
import { fromUtf8 } from '../../text/utf8';

export interface Transfer {
  /** Copies the code units of a block to the start of the input. */
  readonly load: (block: string) => void;
  /** Returns the first `length` bytes of the output, which are UTF-8, as a string. */
  readonly read: (length: number, isAscii: boolean) => string;
}

/** The part of Node's `Buffer` that is used. It is detected at run time, and never imported. */
export interface BufferClass {
  readonly prototype: object;
  from(memory: ArrayBufferLike): {
    write(text: string, offset: number, encoding: 'utf16le'): number;
    toString(encoding: 'latin1' | 'utf8', start: number, end: number): string;
  };
}

/** Below this many code units, a loop is quicker than a call into `Buffer`. */
const MIN_LENGTH_FOR_BUFFER = 32;

/** Finds Node's own `Buffer`. Bundlers' polyfills are ignored, as they are slower than a loop. */
export function findBuffer(): BufferClass | undefined {
  const found = (globalThis as { Buffer?: BufferClass }).Buffer;
  const isLittleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  return found && 'ucs2Write' in found.prototype && isLittleEndian ? found : undefined;
}

/** @param Buffer If absent, a portable fallback is used, which is about half as fast. */
export function createTransfer(
  input: Uint16Array,
  output: Uint8Array,
  Buffer?: BufferClass,
): Transfer {
  function loadByLoop(block: string): void {
    for (let i = 0; i < block.length; i++) input[i] = unitAt(block, i);
  }
  if (!Buffer) return { load: loadByLoop, read: (length) => fromUtf8(output.subarray(0, length)) };

  const [inputBuffer, outputBuffer] = [Buffer.from(input.buffer), Buffer.from(output.buffer)];
  return {
    load(block) {
      if (block.length < MIN_LENGTH_FOR_BUFFER) loadByLoop(block);
      else inputBuffer.write(block, 0, 'utf16le');
    },
    read: (length, isAscii) => outputBuffer.toString(isAscii ? 'latin1' : 'utf8', 0, length),
  };
}
