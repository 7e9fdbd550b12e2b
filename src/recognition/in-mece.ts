// Finds the strings in text that is entirely MECE. They are the words that contain a sequence.
import { Reader } from '../codec/decode/reader';
import { createLinePatterns } from '../codec/format/line-patterns';
import { encodeUnit, type Scheme } from '../codec/format/schemes';
import type { Steps } from '../text/steps';
import type { Text } from '../text/chunks';
import { overlapsAny, type Span } from '../text/span';
import { MATCHES_PER_STEP } from '../syntax/patterns';
import type { EncodedString } from './encoded-string';

/**
 * Creates a pattern that captures what ends a word: a blank, a quote, or a soft break after an
 * escaped line end. Other soft breaks match without a capture, since the word continues.
 */
export function createDividerPattern(scheme: Scheme): RegExp {
  const lineEnd = ['\r', '\n'].map((each) => encodeUnit(each.charCodeAt(0), scheme)).join('|');
  const { softBreak } = createLinePatterns(scheme);
  return new RegExp(`(?<!${lineEnd})${softBreak}|(${softBreak}|[\\s"'\`]|$)`, 'g');
}

/** Finds the words within the bounds that contain a sequence and overlap one of the spans. */
export function* findWords(
  whole: Text,
  spans: readonly Span[],
  bounds: Span,
  scheme: Scheme,
): Steps<EncodedString[]> {
  const text = whole.slice(bounds.start, bounds.end);
  const words: EncodedString[] = [];
  let [start, count] = [0, 0];
  for (const match of text.matchAll(createDividerPattern(scheme))) {
    count++;
    if (count % MATCHES_PER_STEP === 0) yield match.index / text.length;
    if (match.at(1) === undefined) continue;
    const word = { start: bounds.start + start, end: bounds.start + match.index };
    if (overlapsAny(spans, word) && Reader.of(scheme).hasSequence(text.slice(start, match.index)))
      words.push({ ...word, scheme, isSure: true });
    start = match.index + match[0].length;
  }
  return words;
}
