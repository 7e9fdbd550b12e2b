// Converts whole files, byte for byte.
import { ChunkDecoder } from '../codec/decoder';
import { ChunkEncoder } from '../codec/encoder';
import { adjust, type ResolvedProfile } from '../codec/profiles';
import type { Signature } from '../codec/sidebands';
import { formatCodePoint } from '../codec/utf16';
import { LONE_SURROGATE } from '../text/damage';
import { ByteSink } from './sink';
import { BadFile, charsetOf, forEachChunk, signatureOf, textReader, type Pause } from './source';

export const MAX_SOURCE_SIZE = 256 * 1024 * 1024;
/** A byte takes 2 symbols at most, and the narrowest wrapping less than doubles that. */
export const MAX_ENCODED_SIZE = 4 * MAX_SOURCE_SIZE;

const DEFAULT_WRAP = 76;
const MAX_WRAP = 1000;

/**
 * Escaped under any profile, as editors and git would change them. Every line end in the file is
 * then a soft break, so converting its line ends cannot touch the data.
 */
const FRAGILE = '\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ufeff';

export interface ConvertedFile {
  readonly bytes: Uint8Array;
  /** How many invalid sequences were discarded on the way. */
  readonly discarded: number;
  /** Whether U+FFFD stands in for a lone surrogate, which UTF-8 cannot hold. */
  readonly damaged: boolean;
  /** Whether a signed source ends in a raw line end. That is data, but often an editor's doing. */
  readonly finalLineEnd: boolean;
}

/** Encodes valid UTF-8 as text, and anything else as bytes. */
export async function encodeFile(
  source: Uint8Array,
  profile: ResolvedProfile,
  pause: Pause,
): Promise<ConvertedFile> {
  const wrap = Math.min(profile.wrap || DEFAULT_WRAP, MAX_WRAP);
  const forFile = adjust(profile, { signature: true, wrap, escape: FRAGILE });

  async function encodeAs(content: Signature['content']): Promise<ConvertedFile> {
    const read = textReader('utf-8', 'keep');
    const encoder = new ChunkEncoder(forFile, '\n', content);
    const sink = new ByteSink(source.length * 2.25);
    await forEachChunk(source, pause, (chunk, last) => {
      sink.writeText(
        content === 'text'
          ? encoder.write(read(chunk, last), last)
          : encoder.writeBytes(chunk, last),
      );
    });
    return { bytes: sink.bytes, discarded: 0, damaged: false, finalLineEnd: false };
  }

  return encodeAs('text').catch((error: unknown) => {
    if (error instanceof BadFile) return encodeAs('bytes');
    throw error;
  });
}

/** @param unsigned How to read a file that has no signature. */
export async function decodeFile(
  source: Uint8Array,
  unsigned: Signature,
  pause: Pause,
): Promise<ConvertedFile> {
  const charset = charsetOf(source);
  const signature = signatureOf(source, charset);
  const { scheme, content } = signature ?? unsigned;

  const read = textReader(charset, 'drop');
  const decoder = new ChunkDecoder(scheme);
  const sink = new ByteSink(source.length);
  let damaged = false;
  let finalLineEnd = false;
  await forEachChunk(source, pause, (chunk, last) => {
    const encoded = read(chunk, last);
    if (last && signature) finalLineEnd = /\n[ \t]*$/.test(encoded);
    if (content === 'bytes') {
      const bytes = decoder.writeBytes(encoded, last);
      sink.writeBytes(typeof bytes === 'number' ? refuseAsByte(bytes) : bytes);
    } else {
      const text = decoder.write(encoded, last);
      damaged ||= LONE_SURROGATE.test(text);
      sink.writeText(text);
    }
  });
  return { bytes: sink.bytes, discarded: decoder.invalidSequences, damaged, finalLineEnd };
}

function refuseAsByte(unit: number): never {
  throw new BadFile(
    `It should hold bytes, but holds ${formatCodePoint(unit)}, which is not one. ` +
      'Use MECE: Open Decoded Preview to read it as text.',
  );
}
