import { DEFAULT_SCHEME, type Scheme } from '../format/schemes';
import { contradicts, readSignature, SIGNATURE_LENGTH, type Content } from '../format/sidebands';
import { Reader } from './reader';

/** Cuts arriving MECE anew, so that no sequence lies across two pieces. */
export class Holdback {
  /** How much input was given out before the latest piece. */
  offset = 0;
  private given = 0;
  private held = '';

  /**
   * @param scheme If absent, a signature at the very start names it.
   * @param content What is being read, unless a signature at the very start says otherwise.
   */
  constructor(
    private scheme: Scheme | undefined,
    private content: Content,
  ) {}

  get reader(): Reader {
    return Reader.of(this.scheme ?? DEFAULT_SCHEME);
  }

  /** All input so far that is not yet given out, but for the symbols that later ones may use. */
  settle(chunk: string, last: boolean): string {
    const text = this.held + chunk;
    let end = 0;
    if (this.given > 0 || last || text.length >= SIGNATURE_LENGTH) {
      const signature = this.given === 0 ? readSignature(text) : undefined;
      this.scheme ??= signature?.scheme ?? DEFAULT_SCHEME;
      if (signature?.scheme.escapes === this.scheme.escapes) this.content = signature.content;
      end = text.length - (last ? 0 : this.reader.unusedBefore(text, text.length));
    }
    this.offset = this.given;
    this.given += end;
    this.held = text.slice(end);
    return text.slice(0, end);
  }

  /** Whether the signature that ends at `end` of the latest piece is a misplaced one. */
  isMisplaced(piece: string, end: number): boolean {
    const { content, reader } = this;
    return (
      this.offset + end > SIGNATURE_LENGTH &&
      contradicts(piece, end, { scheme: reader.scheme, content })
    );
  }
}
