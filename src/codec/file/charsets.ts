// A file's bytes as text, a chunk at a time.
import { readSignature, SIGNATURE_LENGTH, type Signature } from '../format/sidebands';
import type { Steps } from '../steps';
import { stringOfUnits, unitAt } from '../strings/blocks';
import { mapChunks } from '../strings/chunks';
import { isLowSurrogate, LONE_SURROGATE } from '../strings/utf16';
import { fromUtf8IfValid } from '../strings/utf8';
import { ByteSink } from './sink';

/** Little enough for a step, and for one block of UTF-16. */
const CHUNK = 16 * 1024;

export type Charset = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE';

/** A file that cannot be converted. The message says why, and what to do. */
export class BadFile extends Error {}

/**
 * Gives the bytes to `take` in order, in one chunk at least.
 * @param charset If given, no chunk ends inside one of its characters.
 */
export function* forEachChunk(
  bytes: Uint8Array,
  take: (chunk: Uint8Array, last: boolean) => void,
  charset?: Charset,
): Steps<void> {
  for (let start = 0; ;) {
    const last = start + CHUNK >= bytes.length;
    const end = last ? bytes.length : boundaryUpTo(bytes, start + CHUNK, charset);
    take(bytes.subarray(start, end), last);
    if (last) return;
    start = end;
    yield start / bytes.length;
  }
}

function boundaryUpTo(bytes: Uint8Array, limit: number, charset?: Charset): number {
  if (!charset) return limit;
  if (charset !== 'UTF-8') return isLowSurrogate(unitOf(bytes, limit, charset)) ? limit - 2 : limit;
  let end = limit;
  while (end > limit - 3 && bytes[end] >> 6 === 0b10) end--;
  return end;
}

/**
 * Gives the text to `take` in order, with its byte-order mark if it has one.
 * @throws BadFile rather than replace a byte.
 */
export function forEachText(
  bytes: Uint8Array,
  charset: Charset,
  take: (text: string, last: boolean) => void,
): Steps<void> {
  const read = (chunk: Uint8Array, last: boolean): void => {
    const text = charset === 'UTF-8' ? fromUtf8IfValid(chunk) : fromUtf16IfValid(chunk, charset);
    if (text === undefined) {
      throw new BadFile(
        `The file is not valid ${charset}. Open it in its own encoding and save it as UTF-8.`,
      );
    }
    take(text, last);
  };
  return forEachChunk(bytes, read, charset);
}

export function* isUtf8(bytes: Uint8Array): Steps<boolean> {
  try {
    yield* forEachText(bytes, 'UTF-8', () => undefined);
    return true;
  } catch (error) {
    if (error instanceof BadFile) return false;
    throw error;
  }
}

function fromUtf16IfValid(bytes: Uint8Array, charset: Charset): string | undefined {
  const text = fromUtf16(bytes, charset);
  return bytes.length % 2 || LONE_SURROGATE.test(text) ? undefined : text;
}

function fromUtf16(bytes: Uint8Array, charset: Charset): string {
  const units = new Uint16Array(bytes.length >> 1);
  for (let i = 0; i < units.length; i++) units[i] = unitOf(bytes, 2 * i, charset);
  return stringOfUnits(units, units.length);
}

function unitOf(bytes: Uint8Array, at: number, charset: Charset): number {
  return charset === 'UTF-16LE'
    ? bytes[at] | (bytes[at + 1] << 8)
    : (bytes[at] << 8) | bytes[at + 1];
}

/** How a `.mece` file was saved, and what it says that it holds. */
export interface Header {
  readonly charset: Charset;
  /** The length in bytes of its byte-order mark. */
  readonly bom: number;
  readonly signature: Signature | undefined;
}

/**
 * The charset is told by a byte-order mark, or by how the signature is spelt.
 * @throws BadFile
 */
export function headerOf(bytes: Uint8Array): Header {
  const header = (charset: Charset, bom: number): Header => {
    const first = bytes.subarray(bom, bom + 2 * SIGNATURE_LENGTH);
    const symbols = charset === 'UTF-8' ? String.fromCharCode(...first) : fromUtf16(first, charset);
    return { charset, bom, signature: readSignature(symbols) };
  };
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === '\xff\xfe\0\0' || start === '\0\0\xfe\xff') {
    throw new BadFile('The file is saved as UTF-32. Save it as UTF-8.');
  }
  if (start.startsWith('\xff\xfe')) return header('UTF-16LE', 2);
  if (start.startsWith('\xfe\xff')) return header('UTF-16BE', 2);

  const zeros = Array.from(start, (byte) => (byte === '\0' ? '0' : 'x')).join('');
  if (zeros !== 'x0x0' && zeros !== '0x0x')
    return header('UTF-8', start.startsWith('\xef\xbb\xbf') ? 3 : 0);
  const unmarked = header(zeros === 'x0x0' ? 'UTF-16LE' : 'UTF-16BE', 0);
  if (unmarked.signature) return unmarked;
  throw new BadFile('The file looks like UTF-16, but has no byte-order mark. Save it as UTF-8.');
}

/** All of a `.mece` file's text, after any byte-order mark. */
export function* textOfFile(bytes: Uint8Array): Steps<string> {
  const { charset, bom } = headerOf(bytes);
  let whole = '';
  yield* forEachText(bytes.subarray(bom), charset, (text) => (whole += text));
  return whole;
}

/** The bytes of a file like this one, with its charset and byte-order mark, but with other text. */
export function* withText(file: Uint8Array, text: string): Steps<Uint8Array> {
  const { charset, bom } = headerOf(file);
  const sink = new ByteSink(2 * text.length + bom);
  sink.writeBytes(file.subarray(0, bom));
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
