// Converts whole files, byte for byte.
import { ChunkDecoder, type Losses } from '../decode/decoder';
import { ChunkEncoder } from '../encode/encoder';
import { adjustProfile, type ResolvedProfile } from '../format/profiles';
import type { Content, Signature } from '../format/sidebands';
import type { Steps } from '../../text/steps';
import { formatCodePoint, LONE_SURROGATE } from '../../text/utf16';
import { BadFileError, forEachChunk, forEachText, readHeader } from './charsets';
import { ByteSink } from './sink';

export const MAX_SOURCE_SIZE = 256 * 1024 * 1024;
/** The worst case is a file of line ends: each becomes 2 symbols and a soft break of up to 5. */
export const MAX_ENCODED_SIZE = 7 * MAX_SOURCE_SIZE + 2 ** 20;

export const DEFAULT_WRAP = 76;
const MAX_WRAP = 1000;
/** How many characters at the end of a file are searched for trailing line ends. */
const TAIL_LENGTH = 256;
/** A line end at the end of the text, with any blank lines after it, as in `abc\n \n`. */
const TRAILING_LINE_ENDS = /\r?\n[ \t\r\n]*$/;

/**
 * Characters that editors and git may change. A file escapes them under any profile, so every raw
 * line end in it is part of a soft break, and converting line ends cannot change the data.
 */
export const UNSAFE_IN_EDITORS = '\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ufeff';

export class NotBytesError extends BadFileError {
  constructor(unit: number) {
    super(
      `The file is marked as bytes, but contains ${formatCodePoint(unit)}, which is not a byte. Open it as text to find that character.`,
    );
  }
}

export interface DecodedFile {
  readonly bytes: Uint8Array;
  readonly losses: Losses;
  /** Whether a lone surrogate, which UTF-8 cannot represent, was replaced with U+FFFD. */
  readonly hasLoneSurrogate: boolean;
  /**
   * The length of the raw line ends at the end of a signed file. They are decoded as data, but
   * often it was an editor that added them.
   */
  readonly finalLineEnd: number;
}

/** Encodes valid UTF-8 as text, and anything else as bytes. */
export function* encodeFileInSteps(
  source: Uint8Array,
  profile: ResolvedProfile,
): Steps<Uint8Array> {
  const wrap = Math.min(profile.wrap || DEFAULT_WRAP, MAX_WRAP);
  const forFile = adjustProfile(profile, { signature: true, wrap, escape: UNSAFE_IN_EDITORS });

  function* encodeAs(content: Content): Steps<Uint8Array> {
    const encoder = new ChunkEncoder({ ...forFile, keepsLines: content === 'text' }, '\n', content);
    const sink = new ByteSink(source.length * 2.25);
    yield* content === 'text'
      ? forEachText(source, 'UTF-8', (text, last) => sink.writeText(encoder.write(text, last)))
      : forEachChunk(source, (chunk, last) => sink.writeText(encoder.writeBytes(chunk, last)));
    return sink.bytes;
  }

  try {
    return yield* encodeAs('text');
  } catch (error) {
    if (error instanceof BadFileError) return yield* encodeAs('bytes');
    throw error;
  }
}

/** @param unsigned How to read a file that has no signature. */
export function* decodeFileInSteps(source: Uint8Array, unsigned: Signature): Steps<DecodedFile> {
  const { charset, bomLength, signature } = readHeader(source);
  const { scheme, content } = signature ?? unsigned;
  const decoder = new ChunkDecoder(scheme, content);
  const sink = new ByteSink(source.length);
  let hasLoneSurrogate = false;
  let tail = '';
  yield* forEachText(source.subarray(bomLength), charset, (encoded, last) => {
    tail = (tail + encoded.slice(-TAIL_LENGTH)).slice(-TAIL_LENGTH);
    if (content === 'bytes') {
      const bytes = decoder.writeBytes(encoded, last);
      if (typeof bytes === 'number') throw new NotBytesError(bytes);
      sink.writeBytes(bytes);
    } else {
      const text = decoder.write(encoded, last);
      hasLoneSurrogate ||= LONE_SURROGATE.test(text);
      sink.writeText(text);
    }
  });
  const finalLineEnd = (signature && TRAILING_LINE_ENDS.exec(tail)?.[0].length) ?? 0;
  return { bytes: sink.bytes, losses: decoder.losses, hasLoneSurrogate, finalLineEnd };
}
