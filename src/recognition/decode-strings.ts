import { ChunkDecoder } from '../codec/decode/decoder';
import { Reader } from '../codec/decode/reader';
import { unescape } from '../codec/decode/unescape';
import { readSignature } from '../codec/format/sidebands';
import type { Text } from '../codec/strings/chunks';
import { overlap, type Span } from '../codec/strings/span';
import { readText } from '../syntax/spelling';
import type { EncodedString } from './strings';

/** A string, with the plain text that it stands for. */
export interface DecodedString extends EncodedString {
  readonly text: string;
  /** Whether decoding loses part of it. */
  readonly isDamaged: boolean;
}

/** Reads a string as its file's parser would, and decodes that. */
export function decodeString(
  text: Text,
  { start, end, scheme, isSure, value }: EncodedString,
): DecodedString {
  const spelt = text.slice(start, end);
  const symbols = value ? readText(spelt, value.form) : spelt;
  const decoder = new ChunkDecoder(scheme, readSignature(symbols)?.content);
  const decoded = decoder.write(symbols, true);
  const { invalidSequences, misplacedSignatures } = decoder.losses;
  return {
    start,
    end,
    scheme,
    isSure,
    value,
    text: decoded,
    isDamaged: invalidSequences + misplacedSignatures > 0,
  };
}

/** Groups the strings that are in one value, as those must be spelt together. */
export function* groupByValue<Item extends EncodedString>(
  strings: readonly Item[],
): Generator<Item[]> {
  for (let next = 0; next < strings.length;) {
    const first = next++;
    const { value } = strings[first];
    if (value && !value.form.isFreeText)
      while (strings.at(next)?.value?.start === value.start) next++;
    yield strings.slice(first, next);
  }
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
