// Decodes recognised strings for display, as hints, Find and the preview do.
import { LONGEST_TOKEN, Reader } from '../codec/decode/reader';
import type { Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import { runToEnd, type Steps } from '../text/steps';
import type { Text } from '../text/chunks';
import { applyEdits } from '../text/edits';
import { overlap, type Span } from '../text/span';
import type { EncodedString } from '../recognition/encoded-string';
import { readSpan } from '../syntax/serialize';
import { decodeText, type Change } from './conversions';

/** Reads a string as its file's parser would, and decodes that. */
export function* decodeString(whole: Text, string: EncodedString): Steps<Change> {
  const { start, end, scheme, value } = string;
  const symbols = readSpan(whole, string);
  const content = readSignature(symbols.slice(0, SIGNATURE_LENGTH))?.content;
  const { text, losses } = yield* decodeText(symbols, scheme, content);
  return { start, end, text, value, losses };
}

/** Returns the text of a short span, with each of the strings in it decoded. Nothing is escaped. */
export function decodeStringsIn(text: Text, span: Span, strings: readonly EncodedString[]): string {
  const edits = strings
    .filter((string) => overlap(string, span))
    .map((string) => {
      const [start, end] = [Math.max(span.start, string.start), Math.min(span.end, string.end)];
      return runToEnd(decodeString(text, { ...string, start, end }));
    });
  return runToEnd(applyEdits(text, span, edits));
}

/** Shrinks a span until neither of its edges is inside a sequence. */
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
