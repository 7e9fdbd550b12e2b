// What the three encodings share. Each turns bytes into ASCII, and back.
import { ByteSink } from '../../codec/file/sink';
import type { Content, Eol } from '../../codec/format/sidebands';
import type { Steps } from '../../text/steps';
import { unitsToString } from '../../text/blocks';
import { splitIntoChunks, type Text } from '../../text/chunks';
import { LONE_SURROGATE } from '../../text/utf16';
import { toUtf8 } from '../../text/utf8';

export interface Format {
  readonly title: string;
  /** @throws BadInputError */
  read(text: Text): Steps<Uint8Array>;
  /** @param eol The document's line end. */
  write(bytes: Uint8Array, eol: Eol, content: Content): Steps<string>;
  /** A character that the text has both raw and escaped, if the two mean different things. */
  findMixedDelimiter?(text: Text): Steps<string | undefined>;
  /** Scores how likely it is that a text is in this encoding, to order the picker's rows. */
  scoreText(text: string): number;
}

/** Input that cannot be converted. The message goes on from "The text at this offset…". */
export class BadInputError extends Error {
  constructor(
    readonly offset: number,
    readonly quoted: string,
    message: string,
  ) {
    super(message);
  }
}

/** A string with one character for each byte, as `atob` gives. */
export type Binary = string;

export function bytesToBinary(bytes: Uint8Array): Binary {
  return unitsToString(new Uint16Array(bytes), bytes.length);
}

export function binaryToBytes(binary: Binary): Uint8Array {
  return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
}

export function byteToHex(byte: Binary): string {
  return byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0');
}

export function hexToByte(hex: string): Binary {
  return String.fromCharCode(parseInt(hex, 16));
}

/**
 * Converts a text to bytes, in pieces that `convert` can handle one at a time.
 * @param countUnfinished Says how many characters at the end of a piece must wait for the next.
 */
export function* readPieces(
  text: Text,
  countUnfinished: (piece: string) => number,
  convert: (piece: string, offset: number, last: boolean) => Binary,
): Steps<Uint8Array> {
  const sink = new ByteSink(text.length);
  let offset = 0;
  let held = '';
  for (const { chunk, last } of splitIntoChunks(text)) {
    const whole = held + chunk;
    const end = whole.length - (last ? 0 : countUnfinished(whole));
    const piece = whole.slice(0, end);
    refuseMatch(
      piece,
      offset,
      LONE_SURROGATE,
      'is half of a surrogate pair, which cannot be converted to bytes.',
    );
    sink.writeBytes(binaryToBytes(convert(piece, offset, last)));
    held = whole.slice(end);
    offset += end;
    if (!last) yield offset / text.length;
  }
  return sink.bytes;
}

/**
 * Takes characters beyond ASCII as their UTF-8 bytes. They should have been escaped, but are clear.
 */
export function encodeRawAsUtf8(piece: string): Binary {
  return piece.replace(/[\x80-\uffff]{1,1000}[\udc00-\udfff]?/g, (run) =>
    bytesToBinary(toUtf8(run)),
  );
}

export function refuseMatch(piece: string, offset: number, bad: RegExp, message: string): void {
  const found = bad.exec(piece);
  if (found) throw new BadInputError(offset + found.index, found[0], message);
}

export function refuseEncodedWord(piece: string, offset: number): void {
  refuseMatch(
    piece,
    offset,
    /=\?[\w*-]+\?[BQ]\?/i,
    "starts a mail header's encoded-word (RFC 2047), which has its own rules and charset, and cannot be converted.",
  );
}
