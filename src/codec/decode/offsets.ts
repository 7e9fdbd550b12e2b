// Maps offsets in decoded text to offsets in the encoded text. The map walks both texts together
// from the start, so all lookups on one text take linear time in total.
import type { Steps } from '../../text/steps';
import type { Reader } from './reader';
import { unescape } from './unescape';

const STRIDE = 4096;

/** Lookups must be in order: no offset may be less than the previous one. */
export class OffsetMap {
  private encoded = 0;
  private decoded = 0;
  /** Caches where the first sequence after `encoded` ends. */
  private sequenceEnd = 0;

  constructor(
    private readonly text: string,
    private readonly reader: Reader,
  ) {}

  /** Moves close to a distant decoded offset. Decoding whole blocks is faster than `advance`. */
  *skipTowards(offset: number): Steps<void> {
    const { text, reader } = this;
    while (offset - this.decoded > STRIDE && this.encoded + STRIDE < text.length) {
      const end = this.encoded + STRIDE - reader.countUnusedBefore(text, this.encoded + STRIDE);
      this.decoded += unescape(text.slice(this.encoded, end), reader).length;
      this.encoded = end;
      yield end / text.length;
    }
  }

  /** Returns the encoded offset just after the character that precedes the decoded offset. */
  findEnd(offset: number): number {
    while (this.decoded < offset && this.encoded < this.text.length)
      this.advance(offset - this.decoded);
    return this.encoded;
  }

  /** Returns the encoded offset of the character at the decoded offset, skipping any sideband. */
  findStart(offset: number): number {
    this.findEnd(offset);
    while (this.advance(0));
    return this.encoded;
  }

  /**
   * Moves past one sequence or one run of plain text, adding at most `room` decoded characters.
   * @returns Whether it moved.
   */
  private advance(room: number): boolean {
    const { text, reader } = this;
    if (this.sequenceEnd <= this.encoded) {
      // Limit the search, or a long text with no more sequences would be scanned to its end.
      const ahead = text.slice(this.encoded, this.encoded + STRIDE);
      this.sequenceEnd = this.encoded + reader.findNextEnd(ahead, 0);
    }
    const token = this.sequenceEnd > this.encoded ? reader.read(text, this.sequenceEnd) : undefined;
    let plainEnd = Math.min(text.length, this.encoded + STRIDE / 2);
    if (token) plainEnd = this.sequenceEnd - (token.kind === 'out-of-range' ? 0 : token.length);

    if (!token || plainEnd > this.encoded) {
      const length = Math.min(room, plainEnd - this.encoded);
      this.encoded += length;
      this.decoded += length;
      return length > 0;
    }
    const length = Number.isNaN(token.unit) ? 0 : 1;
    if (length > room) return false;
    this.encoded = this.sequenceEnd;
    this.decoded += length;
    return true;
  }
}
