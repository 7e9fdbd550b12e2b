import { ChunkDecoder } from './decode/decoder';
import { Scanner, scanText, type ScanResult, type Span } from './decode/scanner';
import { ChunkEncoder } from './encode/encoder';
import { DecodeError } from './errors';
import { resolveProfile, type Profile } from './format/profiles';
import { schemeNamed, type Scheme, type SchemeName } from './format/schemes';
import type { Content, Eol } from './format/sidebands';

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
  return encoderFor(options, 'text').write(checkText(text), true);
}

/**
 * Encodes each byte as the character of the same number.
 * @throws ProfileError
 */
export function encodeBytes(bytes: Uint8Array, options: EncodeOptions = {}): string {
  // Not `instanceof`, which fails on an array from another realm, as in some test runners.
  if (Object.prototype.toString.call(bytes) !== '[object Uint8Array]') {
    throw new TypeError('Expected a Uint8Array. For a string, use encode.');
  }
  return encoderFor(options, 'bytes').writeBytes(bytes, true);
}

/** @throws DecodeError, but only if `strict` is set. */
export function decode(text: string, options: DecodeOptions = {}): string {
  return decoderFor(options).write(checkText(text), true);
}

/** @throws DecodeError if the result holds a character above U+00FF, which no byte could keep. */
export function decodeBytes(text: string, options: DecodeOptions = {}): Uint8Array {
  checkText(text);
  if (options.strict) strictScanner(options, 'bytes').write(text, true);
  const bytes = new ChunkDecoder(schemeOf(options)).writeBytes(text, true);
  if (typeof bytes === 'number')
    throw new DecodeError('not-a-byte', offsetOfNonByte(text, options));
  return bytes;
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
  const { profile, profiles, eol = '\n' } = options;
  if (!['\n', '\r\n'].includes(eol)) throw new RangeError('"eol" must be "\\n" or "\\r\\n".');
  return new ChunkEncoder(resolveProfile(profile, profiles), eol, content);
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
