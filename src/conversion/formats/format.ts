// The interface and helpers shared by base64, percent-encoding and quoted-printable.
import { ByteSink } from '../../codec/file/sink';
import type { Content, Eol } from '../../codec/format/sidebands';
import type { Steps } from '../../text/steps';
import { unitsToString } from '../../text/blocks';
import { splitIntoChunks, type Text } from '../../text/chunks';
import { LONE_SURROGATE } from '../../text/utf16';
import { toUtf8 } from '../../text/utf8';

/** The start of an encoded-word in a mail header, such as `=?UTF-8?Q?`. */
const ENCODED_WORD_START = /=\?[\w*-]+\?[BQ]\?/i;

export interface Format {
  readonly title: string;
  /** @throws BadInputError */
  read(text: Text): Steps<Uint8Array>;
  /** @param eol The document's line end. */
  write(bytes: Uint8Array, eol: Eol, content: Content): Steps<string>;
  /** Finds a delimiter that occurs both raw and escaped, such as the `&` in `a&b%26c`. */
  findMixedDelimiter?(text: Text): Steps<string | undefined>;
  /** Scores how likely it is that a text is in this encoding, to order the picker's rows. */
  scoreText(text: string): number;
}

/** Input that cannot be converted. The message completes `"%zz" at line 1, column 5 …`. */
export class BadInputError extends Error {
  constructor(
    readonly offset: number,
    readonly quoted: string,
    message: string,
  ) {
    super(message);
  }
}

/** A string with one character for each byte, like the result of `atob`. */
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
 * @param countUnfinished Counts the characters at the end of a piece that belong with the next.
 */
export function* readPieces(
  text: Text,
  countUnfinished: (piece: string) => number,
  convert: (piece: string, offset: number, last: boolean) => Binary,
): Steps<Uint8Array> {
  const sink = new ByteSink(text.length);
  let offset = 0;
  let unfinished = '';
  for (const { chunk, last } of splitIntoChunks(text)) {
    const whole = unfinished + chunk;
    const end = whole.length - (last ? 0 : countUnfinished(whole));
    const piece = whole.slice(0, end);
    refuseMatch(
      piece,
      offset,
      LONE_SURROGATE,
      'is half of a surrogate pair, which cannot be converted to bytes.',
    );
    sink.writeBytes(binaryToBytes(convert(piece, offset, last)));
    unfinished = whole.slice(end);
    offset += end;
    if (!last) yield offset / text.length;
  }
  return sink.bytes;
}

/**
 * Converts non-ASCII characters to their UTF-8 bytes. They should have been escaped, but their
 * meaning is clear.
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
    ENCODED_WORD_START,
    "starts a mail header's encoded-word (RFC 2047), which has its own rules and charset, and cannot be converted.",
  );
}
