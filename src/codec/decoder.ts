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
    const decoded = unescape(settled, this.holdback.reader);
    this.invalidSequences += decoded.invalidSequences;

    // No output ends inside a pair, so each can be turned into UTF-8 by itself.
    const text = this.heldHalf + decoded.text;
    const holdsHalf = !last && isHighSurrogate(text.charCodeAt(text.length - 1));
    this.heldHalf = holdsHalf ? text.slice(-1) : '';
    return holdsHalf ? text.slice(0, -1) : text;
  }
}
