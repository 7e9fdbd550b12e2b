// Converts between MECE and another encoding, through the bytes that both stand for.
import { OffsetMap } from '../../codec/decode/offsets';
import { Reader } from '../../codec/decode/reader';
import { ChunkEncoder } from '../../codec/encode/encoder';
import { forEachChunk, forEachText, isValidText } from '../../codec/file/charsets';
import { UNSAFE_IN_EDITORS } from '../../codec/file/file';
import { ByteSink } from '../../codec/file/sink';
import { adjustProfile } from '../../codec/format/profiles';
import { runToEnd, type Steps } from '../../codec/steps';
import { splitIntoChunks, type Text } from '../../codec/strings/chunks';
import { formatCodePoint, LONE_SURROGATE } from '../../codec/strings/utf16';
import {
  decodeText,
  findSignature,
  getScheme,
  type Context,
  type Converted,
} from '../../editor/editing/conversions';
import { base64 } from './base64';
import { BadInputError, binaryToBytes, type Format } from './format';
import { percent } from './percent';
import { quotedPrintable } from './quoted-printable';

export const FORMATS: ReadonlyMap<unknown, Format> = new Map([
  ['percent', percent],
  ['quoted-printable', quotedPrintable],
  ['base64', base64],
]);

/** Bytes that are not UTF-8 are written as bytes, under their signature. */
export function* convertToMece(format: Format, text: Text, context: Context): Steps<Converted> {
  const bytes = yield* format.read(text);
  const scheme = getScheme(context);
  const amidBytes = context.signed?.content === 'bytes';
  const content = !amidBytes && (yield* isValidText(bytes, 'UTF-8')) ? 'text' : 'bytes';
  const profile =
    content === 'text'
      ? context.profile
      : adjustProfile(context.profile, { signature: !amidBytes, escape: UNSAFE_IN_EDITORS });
  const encoder = new ChunkEncoder({ ...profile, scheme }, context.eol, content);
  let encoded = '';
  yield* content === 'text'
    ? forEachText(bytes, 'UTF-8', (chunk, last) => (encoded += encoder.write(chunk, last)))
    : forEachChunk(bytes, (chunk, last) => (encoded += encoder.writeBytes(chunk, last)));
  return { text: encoded, scheme };
}

/** @throws BadInputError if the MECE holds a character that has no bytes. */
export function* convertFromMece(format: Format, text: Text, context: Context): Steps<Converted> {
  const { text: decoded, losses } = yield* decodeText(text, context);
  const signed = findSignature(text, context);
  const content = signed?.content ?? 'text';
  const [bad, problem] =
    content === 'text'
      ? [LONE_SURROGATE, 'half of a surrogate pair, which has no bytes']
      : [/[\u0100-\uffff]/, 'which is no byte, though its signature says bytes'];

  const sink = new ByteSink(decoded.length);
  let done = 0;
  for (const { chunk } of splitIntoChunks(decoded)) {
    const found = bad.exec(chunk);
    if (found) {
      const offsets = new OffsetMap(
        text.slice(0, text.length),
        Reader.of(getScheme({ ...context, signed })),
      );
      yield* offsets.skipTowards(done + found.index);
      const start = offsets.findStart(done + found.index);
      const quoted = text.slice(start, offsets.findEnd(done + found.index + 1));
      throw new BadInputError(
        start,
        quoted,
        `is ${formatCodePoint(found[0].charCodeAt(0))}, ${problem}.`,
      );
    }
    if (content === 'text') sink.writeText(chunk);
    else sink.writeBytes(binaryToBytes(chunk));
    yield (done += chunk.length) / (decoded.length || 1);
  }
  return { text: yield* format.write(sink.bytes, context.eol, content), losses };
}

/**
 * Guesses the format to offer first: base64 for bytes, quoted-printable for lines, or else percent.
 */
export function guessWantedFormat(text: string, context: Context): Format {
  if (findSignature(text, context)?.content === 'bytes') return base64;
  return runToEnd(decodeText(text, context)).text.includes('\n') ? quotedPrintable : percent;
}
