import { Reader } from '../decode/reader';
import type { ResolvedProfile } from '../format/profiles';
import { sequenceFor, type Scheme } from '../format/schemes';
import { softBreak, TAG_LENGTH, type Eol } from '../format/sidebands';
import { isHighSurrogate, isLowSurrogate, splitsPair } from '../strings/utf16';

/** What editors would trim or convert: a blank that ends a line, and a CR with no LF. */
const FRAGILE = /[ \t](?=\r?\n)|\r(?=[^\n])/g;
const FRAGILE_AT_END = /[ \t\r]$/;
export const ENDS_IN_BLANK = /[ \t]$/;

/** Puts soft breaks into an encoder's output, which must arrive in whole sequences and pairs. */
export class Wrapper {
  private held = '';
  private readonly reader: Reader;
  private readonly softBreak: string;
  private readonly escapedCrlf: string;
  private readonly scheme: Scheme;
  private readonly width: number;
  /** Matches an escaped line end, if a soft break is to follow each. */
  private readonly escapedLineEnd: RegExp | undefined;

  constructor(
    { scheme, wrap, keepsLines }: Pick<ResolvedProfile, 'scheme' | 'wrap' | 'keepsLines'>,
    private readonly eol: Eol,
    private column: number,
  ) {
    this.scheme = scheme;
    this.width = wrap;
    this.reader = Reader.of(scheme);
    this.softBreak = softBreak(eol, scheme);
    const [cr, lf] = ['\r', '\n'].map(this.escape);
    this.escapedCrlf = cr + lf;
    this.escapedLineEnd = keepsLines ? new RegExp(`${lf}|${cr}(?!${lf})`, 'g') : undefined;
  }

  write(encoded: string, last: boolean): string {
    let text = (this.held + encoded).replace(FRAGILE, this.escape);
    if (last) text = text.replace(FRAGILE_AT_END, this.escape);

    const pieces: string[] = [];
    for (let start = 0; ;) {
      const next = this.startOfNextLine(text, start, last);
      let end = next < 0 ? text.length : next - 1;
      if (next >= 0 && this.escapedLineEnd) end = next + '='.length;
      else if (text[end - 1] === '\r') end--;

      while (this.column + end - start > this.width) {
        // The last column is for the `=` of an LF break, or for escaping a blank before a CRLF one.
        const cut = this.boundaryUpTo(text, start + this.width - 1 - this.column);
        const line = text.slice(start, cut);
        pieces.push(this.eol === '\n' ? line : line.replace(ENDS_IN_BLANK, this.escape));
        pieces.push(this.softBreak);
        this.column = TAG_LENGTH;
        start = cut;
      }

      if (next < 0) {
        const settled = last ? text.length : Math.max(start, this.settledUpTo(text));
        pieces.push(text.slice(start, settled));
        this.column += settled - start;
        this.held = text.slice(settled);
        return pieces.join('');
      }
      pieces.push(text.slice(start, next), this.escapedLineEnd ? this.softBreak : '');
      this.column = this.escapedLineEnd ? TAG_LENGTH : 0;
      start = next;
    }
  }

  /** The offset after the next line end, or -1. */
  private startOfNextLine(text: string, from: number, last: boolean): number {
    const { escapedLineEnd } = this;
    if (!escapedLineEnd) return text.indexOf('\n', from) + 1 || -1;
    escapedLineEnd.lastIndex = from;
    if (!escapedLineEnd.test(text)) return -1;
    const mayBeHalf =
      escapedLineEnd.lastIndex === text.length && text.endsWith(this.escapedCrlf.slice(0, 2));
    return mayBeHalf && !last ? -1 : escapedLineEnd.lastIndex;
  }

  private readonly escape = (character: string): string =>
    sequenceFor(character.charCodeAt(0), this.scheme);

  /** Before this offset, no later input can call for a break or for escaping a blank. */
  private settledUpTo(text: string): number {
    const earliestBreak = this.boundaryUpTo(text, Math.max(0, text.length - 2));
    return ENDS_IN_BLANK.test(text.charAt(earliestBreak - 1)) ? earliestBreak - 1 : earliestBreak;
  }

  /** The last offset up to `limit` that splits no sequence, surrogate pair or CRLF. */
  private boundaryUpTo(text: string, limit: number): number {
    const cut = this.startOfSequence(text, limit);
    if (splitsPair(text, cut)) return cut - 1;
    if (cut >= 2 && text.startsWith(this.escapedCrlf, cut - 2)) return cut - 2;
    const splitsEscapedPair =
      isHighSurrogate(this.unitEndingAt(text, cut)) &&
      isLowSurrogate(this.unitEndingAt(text, cut + 4));
    return splitsEscapedPair ? cut - 4 : cut;
  }

  /** The start of the sequence that `offset` lies in, or `offset` itself. */
  private startOfSequence(text: string, offset: number): number {
    for (let end = offset + 1; end < offset + 4; end++) {
      if (this.reader.endsAt(text, end)) {
        return Math.min(offset, end - this.reader.read(text, end).length);
      }
    }
    return offset;
  }

  private unitEndingAt(text: string, end: number): number {
    return this.reader.endsAt(text, end) ? this.reader.read(text, end).unit : NaN;
  }
}
