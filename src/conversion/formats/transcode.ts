// Converts between MECE and another encoding, by way of the bytes that both represent.
import { OffsetMap } from '../../codec/decode/offsets';
import { Reader } from '../../codec/decode/reader';
import { ChunkEncoder } from '../../codec/encode/encoder';
import { forEachChunk, forEachText, isValidText } from '../../codec/file/charsets';
import { UNSAFE_IN_EDITORS } from '../../codec/file/file';
import { ByteSink } from '../../codec/file/sink';
import { adjustProfile } from '../../codec/format/profiles';
import type { Steps } from '../../text/steps';
import { splitIntoChunks, type Text } from '../../text/chunks';
import { formatCodePoint, LONE_SURROGATE } from '../../text/utf16';
import { decodeWith } from '../../recognition/encoder-output';
import { findRawOffset } from '../../syntax/serialize';
import type { Context } from '../choose-profile';
import { decodeText, ENCODE, type Conversion, type Converted } from '../conversions';
import { addRisk, LOST_CHARACTER, type Risk } from '../risks';
import { Refusal } from '../refusal';
import type { Target } from '../target';
import { REPLACEMENT_CHARACTER } from '../unsafe-characters';
import { base64 } from './base64';
import { BadInputError, binaryToBytes, type Format } from './format';
import { percent } from './percent';
import { quotedPrintable } from './quoted-printable';

export const FORMATS: ReadonlyMap<unknown, Format> = new Map([
  ['percent', percent],
  ['quoted-printable', quotedPrintable],
  ['base64', base64],
]);

export function findFormat(name: unknown): Format {
  const format = FORMATS.get(name);
  if (format) return format;
  throw new Refusal(
    `Unknown format ${JSON.stringify(name)}. Use ${[...FORMATS.keys()].join(', ')}.`,
  );
}

/** Refuses input that a format cannot convert. The picker shows only the `reason`. */
export class BadInputRefusal extends Refusal {
  constructor(readonly reason: string) {
    super(`${reason} Nothing was changed.`);
  }
}

export function createConversionFrom(format: Format): Conversion {
  return {
    verb: 'Convert',
    reads: 'plain',
    *convert(text, context, target, source) {
      const steps = convertToMece(format, text, context);
      if (!source.columnProfile) return yield* withErrorPositions(source.text, target, steps);
      // One plain value, such as `100% Love`, must not stop the rest of its column.
      try {
        return yield* steps;
      } catch (error) {
        if (!(error instanceof BadInputError)) throw error;
        const encoded = yield* ENCODE.convert(text, context, target, source);
        return addRisk(encoded, { cause: 'not-in-format' });
      }
    },
  };
}

export function createConversionTo(format: Format): Conversion {
  return {
    verb: 'Convert',
    reads: 'mece',
    convert: (text, context, target, source) =>
      withErrorPositions(source.text, target, convertFromMece(format, text, context)),
  };
}

/** Runs the steps, and adds the line and column in the document to any error about bad input. */
function* withErrorPositions(
  whole: Text,
  { start, end, value }: Target,
  steps: Steps<Converted>,
): Steps<Converted> {
  try {
    return yield* steps;
  } catch (error) {
    if (!(error instanceof BadInputError)) throw error;
    const offset = value?.form.escapes
      ? yield* findRawOffset(whole.slice(start, end), value.form.escapes, error.offset)
      : error.offset;
    let [line, column] = [1, 1];
    for (const { chunk } of splitIntoChunks(whole, { start: 0, end: start + offset })) {
      const lines = chunk.split('\n');
      line += lines.length - 1;
      column = (lines.length > 1 ? 1 : column) + lines[lines.length - 1].length;
      yield 1;
    }
    throw new BadInputRefusal(
      `"${error.quoted}" at line ${line}, column ${column} ${error.message}`,
    );
  }
}

/** Converts text to MECE. Data that is not UTF-8 is encoded as bytes, with the bytes signature. */
export function* convertToMece(format: Format, text: Text, context: Context): Steps<Converted> {
  const bytes = yield* format.read(text);
  const { scheme } = context.profile;
  const isInsideBytes = context.content === 'bytes';
  const content = !isInsideBytes && (yield* isValidText(bytes, 'UTF-8')) ? 'text' : 'bytes';
  const profile =
    content === 'text'
      ? context.profile
      : adjustProfile(context.profile, { signature: !isInsideBytes, escape: UNSAFE_IN_EDITORS });
  const encoder = new ChunkEncoder(profile, context.eol, content);
  let encoded = '';
  let risks: Risk[] | undefined;
  function encodeText(chunk: string, last: boolean): void {
    if (chunk.includes(REPLACEMENT_CHARACTER)) risks = [LOST_CHARACTER];
    encoded += encoder.write(chunk, last);
  }
  yield* content === 'text'
    ? forEachText(bytes, 'UTF-8', encodeText)
    : forEachChunk(bytes, (chunk, last) => (encoded += encoder.writeBytes(chunk, last)));
  const delimiter = format.findMixedDelimiter && (yield* format.findMixedDelimiter(text));
  const converted: Converted = {
    text: encoded,
    scheme,
    risks,
    isBytes: content === 'bytes' && !isInsideBytes,
  };
  return addRisk(converted, delimiter ? { cause: 'delimiter', delimiter } : undefined);
}

/** @throws BadInputError if a decoded character cannot be converted to bytes. */
export function* convertFromMece(format: Format, text: Text, context: Context): Steps<Converted> {
  const { profile, content = 'text' } = context;
  const { text: decoded, losses, risks } = yield* decodeText(text, profile.scheme, content);
  const [bad, problem] =
    content === 'text'
      ? [LONE_SURROGATE, 'half of a surrogate pair, which cannot be converted to bytes']
      : [
          /[\u0100-\uffff]/,
          'which is not a byte, although the signature says that the text encodes bytes',
        ];

  const sink = new ByteSink(decoded.length);
  let done = 0;
  for (const { chunk } of splitIntoChunks(decoded)) {
    const found = bad.exec(chunk);
    if (found) {
      const offsets = new OffsetMap(text.slice(0, text.length), Reader.of(profile.scheme));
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
    done += chunk.length;
    yield done / (decoded.length || 1);
  }
  return { text: yield* format.write(sink.bytes, context.eol, content), losses, risks };
}

/**
 * Guesses the format to offer first: base64 for bytes, quoted-printable for lines, or else percent.
 */
export function guessWantedFormat(text: string, { profile, content }: Context): Format {
  if (content === 'bytes') return base64;
  return decodeWith(text, profile.scheme).includes('\n') ? quotedPrintable : percent;
}
