import { stringOfUnits } from './blocks';
import { Holdback } from './holdback';
import type { Scheme } from './schemes';
import { unescape } from './unescaper';
import { isHighSurrogate } from './utf16';

/** Decodes text that arrives in chunks. The result does not depend on where they are cut. */
export class ChunkDecoder {
  /** How many invalid sequences have been discarded. Sidebands do not count. */
  invalidSequences = 0;
  private readonly holdback: Holdback;
  private heldHalf = '';

  /** @param scheme If absent, a signature at the very start names it. */
  constructor(scheme?: Scheme) {
    this.holdback = new Holdback(scheme);
  }

  write(chunk: string, last = false): string {
    const settled = this.holdback.settle(chunk, last);
    let text = this.heldHalf;
    this.invalidSequences += unescape(settled, this.holdback.reader, (units, bits) => {
      text += stringOfUnits(units, bits < 0x80);
    });

    // No output ends inside a pair, so each can be turned into UTF-8 by itself.
    const holdsHalf = !last && isHighSurrogate(text.charCodeAt(text.length - 1));
    this.heldHalf = holdsHalf ? text.slice(-1) : '';
    return holdsHalf ? text.slice(0, -1) : text;
  }

  /** @returns Each character as the byte of the same number, or else the first that is too large. */
  writeBytes(chunk: string, last = false): Uint8Array | number {
    const settled = this.holdback.settle(chunk, last);
    const bytes = new Uint8Array(settled.length);
    let length = 0;
    let tooLarge: number | undefined;
    this.invalidSequences += unescape(settled, this.holdback.reader, (units, bits) => {
      if (bits > 0xff) tooLarge ??= units.find((unit) => unit > 0xff);
      bytes.set(units, length);
      length += units.length;
    });
    return tooLarge ?? bytes.slice(0, length);
  }
}
