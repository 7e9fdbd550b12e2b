import { ChunkDecoder } from './decode/decoder';
import { Scanner, scanText, type ScanResult, type Span } from './decode/scanner';
import { Reader, unescape } from './decode/unescape';
import { unescapeToBytes } from './decode/unescape-blocks';
import { ChunkEncoder } from './encode/encoder';
import { escapeFromStart } from './encode/escape';
import { DecodeError } from './errors';
import { headerOf, textOfFile } from './file/charsets';
import { decodingFile, encodingFile, NotBytes } from './file/file';
import { resolveProfile, type Profile } from './format/profiles';
import { DEFAULT_SCHEME, schemeNamed, type Scheme, type SchemeName } from './format/schemes';
import type { Content, Eol } from './format/sidebands';
import { readSignature } from './format/sidebands';
import { finish } from './steps';

export interface EncodeOptions {
  /** A profile or the name of one: `default` if absent. */
  readonly profile?: string | Profile;
  /** Your own profiles by name, for `profile` and `extends` to refer to. */
  readonly profiles?: Readonly<Record<string, Profile>>;
  /** The line end in soft breaks: `"\n"` if absent. */
  readonly eol?: Eol;
}

export interface ScanOptions {
  /** If absent, the scheme of a signature at the very start, or else `case-sensitive`. */
  readonly scheme?: SchemeName;
}

export interface DecodeOptions extends ScanOptions {
  /** Throw a `DecodeError` at the first problem that `scan` would report. */
  readonly strict?: boolean;
}

/** Converts text in chunks. The outputs, joined, do not depend on where the input was cut. */
export interface Incremental {
  /** Takes the next chunk, and returns the output that is settled. */
  write(chunk: string): string;
  /** Returns the rest of the output. No call may follow. */
  end(): string;
}

/** @throws ProfileError */
export function encode(text: string, options: EncodeOptions = {}): string {
  const profile = resolveProfile(options.profile, options.profiles);
  const eol = eolOf(options);
  // A single word is the usual work, and setting up for chunks would cost more than that.
  if (!profile.wrap) return escapeFromStart(checkText(text), profile, 'text');
  return new ChunkEncoder(profile, eol).write(checkText(text), true);
}

/**
 * Encodes each byte as the character of the same number.
 * @throws ProfileError
 */
export function encodeBytes(bytes: Uint8Array, options: EncodeOptions = {}): string {
  return encoderFor(options, 'bytes').writeBytes(checkBytes(bytes, 'encode'), true);
}

/** @throws DecodeError, but only if `strict` is set. */
export function decode(text: string, options: DecodeOptions = {}): string {
  return unescape(text, readerFor(text, options, 'text'));
}

/** @throws DecodeError if the result holds a character above U+00FF, which no byte could keep. */
export function decodeBytes(text: string, options: DecodeOptions = {}): Uint8Array {
  const bytes = unescapeToBytes(text, readerFor(text, options, 'bytes'));
  if (typeof bytes === 'number')
    throw new DecodeError('not-a-byte', offsetOfNonByte(text, options));
  return bytes;
}

/**
 * Gives the `.mece` file for a file: signed and wrapped, as text if it is UTF-8, or else as bytes.
 * @throws ProfileError
 */
export function encodeFile(
  bytes: Uint8Array,
  options: Omit<EncodeOptions, 'eol'> = {},
): Uint8Array {
  const profile = resolveProfile(options.profile, options.profiles);
  return finish(encodingFile(checkBytes(bytes, 'encode'), profile)).slice();
}

/**
 * Gives what a `.mece` file holds, also after it was saved with a byte-order mark or as UTF-16.
 * The `scheme` is for a file with no signature.
 * @throws DecodeError as `decode` and `decodeBytes` do, or an Error if the file is not Unicode text.
 */
export function decodeFile(bytes: Uint8Array, options: DecodeOptions = {}): Uint8Array {
  const unsigned = { scheme: schemeOf(options) ?? DEFAULT_SCHEME, content: 'text' } as const;
  const { scheme } = headerOf(checkBytes(bytes, 'decode')).signature ?? unsigned;
  const text = (): string => finish(textOfFile(bytes));
  if (options.strict) strictScanner({ scheme: scheme.name }, 'text').write(text(), true);
  try {
    return finish(decodingFile(bytes, unsigned)).bytes.slice();
  } catch (error) {
    throw error instanceof NotBytes
      ? new DecodeError('not-a-byte', offsetOfNonByte(text(), {}))
      : error;
  }
}

/** Finds every sequence, sideband and problem, with offsets. */
export function scan(text: string, options: ScanOptions = {}): ScanResult {
  return scanText(checkText(text), schemeOf(options));
}

/** @throws ProfileError */
export function createEncoder(options: EncodeOptions = {}): Incremental {
  return incremental(encoderFor(options, 'text'));
}

export function createDecoder(options: DecodeOptions = {}): Incremental {
  return incremental(decoderFor(options));
}

type Converter = Pick<ChunkEncoder, 'write'>;

function encoderFor(options: EncodeOptions, content: Content): ChunkEncoder {
  return new ChunkEncoder(
    resolveProfile(options.profile, options.profiles),
    eolOf(options),
    content,
  );
}

function eolOf({ eol = '\n' }: { readonly eol?: string }): Eol {
  if (eol === '\n' || eol === '\r\n') return eol;
  throw new RangeError('"eol" must be "\\n" or "\\r\\n".');
}

/** Checks a whole text, and tells how to read it. */
function readerFor(text: string, options: DecodeOptions, content: Content): Reader {
  checkText(text);
  if (options.strict) strictScanner(options, content).write(text, true);
  return Reader.of(schemeOf(options) ?? readSignature(text)?.scheme ?? DEFAULT_SCHEME);
}

function decoderFor(options: DecodeOptions): Converter {
  const decoder = new ChunkDecoder(schemeOf(options));
  if (!options.strict) return decoder;
  const scanner = strictScanner(options, 'text');
  return {
    write(chunk, last) {
      scanner.write(chunk, last);
      return decoder.write(chunk, last);
    },
  };
}

function strictScanner(options: ScanOptions, content: Content): Scanner {
  return new Scanner(
    schemeOf(options),
    {
      problem({ code, start }) {
        throw new DecodeError(code, start);
      },
    },
    content,
  );
}

function incremental(converter: Converter): Incremental {
  let ended = false;
  const write = (chunk: string, last: boolean): string => {
    if (ended) throw new Error('The input has ended. Create a new encoder or decoder for more.');
    ended = last;
    return converter.write(checkText(chunk), last);
  };
  return { write: (chunk) => write(chunk, false), end: () => write('', true) };
}

function schemeOf({ scheme }: ScanOptions): Scheme | undefined {
  return scheme === undefined ? undefined : schemeNamed(scheme);
}

function checkText(text: unknown): string {
  if (typeof text === 'string') return text;
  throw new TypeError(`Expected a string, but got ${text === null ? 'null' : typeof text}.`);
}

function checkBytes(bytes: Uint8Array, forStrings: string): Uint8Array {
  // Not `instanceof`, which fails on an array from another realm, as in some test runners.
  if (Object.prototype.toString.call(bytes) === '[object Uint8Array]') return bytes;
  throw new TypeError(`Expected a Uint8Array. For a string, use ${forStrings}.`);
}

function offsetOfNonByte(text: string, options: ScanOptions): number {
  const { sequences, problems } = scan(text, options);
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
