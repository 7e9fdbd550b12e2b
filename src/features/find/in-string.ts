// Finds a query in the decoded text of one string. The text next to the string is not read, since
// the two could form a sequence: `SOVhne` followed by `,TX` would lose its `e`.
import { OffsetMap } from '../../codec/decode/offsets';
import { Reader } from '../../codec/decode/reader';
import { unescape } from '../../codec/decode/unescape';
import type { Text } from '../../text/chunks';
import type { Span } from '../../text/span';
import type { EncodedString } from '../../recognition/encoded-string';
import { readText } from '../../syntax/serialize';
import type { Form } from '../../syntax/value';
import type { Query } from './query';

export function* findInString(text: Text, string: EncodedString, query: Query): Generator<Span> {
  const raw = text.slice(string.start, string.end);
  const form = string.value?.form ?? {};
  const symbols = readText(raw, form);
  const reader = Reader.of(string.scheme);
  const [inSymbols, toRaw] = [new OffsetMap(symbols, reader), mapEscapes(raw, form)];
  for (const { start, end } of query.findInPlainText(unescape(symbols, reader))) {
    yield {
      start: string.start + toRaw(inSymbols.findStart(start)),
      end: string.start + toRaw(inSymbols.findEnd(end)),
    };
  }
}

/** @returns A function from offsets in the unescaped text, in order, to offsets in the raw text. */
function mapEscapes(raw: string, form: Form): (offset: number) => number {
  const escapes = form.escapes ? Array.from(raw.matchAll(new RegExp(form.escapes.pattern))) : [];
  let [next, shift] = [0, 0];
  return (offset) => {
    for (; next < escapes.length && escapes[next].index < offset + shift; next++)
      shift += escapes[next][0].length - readText(escapes[next][0], form).length;
    return offset + shift;
  };
}
