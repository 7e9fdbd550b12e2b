// Quoted-printable, by RFC 2045, section 6.7.
import { forEachChunk } from '../../codec/file/charsets';
import { ByteSink } from '../../codec/file/sink';
import { fromUtf8 } from '../../text/utf8';
import {
  byteToHex,
  encodeRawAsUtf8,
  hexToByte,
  readPieces,
  refuseEncodedWord,
  refuseMatch,
  type Format,
} from './format';

/** A line has 76 columns, the last for the `=` of its soft break. */
const COLUMNS = 75;
const [TAB, LF, CR, SPACE, EQUALS, TILDE] = Array.from('\t\n\r =~', (character) =>
  character.charCodeAt(0),
);

export const quotedPrintable: Format = {
  title: 'Quoted-printable',

  // An `=` at the very end is a soft break whose line end was not selected.
  read: (text) =>
    readPieces(text, countUnfinished, (piece, offset, last) => {
      refuseEncodedWord(piece, offset);
      const bad = last
        ? /=(?![\da-f]{2}|[ \t]*(?:\r?\n|$))\S{0,2}/iu
        : /=(?![\da-f]{2}|[ \t]*\r?\n)\S{0,2}/iu;
      refuseMatch(
        piece,
        offset,
        bad,
        'is not quoted-printable: an = needs two hex digits or a line end after it.',
      );
      // Blanks at the end of a line are dropped: an encoder escapes its own, so a mail server added
      // these.
      return encodeRawAsUtf8(piece).replace(
        /=([\da-f]{2})|=[ \t]*(?:\r?\n|$)|(?<![ \t])[ \t]+(?=\r?\n)/gi,
        (_, hex?: string) => (hex ? hexToByte(hex) : ''),
      );
    }),

  /** Only the document's own line end stays as it is, since the editor would change any other. */
  *write(bytes, eol, content) {
    const startsLineEnd = (at: number): boolean =>
      content === 'text' &&
      (eol === '\n'
        ? bytes[at] === LF && bytes[at - 1] !== CR
        : bytes[at] === CR && bytes[at + 1] === LF);
    const sink = new ByteSink(3 * bytes.length);
    let at = 0;
    let end = 0;
    let column = 0;
    yield* forEachChunk(bytes, (chunk) => {
      let text = '';
      for (end += chunk.length; at < end; at++) {
        if (startsLineEnd(at)) {
          text += eol;
          at += eol.length - 1;
          column = 0;
          continue;
        }
        const byte = bytes[at];
        const isKept =
          byte === SPACE || byte === TAB
            ? at + 1 < bytes.length && !startsLineEnd(at + 1)
            : byte > SPACE && byte <= TILDE && byte !== EQUALS;
        const character = String.fromCharCode(byte);
        const serialized = isKept ? character : `=${byteToHex(character)}`;
        if (column + serialized.length > COLUMNS) {
          text += `=${eol}`;
          column = 0;
        }
        text += serialized;
        column += serialized.length;
      }
      sink.writeText(text);
    });
    return fromUtf8(sink.bytes);
  },

  scoreText: (text) => text.match(/=[\da-f]{2}|=[ \t]*\r?\n\s*\S/gi)?.length ?? 0,
};

/**
 * Counts the characters at the end that are an incomplete escape, or blanks that may end their
 * line.
 */
function countUnfinished(piece: string): number {
  let start = piece.length;
  while (/[ \t\r]/.test(piece.charAt(start - 1))) start--;
  const escape = /=[\da-f]?$/i.exec(piece.slice(Math.max(0, start - 2), start));
  return piece.length - start + (escape?.[0].length ?? 0);
}
