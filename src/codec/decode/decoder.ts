import type { Scheme } from '../format/schemes';
import { DISPLACED_REACH, startOfDisplacedBreak, type Content } from '../format/sidebands';
import { stringOfUnits } from '../strings/blocks';
import { isHighSurrogate } from '../strings/utf16';
import { Holdback } from './holdback';
import { unescape } from './unescape-blocks';

/** What decoding has met that makes its result differ from what was encoded. */
export interface Losses {
  invalidSequences: number;
  /** Those of the invalid sequences that were soft breaks once. */
  displacedBreaks: number;
  misplacedSignatures: number;
}

/** Decodes text that arrives in chunks. The result does not depend on where they are cut. */
export class ChunkDecoder {
  readonly losses: Losses = { invalidSequences: 0, displacedBreaks: 0, misplacedSignatures: 0 };
  private readonly holdback: Holdback;
  private heldHalf = '';
  /** The end of the input so far, where a displaced soft break may have begun. */
  private tail = '';

  /** @param scheme If absent, a signature at the very start names it. */
  constructor(scheme?: Scheme, content: Content = 'text') {
    this.holdback = new Holdback(scheme, content);
  }

  write(chunk: string, last = false): string {
    let text = this.heldHalf;
    this.decode(this.holdback.settle(chunk, last), (units, bits) => {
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
    this.decode(settled, (units, bits) => {
      if (bits > 0xff) tooLarge ??= units.find((unit) => unit > 0xff);
      bytes.set(units, length);
      length += units.length;
    });
    return tooLarge ?? bytes.slice(0, length);
  }

  private decode(piece: string, take: (units: Uint16Array, bits: number) => void): void {
    const { holdback, losses, tail } = this;
    const { reader } = holdback;
    unescape(piece, reader, take, (kind, end) => {
      if (kind === 'signature') {
        if (holdback.isMisplaced(piece, end)) losses.misplacedSignatures++;
        return;
      }
      losses.invalidSequences++;
      const before = end < DISPLACED_REACH ? tail : '';
      const text = before ? before + piece.slice(0, end) : piece;
      if (startOfDisplacedBreak(text, before.length + end, reader.scheme) >= 0)
        losses.displacedBreaks++;
    });
    this.tail = (tail + piece.slice(-DISPLACED_REACH)).slice(-DISPLACED_REACH);
  }
}
