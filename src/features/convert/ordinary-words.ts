import { Reader } from '../../codec/decode/reader';
import { unescape } from '../../codec/decode/unescape';
import type { Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { overlapsAny, type Span } from '../../codec/strings/span';
import { weighWord } from '../../recognition/evidence';
import type { Judgement } from '../../recognition/judgement';
import { findStringsInSteps } from '../../recognition/strings';
import { ORDINARY } from '../../recognition/weights';

/** A longer word that decodes to no text is more likely encoded bytes than a name. */
const LONGEST_NAME = 60;

/** Lists the words in a span that look ordinary, but that decoding the whole span would change. */
export function* findOrdinaryWords(text: Text, span: Span, judgement: Judgement): Steps<string[]> {
  const { scheme } = judgement;
  const reader = Reader.of(scheme);
  const strings = yield* findStringsInSteps(text, span, judgement);
  return Array.from(text.slice(span.start, span.end).matchAll(/[\dA-Za-z]+/g))
    .filter(({ 0: word, index }) => {
      if (word.length > LONGEST_NAME || unescape(word, reader) === word) return false;
      const start = span.start + index;
      if (overlapsAny(strings, { start, end: start + word.length })) return false;
      const { bits, isDamaged } = weighWord(word, scheme);
      // A damaged word is reported as a loss instead. If the span holds no string, a doubtful word
      // is probably what the user meant to decode, so only clearly ordinary words count.
      return !isDamaged && bits < (strings.length > 0 ? 0 : ORDINARY);
    })
    .map(([word]) => word);
}
