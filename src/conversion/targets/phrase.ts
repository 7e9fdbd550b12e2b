// The profile `default` keeps spaces, so the words beside a string in free text may belong to it.
import { Reader } from '../../codec/decode/reader';
import type { Scheme } from '../../codec/format/schemes';
import type { Text } from '../../text/chunks';
import { moveSpan, type Span } from '../../text/span';
import { couldBeEncoded, hasOrdinaryWord } from '../../recognition/encoder-output';
import { weighWord } from '../../recognition/evidence';
import { CODE, type Value } from '../../syntax/value';

/** How far on each side of a string other words are looked for. */
const REACH = 200;

/**
 * Extends a string over the words beside it that look encoded too, as in `cafLX au laitdX`. Only
 * spaces and plain words may come between them.
 */
export function findPhrase(
  text: Text,
  value: Value,
  string: Span,
  scheme: Scheme | undefined,
): Span | undefined {
  if (!scheme || value.form === CODE) return undefined;
  const before = text.slice(Math.max(value.start, string.start - REACH), string.start);
  const after = text.slice(string.end, Math.min(value.end, string.end + REACH));
  const [left] = before.split(/[^\w ]/).slice(-1);
  const [right] = after.split(/[^\w ]/, 1);
  const all = left + text.slice(string.start, string.end) + right;

  let [start, end] = [left.length, all.length - right.length];
  for (const { 0: word, index } of all.matchAll(/[\dA-Za-z]+/g)) {
    if (!Reader.of(scheme).hasSequence(word) || weighWord(word, scheme).bits <= 0) continue;
    [start, end] = [Math.min(start, index), Math.max(end, index + word.length)];
  }
  const phrase = all.slice(start, end);
  const isOneString =
    phrase.length > string.end - string.start &&
    couldBeEncoded(phrase, scheme) &&
    !hasOrdinaryWord(phrase, scheme);
  return isOneString ? moveSpan({ start, end }, string.start - left.length) : undefined;
}
