// Reads the bytes of a file that is not open as the text that an editor would show.
import { BadFileError, readHeader } from '../../codec/file/charsets';
import type { Steps } from '../../codec/steps';
import { slicePieces, type Text } from '../../codec/strings/chunks';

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
