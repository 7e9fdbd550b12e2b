// Encoded words: what the hover shows, its actions work on, and Find looks into.
import { decodedText, type Mark } from '../codec/decode/marks';
import type { Span } from '../codec/decode/scanner';
import { LONGEST_TOKEN, Reader } from '../codec/decode/unescape';
import type { Scheme } from '../codec/format/schemes';
import { rivalOf } from '../codec/format/schemes';
import { readSignature, softBreak } from '../codec/format/sidebands';
import { SURE, weigh } from './evidence';
import { isWrappedByEncoder, looksEncodedAt, REACH, wordAt, wordsAround } from './passages';
import { runAround } from './runs';

const IN_KNOWN_WORD = /[^\s"'`]/;

/**
 * @param marks Those of the text, if all of it is MECE. Its words then go on across soft breaks,
 *   but not across one that follows an escaped line end.
 */
export function encodedWordAt(text: string, offset: number, marks?: readonly Mark[]): Span {
  if (!marks) return wordAt(text, offset);
  const units = text.split('');
  for (const [index, { kind, start, end }] of marks.entries()) {
    const before = index > 0 && marks[index - 1].end === start ? decodedText(marks[index - 1]) : '';
    units.fill(kind.endsWith('soft-break') && /[\r\n]/.test(before) ? ' ' : '#', start, end);
  }
  return runAround(units.join(''), offset, IN_KNOWN_WORD);
}

/** Among other text, a word's own signature names its scheme. */
export function schemeOfWord(text: string, offset: number): Scheme | undefined {
  return readSignature(text.slice(runAround(text, offset, /\w/).start))?.scheme;
}

/**
 * Whether the words that the span touches have a sequence, and all that do look encoded.
 * @param active The scheme that text with no signature is expected in. Its rival may be there too.
 */
export function holdsEncodedWords(
  text: string,
  span: Span,
  scheme: Scheme,
  active: Scheme,
): boolean {
  const offset = Math.max(0, span.start - REACH);
  const near = text.slice(offset, span.end + REACH);
  const reader = Reader.of(scheme);
  const [from, to] = [span.start - offset, span.end - offset];
  const around = wordsAround(near, from, to);
  // Most of what is searched ends here, so this comes before all that takes time.
  if (reader.nextEnd(near.slice(around.start, around.end + LONGEST_TOKEN), 0) < 0) return false;

  const signed = schemeOfWord(near, from);
  if (signed) return signed === scheme;
  if (scheme !== active && scheme !== rivalOf(active)) return false;

  const softBreaks = new RegExp(`${softBreak('\n', scheme)}|${softBreak('\r\n', scheme)}`, 'g');
  for (const { 0: symbols, index } of near.matchAll(softBreaks)) {
    const touches = index <= around.end && index + symbols.length >= around.start;
    if (touches && isWrappedByEncoder(near, index + symbols.length, scheme)) return true;
  }
  const joined = near.replace(softBreaks, '');
  const offsetOf = (at: number): number => near.slice(0, at).replace(softBreaks, '').length;
  const { start, end } = wordsAround(joined, offsetOf(from), offsetOf(to));
  let isEncoded = false;
  for (
    let at = start;
    (at = reader.nextEnd(joined, at)) >= 0 && at <= end;
    at = wordAt(joined, at).end
  ) {
    const word = wordAt(joined, at - 1);
    // Where it is not expected, a scheme needs more evidence: `map2` is a word of it too.
    const isLikely =
      scheme === active
        ? looksEncodedAt(joined, at - 1, scheme)
        : weigh(joined.slice(word.start, word.end), scheme) >= SURE;
    if (!isLikely) return false;
    isEncoded = true;
  }
  return isEncoded;
}
