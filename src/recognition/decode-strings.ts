import { ChunkDecoder } from '../codec/decode/decoder';
import { Reader } from '../codec/decode/reader';
import { unescape } from '../codec/decode/unescape';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import type { Steps } from '../codec/steps';
import { mapChunks, type Text } from '../codec/strings/chunks';
import { overlap, type Span } from '../codec/strings/span';
import { readSpan } from '../syntax/spelling';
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

/** The text of the span, with each of the strings in it decoded. Nothing is escaped. */
export function decodeStringsIn(text: Text, span: Span, strings: readonly EncodedString[]): string {
  let result = '';
  let done = span.start;
  for (const string of strings.filter((each) => overlap(each, span))) {
    const [start, end] = [Math.max(done, string.start), Math.min(span.end, string.end)];
    result += text.slice(done, start) + unescape(text.slice(start, end), Reader.of(string.scheme));
    done = end;
  }
  return result + text.slice(done, span.end);
}
