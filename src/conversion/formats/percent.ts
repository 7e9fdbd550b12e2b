// Percent-encoding, by RFC 3986. A plus stays a plus: only HTML forms use it for a space.
// JavaScript's URI functions are not used: they accept only UTF-8, and leave `!'()*` unescaped.
import { forEachChunk } from '../../codec/file/charsets';
import { mapChunks } from '../../text/chunks';
import {
  bytesToBinary,
  byteToHex,
  encodeRawAsUtf8,
  hexToByte,
  readPieces,
  refuseMatch,
  type Format,
} from './format';

const ESCAPE = /%([\da-f]{2})/gi;
/** A `%` without two hex digits, and up to two characters to quote with it: `%zz`. */
const INVALID_ESCAPE = /%(?![\da-f]{2})\S{0,2}/iu;
/** The reserved characters of RFC 3986. */
const DELIMITERS = ":/?#[]@!$&'()*+,;=";

export const percent: Format = {
  title: 'Percent-encoding',

  read: (text) =>
    readPieces(
      text,
      (piece) => /%.?$/su.exec(piece.slice(-3))?.[0].length ?? 0,
      (piece, offset) => {
        refuseMatch(
          piece,
          offset,
          INVALID_ESCAPE,
          'is not percent-encoding: a % needs two hex digits after it.',
        );
        return encodeRawAsUtf8(piece).replace(ESCAPE, (_, hex: string) => hexToByte(hex));
      },
    ),

  *write(bytes) {
    let text = '';
    yield* forEachChunk(bytes, (chunk) => {
      text += bytesToBinary(chunk).replace(/[^\w.~-]/g, (byte) => `%${byteToHex(byte)}`);
    });
    return text;
  },

  *findMixedDelimiter(whole) {
    const text = yield* mapChunks(whole, (chunk) => chunk);
    for (const delimiter of text.includes('%') ? DELIMITERS : '') {
      const escapes = [`%${byteToHex(delimiter)}`, `%${byteToHex(delimiter).toLowerCase()}`];
      if (text.includes(delimiter) && escapes.some((each) => text.includes(each))) return delimiter;
      yield 1;
    }
    return undefined;
  },

  scoreText: (text) => text.match(ESCAPE)?.length ?? 0,
};
