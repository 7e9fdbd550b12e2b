import type { ResolvedProfile } from '../format/profiles';
import { SIGNATURE_LENGTH, type Content, type Eol } from '../format/sidebands';
import { isHighSurrogate } from '../../text/utf16';
import { escape, escapeFromStart } from './escape';
import { escapeBlocks } from './escape-blocks';
import { Wrapper } from './wrapper';

/** Encodes text that arrives in chunks. The result does not depend on where they are cut. */
export class ChunkEncoder {
  private readonly wrapper: Wrapper | undefined;
  private pending = '';
  /** The last code unit that was encoded, or undefined at the start. */
  private previousUnit: number | undefined;

  /** @param firstColumn Where the output starts in its line, for wrapping. */
  constructor(
    private readonly profile: ResolvedProfile,
    eol: Eol = '\n',
    private readonly content: Content = 'text',
    firstColumn = 0,
  ) {
    this.wrapper = profile.wrap ? new Wrapper(profile, eol, firstColumn) : undefined;
  }

  write(chunk: string, last = false): string {
    const text = this.pending + chunk;
    // Whether a high surrogate is kept depends on the low one that may follow.
    const end = text.length - (!last && isHighSurrogate(text.charCodeAt(text.length - 1)) ? 1 : 0);
    const needed = this.previousUnit === undefined ? SIGNATURE_LENGTH : 1;
    if (end < needed && !last) {
      this.pending = text;
      return '';
    }

    const ready = text.slice(0, end);
    const encoded =
      this.previousUnit === undefined
        ? escapeFromStart(ready, this.profile, this.content)
        : escape(ready, this.previousUnit, this.profile);
    this.pending = text.slice(end);
    this.previousUnit = ready.charCodeAt(end - 1);
    return this.wrap(encoded, last);
  }

  writeBytes(chunk: Uint8Array, last = false): string {
    // Only the first bytes can look like a signature. The rest is encoded straight from the array.
    const rest = chunk.subarray(SIGNATURE_LENGTH);
    const first = String.fromCharCode(...chunk.subarray(0, SIGNATURE_LENGTH));
    if (rest.length === 0) return this.write(first, last);
    const start = this.write(first);
    this.previousUnit = rest[rest.length - 1];
    return start + this.wrap(escapeBlocks(rest, chunk[SIGNATURE_LENGTH - 1], this.profile), last);
  }

  private wrap(encoded: string, last: boolean): string {
    return this.wrapper ? this.wrapper.write(encoded, last) : encoded;
  }
}
