import { DEFAULT_SCHEME, type Scheme } from '../format/schemes';
import {
  isContradictingSignature,
  readSignature,
  SIGNATURE_LENGTH,
  type Content,
} from '../format/sidebands';
import { Reader } from './reader';

/** Turns chunks of MECE that were cut anywhere into pieces that contain only whole sequences. */
export class InputBuffer {
  /** Where the latest piece starts in the whole input. */
  offset = 0;
  private returnedLength = 0;
  private pending = '';

  /**
   * @param scheme If absent, the scheme is taken from a signature at the very start.
   * @param content Whether the input is text or bytes. A signature at the start overrides this.
   */
  constructor(
    private scheme: Scheme | undefined,
    private content: Content,
  ) {}

  get reader(): Reader {
    return Reader.of(this.scheme ?? DEFAULT_SCHEME);
  }

  /**
   * Adds a chunk, and returns the next piece. The last few symbols are held back if they could be
   * the start of a sequence that the next chunk completes.
   */
  takePiece(chunk: string, last: boolean): string {
    const text = this.pending + chunk;
    let end = 0;
    if (this.returnedLength > 0 || last || text.length >= SIGNATURE_LENGTH) {
      const signature = this.returnedLength === 0 ? readSignature(text) : undefined;
      this.scheme ??= signature?.scheme ?? DEFAULT_SCHEME;
      if (signature?.scheme.escapes === this.scheme.escapes) this.content = signature.content;
      end = text.length - (last ? 0 : this.reader.countUnusedBefore(text, text.length));
    }
    this.offset = this.returnedLength;
    this.returnedLength += end;
    this.pending = text.slice(end);
    return text.slice(0, end);
  }

  /** Whether the signature that ends at offset `end` in the latest piece is misplaced. */
  isMisplaced(piece: string, end: number): boolean {
    const { content, reader } = this;
    return (
      this.offset + end > SIGNATURE_LENGTH &&
      isContradictingSignature(piece, end, { scheme: reader.scheme, content })
    );
  }
}
