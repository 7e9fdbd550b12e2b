import { Reader } from '../codec/decode/reader';
import { unescape } from '../codec/decode/unescape';
import type { Text } from '../codec/strings/chunks';
import type { Span } from '../codec/strings/span';
import type { EncodedString } from './string-finder';
import { overlap } from './strings';

/** The text of the span, with each of the strings in it decoded. */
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
