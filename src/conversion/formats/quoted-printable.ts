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

/** An `=` followed by neither two hex digits nor a line end, such as `=G1`. */
const INVALID_ESCAPE = /=(?![\da-f]{2}|[ \t]*\r?\n)\S{0,2}/iu;
/** The same, but allows a final `=`, which is a soft break whose line end was not selected. */
const INVALID_IN_LAST_PIECE = /=(?![\da-f]{2}|[ \t]*(?:\r?\n|$))\S{0,2}/iu;
/** An escape such as `=C3`, with its digits captured, a soft break, or blanks that end a line. */
const ESCAPE_OR_IGNORED = /=([\da-f]{2})|=[ \t]*(?:\r?\n|$)|(?<![ \t])[ \t]+(?=\r?\n)/gi;

export const quotedPrintable: Format = {
  title: 'Quoted-printable',

  read: (text) =>
    readPieces(text, countUnfinished, (piece, offset, last) => {
      refuseEncodedWord(piece, offset);
      const bad = last ? INVALID_IN_LAST_PIECE : INVALID_ESCAPE;
      refuseMatch(
        piece,
        offset,
        bad,
        'is not quoted-printable: an = needs two hex digits or a line end after it.',
      );
      // Trailing blanks are dropped. An encoder would have escaped them, so a mail server must have
      // added them.
      return encodeRawAsUtf8(piece).replace(ESCAPE_OR_IGNORED, (_, hex?: string) =>
        hex ? hexToByte(hex) : '',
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
        const encoded = isKept ? character : `=${byteToHex(character)}`;
        if (column + encoded.length > COLUMNS) {
          text += `=${eol}`;
          column = 0;
        }
        text += encoded;
        column += encoded.length;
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
