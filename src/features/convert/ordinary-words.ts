import { Reader } from '../../codec/decode/reader';
import { unescape } from '../../codec/decode/unescape';
import type { Text } from '../../codec/strings/chunks';
import type { Span } from '../../codec/strings/span';
import { ORDINARY, weighWord } from '../../recognition/evidence';
import type { Judgement } from '../../recognition/judgement';
import { findStrings, overlap } from '../../recognition/strings';

/** A longer word that decodes to no text is more likely encoded bytes than a name. */
const LONGEST_NAME = 60;

/** The words of a span that decoding all of it would change, though they look ordinary. */
export function findOrdinaryWords(text: Text, span: Span, judgement: Judgement): string[] {
  const { scheme } = judgement;
  const reader = Reader.of(scheme);
  const strings = findStrings(text, span, judgement);
  return Array.from(text.slice(span.start, span.end).matchAll(/[\dA-Za-z]+/g))
    .filter(({ 0: word, index }) => {
      if (word.length > LONGEST_NAME || unescape(word, reader) === word) return false;
      const start = span.start + index;
      if (strings.some((string) => overlap(string, { start, end: start + word.length })))
        return false;
      const { bits, isDamaged } = weighWord(word, scheme);
      // A damaged word gets the message about losses. A doubtful word with no string beside it is
      // what the user meant to decode.
      return !isDamaged && bits < (strings.length > 0 ? 0 : ORDINARY);
    })
    .map(([word]) => word);
}
