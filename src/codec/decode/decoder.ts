import type { Scheme } from '../format/schemes';
import { DISPLACED_REACH, startOfDisplacedBreak, type Content } from '../format/sidebands';
import type { Steps } from '../steps';
import { mapChunks, type Text } from '../strings/chunks';
import { isHighSurrogate } from '../strings/utf16';
import { Holdback } from './holdback';
import { Reader, type OnDiscard } from './reader';
import { unescape } from './unescape';
import { unescapeToBytes } from './unescape-blocks';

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
    const text = this.heldHalf + this.decode(chunk, last, unescape);

    // No output ends inside a pair, so each can be turned into UTF-8 by itself.
    const holdsHalf = !last && isHighSurrogate(text.charCodeAt(text.length - 1));
    this.heldHalf = holdsHalf ? text.slice(-1) : '';
    return holdsHalf ? text.slice(0, -1) : text;
  }

  /** @returns Each character as the byte of the same number, or else the first that is too large. */
  writeBytes(chunk: string, last = false): Uint8Array | number {
    return this.decode(chunk, last, unescapeToBytes);
  }

  private decode<Result>(
    chunk: string,
    last: boolean,
    convert: (piece: string, reader: Reader, onDiscard: OnDiscard) => Result,
  ): Result {
    const { holdback, losses, tail } = this;
    const piece = holdback.settle(chunk, last);
    const { reader } = holdback;
    this.tail = (tail + piece.slice(-DISPLACED_REACH)).slice(-DISPLACED_REACH);
    return convert(piece, reader, (kind, end) => {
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
  }
}

export function decodeInSteps(text: Text, scheme: Scheme): Steps<string> {
  const decoder = new ChunkDecoder(scheme);
  return mapChunks(text, (chunk, last) => decoder.write(chunk, last));
}
