// Converts between a file's bytes and its text, in UTF-8 or UTF-16, a chunk at a time.
import { readSignature, SIGNATURE_LENGTH, type Signature } from '../format/sidebands';
import type { Steps } from '../../text/steps';
import { unitsToString } from '../../text/blocks';
import { mapChunks } from '../../text/chunks';
import { isLowSurrogate, LONE_SURROGATE, unitAt } from '../../text/utf16';
import { fromUtf8IfValid } from '../../text/utf8';
import { ByteSink } from './sink';

/** Bytes per chunk: small enough for one step of work and, in UTF-16, for `unitsToString`. */
const CHUNK = 16 * 1024;

export type Charset = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

/** A file that cannot be converted. The message says why, and what to do. */
export class BadFileError extends Error {}

/**
 * Calls `onChunk` with each chunk of the bytes in order, and once even if there are none.
 * @param charset If given, no chunk ends inside a character of this charset.
 */
export function* forEachChunk(
  bytes: Uint8Array,
  onChunk: (chunk: Uint8Array, last: boolean) => void,
  charset?: Charset,
): Steps<void> {
  for (let start = 0; ;) {
    const last = start + CHUNK >= bytes.length;
    const end = last ? bytes.length : findBoundary(bytes, start + CHUNK, charset);
    onChunk(bytes.subarray(start, end), last);
    if (last) return;
    start = end;
    yield start / bytes.length;
  }
}

function findBoundary(bytes: Uint8Array, limit: number, charset?: Charset): number {
  if (!charset) return limit;
  if (charset !== 'UTF-8')
    return isLowSurrogate(readUnit(bytes, limit, charset)) ? limit - 2 : limit;
  let end = limit;
  while (end > limit - 3 && bytes[end] >> 6 === 0b10) end--;
  return end;
}

/**
 * Calls `onChunk` with each chunk of the text in order. A byte-order mark is kept.
 * @throws BadFileError if a byte is not valid in the charset.
 */
export function forEachText(
  bytes: Uint8Array,
  charset: Charset,
  onChunk: (text: string, last: boolean) => void,
): Steps<void> {
  const read = (chunk: Uint8Array, last: boolean): void => {
    const text = charset === 'UTF-8' ? fromUtf8IfValid(chunk) : fromUtf16IfValid(chunk, charset);
    if (text === undefined) {
      throw new BadFileError(
        `The file is not valid ${charset}. Open it in its own encoding and save it as UTF-8.`,
      );
    }
    onChunk(text, last);
  };
  return forEachChunk(bytes, read, charset);
}

export function* isValidText(bytes: Uint8Array, charset: Charset): Steps<boolean> {
  try {
    yield* forEachText(bytes, charset, () => undefined);
    return true;
  } catch (error) {
    if (error instanceof BadFileError) return false;
    throw error;
  }
}

function fromUtf16IfValid(bytes: Uint8Array, charset: Charset): string | undefined {
  const text = fromUtf16(bytes, charset);
  return bytes.length % 2 || LONE_SURROGATE.test(text) ? undefined : text;
}

function fromUtf16(bytes: Uint8Array, charset: Charset): string {
  const units = new Uint16Array(bytes.length >> 1);
  for (let i = 0; i < units.length; i++) units[i] = readUnit(bytes, 2 * i, charset);
  return unitsToString(units, units.length);
}

function readUnit(bytes: Uint8Array, at: number, charset: Charset): number {
  return charset === 'UTF-16LE'
    ? bytes[at] | (bytes[at + 1] << 8)
    : (bytes[at] << 8) | bytes[at + 1];
}

/** How a `.mece` file was saved, and its signature. */
export interface Header {
  readonly charset: Charset;
  /** The length of the byte-order mark, in bytes. */
  readonly bomLength: number;
  readonly signature: Signature | undefined;
}

/**
 * Detects the charset from a byte-order mark, or else from the zero bytes around a signature.
 * @throws BadFileError
 */
export function readHeader(bytes: Uint8Array): Header {
  const createHeader = (charset: Charset, bomLength: number): Header => {
    const first = bytes.subarray(bomLength, bomLength + 2 * SIGNATURE_LENGTH);
    const symbols = charset === 'UTF-8' ? String.fromCharCode(...first) : fromUtf16(first, charset);
    return { charset, bomLength, signature: readSignature(symbols) };
  };
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff') {
    throw new BadFileError('The file is saved as UTF-32. Save it as UTF-8.');
  }
  if (start.startsWith('\xff\xfe')) return createHeader('UTF-16LE', 2);
  if (start.startsWith('\xfe\xff')) return createHeader('UTF-16BE', 2);

  const zeros = Array.from(start, (byte) => (byte === '\0' ? '0' : 'x')).join('');
  if (zeros !== 'x0x0' && zeros !== '0x0x')
    return createHeader('UTF-8', start.startsWith('\xef\xbb\xbf') ? 3 : 0);
  const unmarked = createHeader(zeros === 'x0x0' ? 'UTF-16LE' : 'UTF-16BE', 0);
  if (unmarked.signature) return unmarked;
  throw new BadFileError(
    'The file looks like UTF-16, but has no byte-order mark. Save it as UTF-8.',
  );
}

/** Returns all of a `.mece` file's text, without any byte-order mark. */
export function* readFileText(bytes: Uint8Array): Steps<string> {
  const { charset, bomLength } = readHeader(bytes);
  let whole = '';
  yield* forEachText(bytes.subarray(bomLength), charset, (text) => (whole += text));
  return whole;
}

/** Returns `text` as the bytes of a file, with the charset and byte-order mark of `file`. */
export function* replaceFileText(file: Uint8Array, text: string): Steps<Uint8Array> {
  const { charset, bomLength } = readHeader(file);
  const sink = new ByteSink(2 * text.length + bomLength);
  sink.writeBytes(file.subarray(0, bomLength));
  yield* mapChunks(text, (chunk) => {
    if (charset === 'UTF-8') sink.writeText(chunk);
    else sink.writeBytes(toUtf16(chunk, charset));
    return '';
  });
  return sink.bytes;
}

function toUtf16(text: string, charset: Charset): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++)
    view.setUint16(2 * i, unitAt(text, i), charset === 'UTF-16LE');
  return new Uint8Array(view.buffer);
}
