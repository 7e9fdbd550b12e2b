// Reads the bytes of a file that is not open as the text that an editor would show.
import { BadFileError, readHeader } from '../../codec/file/charsets';
import type { Scheme } from '../../codec/format/schemes';
import type { Steps } from '../../codec/steps';
import { slicePieces, type Text } from '../../codec/strings/chunks';
import { chooseScheme } from '../../recognition/whole-text';

const PIECE = 256 * 1024;

/** @returns Undefined for a binary file. */
export function* readAsText(bytes: Uint8Array): Steps<Text | undefined> {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(readHeader(bytes).charset);
  } catch (error) {
    if (error instanceof BadFileError) return undefined;
    throw error;
  }
  const pieces: string[] = [];
  let length = 0;
  for (let start = 0; start < bytes.length; start += PIECE) {
    if (start > 0) yield start / bytes.length;
    const piece = decoder.decode(bytes.subarray(start, start + PIECE), {
      stream: start + PIECE < bytes.length,
    });
    if (piece.includes('\0')) return undefined;
    pieces.push(piece);
    length += piece.length;
  }
  return { length, slice: (start, end) => slicePieces(pieces, start, end) };
}

/**
 * The scheme of a file that holds MECE, chosen as it is for an open document.
 * @throws BadFileError
 */
export function chooseFileScheme(bytes: Uint8Array, active: Scheme): Scheme {
  const { charset, bomLength, signature } = readHeader(bytes);
  // Only samples are read, so the file is not decoded, and a byte or two stand for each character.
  const width = charset === 'UTF-8' ? 1 : 2;
  const body = bytes.subarray(bomLength);
  const text: Text = {
    length: Math.floor(body.length / width),
    slice: (start, end) =>
      new TextDecoder(charset).decode(body.subarray(start * width, end * width)),
  };
  return signature?.scheme ?? chooseScheme(text, active);
}
