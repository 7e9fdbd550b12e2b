// Converts whole files, byte for byte.
import { ChunkDecoder, type Losses } from '../decode/decoder';
import { ChunkEncoder } from '../encode/encoder';
import { adjust, type ResolvedProfile } from '../format/profiles';
import type { Content, Signature } from '../format/sidebands';
import type { Steps } from '../steps';
import { formatCodePoint, LONE_SURROGATE } from '../strings/utf16';
import { BadFile, charsetOf, fileSignature, forEachChunk, textReader } from './charsets';
import { ByteSink } from './sink';

export const MAX_SOURCE_SIZE = 256 * 1024 * 1024;
/** A line end grows most: to 2 symbols and a soft break, which git may give a CR. */
export const MAX_ENCODED_SIZE = 7 * MAX_SOURCE_SIZE + 2 ** 20;

const DEFAULT_WRAP = 76;
const MAX_WRAP = 1000;
/** How much of a file's end is searched for line ends that were added. */
const TAIL = 256;

/**
 * Escaped under any profile, as editors and git would change them. Every line end in the file is
 * then a soft break, so converting its line ends cannot touch the data.
 */
const FRAGILE = '\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\ufeff';

export interface DecodedFile {
  readonly bytes: Uint8Array;
  readonly losses: Losses;
  /** Whether U+FFFD stands in for a lone surrogate, which UTF-8 cannot hold. */
  readonly damaged: boolean;
  /** How many bytes of raw line ends a signed source ends in: data, but often an editor's doing. */
  readonly finalLineEnd: number;
}

/** Encodes valid UTF-8 as text, and anything else as bytes. */
export function* encodeFile(source: Uint8Array, profile: ResolvedProfile): Steps<Uint8Array> {
  const wrap = Math.min(profile.wrap || DEFAULT_WRAP, MAX_WRAP);
  const forFile = adjust(profile, { signature: true, wrap, escape: FRAGILE });

  function* encodeAs(content: Content): Steps<Uint8Array> {
    const read = textReader('utf-8', 'keep');
    const encoder = new ChunkEncoder({ ...forFile, keepsLines: content === 'text' }, '\n', content);
    const sink = new ByteSink(source.length * 2.25);
    yield* forEachChunk(source, (chunk, last) => {
      sink.writeText(
        content === 'text'
          ? encoder.write(read(chunk, last), last)
          : encoder.writeBytes(chunk, last),
      );
    });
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
export function* decodeFile(source: Uint8Array, unsigned: Signature): Steps<DecodedFile> {
  const charset = charsetOf(source);
  const signature = fileSignature(source, charset);
  const { scheme, content } = signature ?? unsigned;

  const read = textReader(charset, 'drop');
  const decoder = new ChunkDecoder(scheme, content);
  const sink = new ByteSink(source.length);
  let damaged = false;
  let tail = '';
  yield* forEachChunk(source, (chunk, last) => {
    const encoded = read(chunk, last);
    tail = (tail + encoded.slice(-TAIL)).slice(-TAIL);
    if (content === 'bytes') {
      const bytes = decoder.writeBytes(encoded, last);
      sink.writeBytes(typeof bytes === 'number' ? refuseAsByte(bytes) : bytes);
    } else {
      const text = decoder.write(encoded, last);
      damaged ||= LONE_SURROGATE.test(text);
      sink.writeText(text);
    }
  });
  const finalLineEnd = (signature && /\r?\n[ \t\r\n]*$/.exec(tail)?.[0].length) ?? 0;
  return { bytes: sink.bytes, losses: decoder.losses, damaged, finalLineEnd };
}

function refuseAsByte(unit: number): never {
  throw new BadFile(
    `It should hold bytes, but holds ${formatCodePoint(unit)}, which is not one. ` +
      'Use MECE: Open Decoded Preview to read it as text.',
  );
}
