// Converts whole files, byte for byte.
import { ChunkDecoder, type Losses } from '../decode/decoder';
import { ChunkEncoder } from '../encode/encoder';
import { adjust, type ResolvedProfile } from '../format/profiles';
import type { Content, Signature } from '../format/sidebands';
import type { Steps } from '../steps';
import { formatCodePoint, LONE_SURROGATE } from '../strings/utf16';
import { BadFile, forEachChunk, forEachText, headerOf } from './charsets';
import { ByteSink } from './sink';

export const MAX_SOURCE_SIZE = 256 * 1024 * 1024;
/** A line end grows most: to 2 symbols and a soft break, which git may give a CR. */
export const MAX_ENCODED_SIZE = 7 * MAX_SOURCE_SIZE + 2 ** 20;

export const DEFAULT_WRAP = 76;
const MAX_WRAP = 1000;
/** How much of a file's end is searched for line ends that were added. */
const TAIL = 256;

/**
 * Escaped under any profile, as editors and git would change them. Every line end in the file is
 * then a soft break, so converting its line ends cannot touch the data.
 */
export const FRAGILE = '\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ufeff';

export class NotBytes extends BadFile {
  constructor(unit: number) {
    super(
      `The file should hold bytes, but holds ${formatCodePoint(unit)}, which is not one. Open it as text to see where.`,
    );
  }
}

export interface DecodedFile {
  readonly bytes: Uint8Array;
  readonly losses: Losses;
  /** Whether U+FFFD stands in for a lone surrogate, which UTF-8 cannot hold. */
  readonly damaged: boolean;
  /** How many bytes of raw line ends a signed source ends in: data, but often an editor's doing. */
  readonly finalLineEnd: number;
}

/** Encodes valid UTF-8 as text, and anything else as bytes. */
export function* encodingFile(source: Uint8Array, profile: ResolvedProfile): Steps<Uint8Array> {
  const wrap = Math.min(profile.wrap || DEFAULT_WRAP, MAX_WRAP);
  const forFile = adjust(profile, { signature: true, wrap, escape: FRAGILE });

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
    if (error instanceof BadFile) return yield* encodeAs('bytes');
    throw error;
  }
}

/** @param unsigned How to read a file that has no signature. */
export function* decodingFile(source: Uint8Array, unsigned: Signature): Steps<DecodedFile> {
  const { charset, bom, signature } = headerOf(source);
  const { scheme, content } = signature ?? unsigned;
  const decoder = new ChunkDecoder(scheme, content);
  const sink = new ByteSink(source.length);
  let damaged = false;
  let tail = '';
  yield* forEachText(source.subarray(bom), charset, (encoded, last) => {
    tail = (tail + encoded.slice(-TAIL)).slice(-TAIL);
    if (content === 'bytes') {
      const bytes = decoder.writeBytes(encoded, last);
      if (typeof bytes === 'number') throw new NotBytes(bytes);
      sink.writeBytes(bytes);
    } else {
      const text = decoder.write(encoded, last);
      damaged ||= LONE_SURROGATE.test(text);
      sink.writeText(text);
    }
  });
  const finalLineEnd = (signature && /\r?\n[ \t\r\n]*$/.exec(tail)?.[0].length) ?? 0;
  return { bytes: sink.bytes, losses: decoder.losses, damaged, finalLineEnd };
}
