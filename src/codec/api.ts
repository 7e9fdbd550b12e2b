// The library's functions. Each accepts the name of a profile in place of an options object. The
// decoding functions also accept the name of a scheme.
import { ChunkDecoder } from './decode/decoder';
import { Reader } from './decode/reader';
import { Scanner, scanText, type Problem, type ScanResult } from './decode/scanner';
import { unescape } from './decode/unescape';
import { unescapeToBytes } from './decode/unescape-blocks';
import { ChunkEncoder } from './encode/encoder';
import { escapeFromStart } from './encode/escape';
import { DecodeError } from './errors';
import { readFileText, readHeader } from './file/charsets';
import { decodeFileInSteps, encodeFileInSteps, NotBytesError } from './file/file';
import type { Scheme } from './format/schemes';
import { SIGNATURE_LENGTH, type Content } from './format/sidebands';
import {
  readEol,
  readProfile,
  readScheme,
  readUnsignedScheme,
  toDecodeOptions,
  toEncodeOptions,
  type DecodeOptions,
  type EncodeOptions,
  type ScanOptions,
} from './options';
import { runToEnd } from '../text/steps';
import type { Span } from '../text/span';

/** Converts text in chunks. The outputs, joined, do not depend on where the input was cut. */
export interface Incremental {
  /** Adds the next chunk, and returns the output that later input cannot change. */
  write(chunk: string): string;
  /** Returns the rest of the output. Neither method may be called afterwards. */
  end(): string;
}

/** @throws ProfileError */
export function encode(text: string, options?: EncodeOptions | string): string {
  const given = toEncodeOptions(options);
  const profile = readProfile(given);
  const eol = readEol(given);
  // Most calls encode a single word, which takes less time than setting up a chunk encoder.
  if (!profile.wrap) return escapeFromStart(checkText(text), profile, 'text');
  return new ChunkEncoder(profile, eol).write(checkText(text), true);
}

/**
 * Encodes each byte as the character with the same code, from U+0000 to U+00FF.
 * @throws ProfileError
 */
export function encodeBytes(bytes: Uint8Array, options?: EncodeOptions | string): string {
  return createChunkEncoder(options, 'bytes').writeBytes(checkBytes(bytes, 'encode'), true);
}

/** @throws ProfileError, or DecodeError if `strict` is set. */
export function decode(text: string, options?: DecodeOptions | string): string {
  return unescape(text, prepareReader(text, options, 'text'));
}

/** @throws DecodeError if the result contains a character above U+00FF, which is not a byte. */
export function decodeBytes(text: string, options?: DecodeOptions | string): Uint8Array {
  const reader = prepareReader(text, options, 'bytes');
  const bytes = unescapeToBytes(text, reader);
  if (typeof bytes === 'number')
    throw new DecodeError('not-a-byte', findNonByte(text, reader.scheme));
  return bytes;
}

/**
 * Converts a file's bytes to a `.mece` file, signed and wrapped. Valid UTF-8 is encoded as text,
 * and anything else as bytes.
 * @throws ProfileError
 */
export function encodeFile(
  bytes: Uint8Array,
  options?: Omit<EncodeOptions, 'eol'> | string,
): Uint8Array {
  const profile = readProfile(toEncodeOptions(options));
  return runToEnd(encodeFileInSteps(checkBytes(bytes, 'encode'), profile)).slice();
}

/**
 * Converts a `.mece` file back to the original bytes, even if it was saved with a byte-order mark
 * or as UTF-16. `scheme` and `profile` apply only to a file with no signature.
 * @throws DecodeError as `decode` and `decodeBytes` do, or an Error if the file is not Unicode
 * text.
 */
export function decodeFile(bytes: Uint8Array, options?: DecodeOptions | string): Uint8Array {
  const given = toDecodeOptions(options);
  const unsigned = { scheme: readUnsignedScheme(given), content: 'text' } as const;
  const { scheme } = readHeader(checkBytes(bytes, 'decode')).signature ?? unsigned;
  const readText = (): string => runToEnd(readFileText(bytes));
  if (given.strict) createStrictScanner(scheme, 'text').write(readText(), true);
  try {
    return runToEnd(decodeFileInSteps(bytes, unsigned)).bytes.slice();
  } catch (error) {
    throw error instanceof NotBytesError
      ? new DecodeError('not-a-byte', findNonByte(readText(), scheme))
      : error;
  }
}

/** Finds every sequence, sideband and problem, with offsets. */
export function scan(text: string, options?: ScanOptions | string): ScanResult {
  return scanText(text, readScheme(checkText(text), toDecodeOptions(options)));
}

/** @throws ProfileError */
export function createEncoder(options?: EncodeOptions | string): Incremental {
  const encoder = createChunkEncoder(options, 'text');
  return toIncremental((chunk, last) => encoder.write(chunk, last));
}

/** @throws ProfileError */
export function createDecoder(options?: DecodeOptions | string): Incremental {
  const given = toDecodeOptions(options);
  // Reject a bad option now, instead of at the first chunk.
  readUnsignedScheme(given);
  // Input is buffered in `start` until it is long enough to check for a signature.
  let start = '';
  let decoder: ChunkDecoder | undefined;
  let scanner: Scanner | undefined;
  return toIncremental((chunk, last) => {
    const text = start + chunk;
    start = !decoder && !last && text.length < SIGNATURE_LENGTH ? text : '';
    if (text === start && !last) return '';
    if (!decoder) {
      const scheme = readScheme(text, given);
      decoder = new ChunkDecoder(scheme);
      if (given.strict) scanner = createStrictScanner(scheme, 'text');
    }
    scanner?.write(text, last);
    return decoder.write(text, last);
  });
}

function createChunkEncoder(
  options: EncodeOptions | string | undefined,
  content: Content,
): ChunkEncoder {
  const given = toEncodeOptions(options);
  return new ChunkEncoder(readProfile(given), readEol(given), content);
}

/** Returns the reader for a text's scheme. With `strict`, throws if the text has a problem. */
function prepareReader(
  text: string,
  options: DecodeOptions | string | undefined,
  content: Content,
): Reader {
  const given = toDecodeOptions(options);
  const scheme = readScheme(checkText(text), given);
  if (given.strict) createStrictScanner(scheme, content).write(text, true);
  return Reader.of(scheme);
}

function createStrictScanner(scheme: Scheme, content: Content): Scanner {
  const problem = ({ code, start }: Problem): never => {
    throw new DecodeError(code, start);
  };
  return new Scanner(scheme, { problem }, content);
}

function toIncremental(convert: (chunk: string, last: boolean) => string): Incremental {
  let ended = false;
  const write = (chunk: string, last: boolean): string => {
    if (ended) throw new Error('The input has ended. Create a new encoder or decoder for more.');
    ended = last;
    return convert(checkText(chunk), last);
  };
  return { write: (chunk) => write(chunk, false), end: () => write('', true) };
}

function checkText(text: unknown): string {
  if (typeof text === 'string') return text;
  throw new TypeError(`Expected a string, but got ${text === null ? 'null' : typeof text}.`);
}

function checkBytes(bytes: Uint8Array, stringFunction: string): Uint8Array {
  // Not `instanceof`, which fails on an array from another realm, as in some test runners.
  if (Object.prototype.toString.call(bytes) === '[object Uint8Array]') return bytes;
  throw new TypeError(`Expected a Uint8Array. For a string, use ${stringFunction}.`);
}

/** Returns the offset of the first character, plain or escaped, that is above U+00FF. */
function findNonByte(text: string, scheme: Scheme): number {
  const { sequences, problems } = scanText(text, scheme);
  const escaped = sequences.find(({ unit }) => unit > 0xff)?.start ?? text.length;
  // An invalid sequence may discard a plain character, which then never reaches the result.
  let next = 0;
  for (let offset = 0; offset < escaped; offset++) {
    const problem: Span | undefined = problems.at(next);
    if (problem?.start === offset) offset = problems[next++].end - 1;
    else if (text.charCodeAt(offset) > 0xff) return offset;
  }
  return escaped;
}
