// Reads the bytes of a file that is not open as the text that an editor would show.
import { BadFileError, readHeader } from '../../codec/file/charsets';
import { findConflicts } from '../../codec/file/conflicts';
import type { Scheme } from '../../codec/format/schemes';
import type { Steps } from '../../text/steps';
import { slicePieces, type Text } from '../../text/chunks';
import { inferScheme } from '../../recognition/infer-scheme';
import type { UserSettings } from '../../recognition/classification';

const PIECE = 256 * 1024;
const LESS_THAN = 0x3c;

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
 * Chooses the scheme of an encoded file in the same way as for an open document.
 * @throws BadFileError
 */
export function chooseFileScheme(bytes: Uint8Array, user: UserSettings): Scheme {
  return readHeader(bytes).signature?.scheme ?? inferScheme(viewAsText(bytes), user);
}

export class MergeConflictError extends BadFileError {
  constructor() {
    super('It has a merge conflict. Resolve the conflict in the encoded file first.');
  }
}

/** @throws BadFileError */
export function* assertNoConflict(bytes: Uint8Array): Steps<void> {
  if (bytes.includes(LESS_THAN) && (yield* findConflicts(viewAsText(bytes, 'latin1'))).length > 0)
    throw new MergeConflictError();
}

/**
 * Wraps bytes as a Text that decodes only the slices that are read. Offsets count bytes, or pairs
 * of bytes in UTF-16.
 * @param narrow The encoding for a UTF-8 file's slices. With `latin1`, each byte is one character.
 */
function viewAsText(bytes: Uint8Array, narrow = 'UTF-8'): Text {
  const { charset, bomLength } = readHeader(bytes);
  const [width, label] = charset === 'UTF-8' ? [1, narrow] : [2, charset];
  const body = bytes.subarray(bomLength);
  const decoder = new TextDecoder(label, { ignoreBOM: true });
  return {
    length: Math.floor(body.length / width),
    slice: (start, end) => decoder.decode(body.subarray(start * width, end * width)),
  };
}
