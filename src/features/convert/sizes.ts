// Sizes in bytes of UTF-8, the one unit in which all of these encodings can be compared.
import { toUtf8 } from '../../codec/strings/utf8';

const [TAB, LF, CR, SPACE, EQUALS, TILDE] = Array.from('\t\n\r =~', (character) =>
  character.charCodeAt(0),
);
/** A line of quoted-printable has 76 columns, the last for the `=` of its soft break. */
const QP_COLUMNS = 75;

export function countBytes(text: string): number {
  return toUtf8(text).length;
}

/**
 * Measures the size of one text, given in chunks, in percent-encoding, quoted-printable and base64.
 */
export class OtherEncodingSizes {
  bytes = 0;
  /** As `encodeURIComponent` writes it. */
  percent = 0;
  private qpSoFar = 0;
  private qpColumn = 0;
  private afterBlank = false;

  get base64(): number {
    return Math.ceil(this.bytes / 3) * 4;
  }

  /** As RFC 2045 has it for text, with the line ends left as they are. */
  get quotedPrintable(): number {
    return this.qpSoFar + (this.afterBlank ? 2 : 0);
  }

  add(chunk: string): void {
    const bytes = toUtf8(chunk);
    this.bytes += bytes.length;
    this.percent += encodeURIComponent(chunk.replace(/\p{Surrogate}/gu, '\ufffd')).length;
    for (const byte of bytes) this.addToQuotedPrintable(byte);
  }

  private addToQuotedPrintable(byte: number): void {
    if (byte === LF || byte === CR) {
      // A blank that ends a line is escaped after all.
      this.qpSoFar = this.quotedPrintable + 1;
      this.qpColumn = 0;
    } else {
      const width = byte === TAB || (byte >= SPACE && byte <= TILDE && byte !== EQUALS) ? 1 : 3;
      if (this.qpColumn + width > QP_COLUMNS) {
        this.qpSoFar += '=\r\n'.length;
        this.qpColumn = 0;
      }
      this.qpSoFar += width;
      this.qpColumn += width;
    }
    this.afterBlank = byte === SPACE || byte === TAB;
  }
}
