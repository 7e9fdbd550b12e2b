import type { Scheme } from '../format/schemes';
import { DISPLACED_REACH, findDisplacedBreakStart, type Content } from '../format/sidebands';
import type { Steps } from '../../text/steps';
import { mapChunks, type Text } from '../../text/chunks';
import { isHighSurrogate } from '../../text/utf16';
import { InputBuffer } from './input-buffer';
import { Reader, type OnDiscard } from './reader';
import { unescape } from './unescape';
import { unescapeToBytes } from './unescape-blocks';

/** Counts of the problems that make decoded text differ from what was encoded. */
export interface Losses {
  invalidSequences: number;
  /** How many of the invalid sequences are soft breaks that were split by inserted text. */
  displacedBreaks: number;
  misplacedSignatures: number;
}

/** Decodes text that arrives in chunks. The result does not depend on where they are cut. */
export class ChunkDecoder {
  readonly losses: Losses = { invalidSequences: 0, displacedBreaks: 0, misplacedSignatures: 0 };
  private readonly input: InputBuffer;
  private pendingSurrogate = '';
  /** The end of the input so far, where a displaced soft break may have begun. */
  private tail = '';

  /** @param scheme If absent, the scheme is taken from a signature at the very start. */
  constructor(scheme?: Scheme, content: Content = 'text') {
    this.input = new InputBuffer(scheme, content);
  }

  write(chunk: string, last = false): string {
    const text = this.pendingSurrogate + this.decode(chunk, last, unescape);

    // Hold back a final high surrogate, so that each output converts to UTF-8 by itself.
    const endsInHighSurrogate = !last && isHighSurrogate(text.charCodeAt(text.length - 1));
    this.pendingSurrogate = endsInHighSurrogate ? text.slice(-1) : '';
    return endsInHighSurrogate ? text.slice(0, -1) : text;
  }

  /** @returns One byte for each character, or the first code unit that is too large for a byte. */
  writeBytes(chunk: string, last = false): Uint8Array | number {
    return this.decode(chunk, last, unescapeToBytes);
  }

  private decode<Result>(
    chunk: string,
    last: boolean,
    convert: (piece: string, reader: Reader, onDiscard: OnDiscard) => Result,
  ): Result {
    const { input, losses, tail } = this;
    const piece = input.takePiece(chunk, last);
    const { reader } = input;
    this.tail = (tail + piece.slice(-DISPLACED_REACH)).slice(-DISPLACED_REACH);
    return convert(piece, reader, (kind, end) => {
      if (kind === 'signature') {
        if (input.isMisplaced(piece, end)) losses.misplacedSignatures++;
        return;
      }
      losses.invalidSequences++;
      const before = end < DISPLACED_REACH ? tail : '';
      const text = before ? before + piece.slice(0, end) : piece;
      if (findDisplacedBreakStart(text, before.length + end, reader.scheme) >= 0)
        losses.displacedBreaks++;
    });
  }
}

export function decodeInSteps(text: Text, scheme: Scheme): Steps<string> {
  const decoder = new ChunkDecoder(scheme);
  return mapChunks(text, (chunk, last) => decoder.write(chunk, last));
}
