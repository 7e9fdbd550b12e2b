import { ChunkDecoder } from '../codec/decode/decoder';
import { LONGEST_TOKEN, Reader } from '../codec/decode/reader';
import { unescape } from '../codec/decode/unescape';
import type { Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import type { Steps } from '../codec/steps';
import { mapChunks, type Text } from '../codec/strings/chunks';
import { contains, findOverlapping, overlap, type Span } from '../codec/strings/span';
import { readSpan, readText } from '../syntax/spelling';
import type { EncodedString } from './encoded-string';

/** A string, with the plain text that it stands for. */
export interface DecodedString extends EncodedString {
  readonly text: string;
  /** Whether decoding loses part of it. */
  readonly isDamaged: boolean;
}

/** Reads a string as its file's parser would, and decodes that. */
export function* decodeString(
  text: Text,
  { start, end, scheme, isSure, value }: EncodedString,
): Steps<DecodedString> {
  const symbols = readSpan(text, { start, end, value });
  const decoder = new ChunkDecoder(
    scheme,
    readSignature(symbols.slice(0, SIGNATURE_LENGTH))?.content,
  );
  const decoded = yield* mapChunks(symbols, (chunk, last) => decoder.write(chunk, last));
  const { invalidSequences, misplacedSignatures } = decoder.losses;
  const isDamaged = invalidSequences + misplacedSignatures > 0;
  return { start, end, scheme, isSure, value, text: decoded, isDamaged };
}

/** Decodes the parts of the strings that lie in the spans. Both lists must be in order. */
export function* decodeStringsInSpans(
  text: Text,
  strings: readonly EncodedString[],
  spans: readonly Span[],
): Steps<DecodedString[]> {
  const decoded: DecodedString[] = [];
  for (const string of strings) {
    for (const span of findOverlapping(spans, string)) {
      // Only an edge of the span can cut a sequence. The string's own ends are those of its symbols.
      const clipped = contains(span, string) ? string : clipToSequences(text, span, string.scheme);
      const start = span.start > string.start ? clipped.start : string.start;
      const end = span.end < string.end ? clipped.end : string.end;
      if (start < end && Reader.of(string.scheme).hasSequence(text.slice(start, end)))
        decoded.push(yield* decodeString(text, { ...string, start, end }));
      yield end / text.length;
    }
  }
  return decoded;
}

/** The span without any sequence that one of its edges cuts through. */
export function clipToSequences(text: Text, span: Span, scheme: Scheme): Span {
  const splitsSequence = (offset: number): boolean => {
    const from = Math.max(0, offset - 2 * LONGEST_TOKEN);
    const near = text.slice(from, offset + LONGEST_TOKEN);
    return Reader.of(scheme).splitsSequenceAt(near, offset - from);
  };
  let { start, end } = span;
  while (start < end && splitsSequence(start)) start++;
  while (start < end && splitsSequence(end)) end--;
  return { start, end };
}

/** The text of the span, with each of the strings in it decoded. Nothing is escaped. */
export function decodeStringsIn(text: Text, span: Span, strings: readonly EncodedString[]): string {
  let result = '';
  let done = span.start;
  for (const string of strings.filter((each) => overlap(each, span))) {
    const [start, end] = [Math.max(done, string.start), Math.min(span.end, string.end)];
    result +=
      text.slice(done, start) +
      unescape(
        readText(text.slice(start, end), string.value?.form ?? {}),
        Reader.of(string.scheme),
      );
    done = end;
  }
  return result + text.slice(done, span.end);
}
