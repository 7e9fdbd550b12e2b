// Percent-encoding, by RFC 3986. A plus is a plus: only HTML forms write a space so.
// Not by the URI functions, which take UTF-8 only and leave the reserved `!'()*` as they are.
import { forEachChunk } from '../../codec/file/charsets';
import { binaryOf, byteOf, hexOf, readPieces, refuse, withRawAsUtf8, type Format } from './format';

const ESCAPE = /%([\da-f]{2})/gi;

export const percent: Format = {
  title: 'Percent-encoding',

  read: (text) =>
    readPieces(
      text,
      (piece) => /%.?$/su.exec(piece.slice(-3))?.[0].length ?? 0,
      (piece, offset) => {
        refuse(
          piece,
          offset,
          /%(?![\da-f]{2})\S{0,2}/iu,
          'is not percent-encoding: a % needs two hex digits after it.',
        );
        return withRawAsUtf8(piece).replace(ESCAPE, (_, hex: string) => byteOf(hex));
      },
    ),

  *write(bytes) {
    let text = '';
    yield* forEachChunk(bytes, (chunk) => {
      text += binaryOf(chunk).replace(/[^\w.~-]/g, (byte) => `%${hexOf(byte)}`);
    });
    return text;
  },

  evidenceIn: (text) => text.match(ESCAPE)?.length ?? 0,
};
