// Where a character of the decoded text stands in the encoded one.
import type { Steps } from '../steps';
import type { Reader } from './reader';
import { unescape } from './unescape';

const STRIDE = 4096;

/** Walks forward through encoded text. No offset may be less than the one asked about before. */
export class OffsetMap {
  private encoded = 0;
  private decoded = 0;
  /** The end of the first sequence after `encoded`, once it has been looked for. */
  private sequenceEnd = 0;

  constructor(
    private readonly text: string,
    private readonly reader: Reader,
  ) {}

  /** Goes most of the way to a far offset, at the decoder's speed. */
  *approach(offset: number): Steps<void> {
    const { text, reader } = this;
    while (offset - this.decoded > STRIDE && this.encoded + STRIDE < text.length) {
      const end = this.encoded + STRIDE - reader.unusedBefore(text, this.encoded + STRIDE);
      this.decoded += unescape(text.slice(this.encoded, end), reader).length;
      this.encoded = end;
      yield end / text.length;
    }
  }

  /** Just after the character before the offset. */
  endAt(offset: number): number {
    while (this.decoded < offset && this.encoded < this.text.length)
      this.step(offset - this.decoded);
    return this.encoded;
  }

  /** Just before the character at the offset: after any sideband that stands between the two. */
  startAt(offset: number): number {
    this.endAt(offset);
    while (this.step(0));
    return this.encoded;
  }

  /** Passes one sequence or a run of plain data, if that adds no more than `room` characters. */
  private step(room: number): boolean {
    const { text, reader } = this;
    if (this.sequenceEnd <= this.encoded) {
      // Not to the end of a text that may have no more sequences, which would take too long.
      const ahead = text.slice(this.encoded, this.encoded + STRIDE);
      this.sequenceEnd = this.encoded + reader.nextEnd(ahead, 0);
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
