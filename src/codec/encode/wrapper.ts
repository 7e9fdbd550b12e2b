// Wraps an encoder's output into lines, by inserting soft breaks. The output arrives in chunks that
// split no sequence and no surrogate pair.
//
// 1. Characters that an editor would trim or convert at the end of a line are escaped.
// 2. Each line that is too wide is cut at the last column that splits no character.
// 3. The last few characters are held back, since the next chunk may need a break before them.
import { Reader } from '../decode/reader';
import { createLinePatterns } from '../format/line-patterns';
import type { ResolvedProfile } from '../format/profiles';
import { encodeUnit, type Scheme } from '../format/schemes';
import { createSoftBreak, TAG_LENGTH, type Eol } from '../format/sidebands';
import { isHighSurrogate, isLowSurrogate, splitsPair } from '../../text/utf16';

/** What editors would trim or convert: a blank that ends a line, and a CR with no LF. */
const CHANGED_BY_EDITORS = /[ \t](?=\r?\n)|\r(?=[^\n])/g;
const CHANGED_AT_END = /[ \t\r]$/;
export const ENDS_IN_BLANK = /[ \t]$/;

export class Wrapper {
  private pending = '';
  private readonly reader: Reader;
  private readonly softBreak: string;
  private readonly escapedCrlf: string;
  private readonly scheme: Scheme;
  private readonly width: number;
  /** Matches an escaped line end. It is set only if a soft break must follow each of those. */
  private readonly escapedLineEnd: RegExp | undefined;

  constructor(
    { scheme, wrap, keepsLines }: Pick<ResolvedProfile, 'scheme' | 'wrap' | 'keepsLines'>,
    private readonly eol: Eol,
    private column: number,
  ) {
    this.scheme = scheme;
    this.width = wrap;
    this.reader = Reader.of(scheme);
    this.softBreak = createSoftBreak(eol, scheme);
    this.escapedCrlf = this.escape('\r') + this.escape('\n');
    const { escapedLineEnd } = createLinePatterns(scheme);
    this.escapedLineEnd = keepsLines ? new RegExp(escapedLineEnd, 'g') : undefined;
  }

  write(encoded: string, last: boolean): string {
    let text = (this.pending + encoded).replace(CHANGED_BY_EDITORS, this.escape);
    if (last) text = text.replace(CHANGED_AT_END, this.escape);

    const pieces: string[] = [];
    for (let start = 0; ;) {
      const next = this.findNextLine(text, start, last);
      let end = next < 0 ? text.length : next - 1;
      if (next >= 0 && this.escapedLineEnd) end = next + '='.length;
      else if (text[end - 1] === '\r') end--;

      while (this.column + end - start > this.width) {
        // The last column is for the `=` of an LF break, or for escaping a blank before a CRLF one.
        const cut = this.findBoundary(text, start + this.width - 1 - this.column);
        const line = text.slice(start, cut);
        pieces.push(this.eol === '\n' ? line : line.replace(ENDS_IN_BLANK, this.escape));
        pieces.push(this.softBreak);
        this.column = TAG_LENGTH;
        start = cut;
      }

      if (next < 0) {
        const settled = last ? text.length : Math.max(start, this.findSettledEnd(text));
        pieces.push(text.slice(start, settled));
        this.column += settled - start;
        this.pending = text.slice(settled);
        return pieces.join('');
      }
      pieces.push(text.slice(start, next), this.escapedLineEnd ? this.softBreak : '');
      this.column = this.escapedLineEnd ? TAG_LENGTH : 0;
      start = next;
    }
  }

  /** Returns the offset after the next line end, or -1. */
  private findNextLine(text: string, from: number, last: boolean): number {
    const { escapedLineEnd } = this;
    if (!escapedLineEnd) return text.indexOf('\n', from) + 1 || -1;
    escapedLineEnd.lastIndex = from;
    if (!escapedLineEnd.test(text)) return -1;
    const mayBeHalfOfCrlf =
      escapedLineEnd.lastIndex === text.length && text.endsWith(this.escapedCrlf.slice(0, 2));
    return mayBeHalfOfCrlf && !last ? -1 : escapedLineEnd.lastIndex;
  }

  private readonly escape = (character: string): string =>
    encodeUnit(character.charCodeAt(0), this.scheme);

  /** Returns the offset up to which later input cannot change the text. */
  private findSettledEnd(text: string): number {
    const earliestBreak = this.findBoundary(text, Math.max(0, text.length - 2));
    return ENDS_IN_BLANK.test(text.charAt(earliestBreak - 1)) ? earliestBreak - 1 : earliestBreak;
  }

  /** Returns the last offset up to `limit` that splits no sequence, surrogate pair or CRLF. */
  private findBoundary(text: string, limit: number): number {
    const cut = this.findSequenceStart(text, limit);
    if (splitsPair(text, cut)) return cut - 1;
    if (cut >= 2 && text.startsWith(this.escapedCrlf, cut - 2)) return cut - 2;
    const splitsEscapedPair =
      isHighSurrogate(this.readUnitEndingAt(text, cut)) &&
      isLowSurrogate(this.readUnitEndingAt(text, cut + 4));
    return splitsEscapedPair ? cut - 4 : cut;
  }

  /** Returns the start of the sequence that contains `offset`, or else `offset` itself. */
  private findSequenceStart(text: string, offset: number): number {
    for (let end = offset + 1; end < offset + 4; end++) {
      if (this.reader.endsSequenceAt(text, end)) {
        return Math.min(offset, end - this.reader.read(text, end).length);
      }
    }
    return offset;
  }

  private readUnitEndingAt(text: string, end: number): number {
    return this.reader.endsSequenceAt(text, end) ? this.reader.read(text, end).unit : NaN;
  }
}
