import { toUtf8, writeUtf8 } from '../../text/utf8';

/** Collects output in one buffer, since joining chunks at the end would need twice the memory. */
export class ByteSink {
  private buffer: Uint8Array;
  private length = 0;

  /** @param capacity Estimate generously: memory that is never written to costs nothing. */
  constructor(capacity: number) {
    this.buffer = new Uint8Array(Math.ceil(capacity));
  }

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  writeText(text: string): void {
    const { read, written } = writeUtf8(text, this.buffer.subarray(this.length));
    this.length += written;
    if (read < text.length) this.writeBytes(toUtf8(text.slice(read)));
  }

  writeBytes(bytes: Uint8Array): void {
    const needed = this.length + bytes.length;
    if (needed > this.buffer.length) {
      const larger = new Uint8Array(Math.ceil(needed * 1.5));
      larger.set(this.bytes);
      this.buffer = larger;
    }
    this.buffer.set(bytes, this.length);
    this.length = needed;
  }
}
