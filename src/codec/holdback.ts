import { Reader } from './reader';
import { DEFAULT_SCHEME, type Scheme } from './schemes';
import { readSignature, SIGNATURE_LENGTH } from './sidebands';

/** Cuts arriving MECE anew, so that no sequence lies across two pieces. */
export class Holdback {
  private held = '';

  /** @param scheme If absent, a signature at the very start names it. */
  constructor(private scheme: Scheme | undefined) {}

  get reader(): Reader {
    return Reader.of(this.scheme ?? DEFAULT_SCHEME);
  }

  /** All input so far that is not yet given out, but for the symbols that later ones may use. */
  settle(chunk: string, last: boolean): string {
    const text = this.held + chunk;
    if (last || text.length >= SIGNATURE_LENGTH) {
      this.scheme ??= readSignature(text)?.scheme ?? DEFAULT_SCHEME;
    }
    let end = text.length;
    if (!last) end = this.scheme ? end - this.reader.unusedBefore(text, end) : 0;
    this.held = text.slice(end);
    return text.slice(0, end);
  }
}
