// The extent of the encoded word at a spot, which the hover shows and its actions work on.
import { decodedText, type Mark } from '../codec/decode/marks';
import type { Span } from '../codec/decode/scanner';
import type { Scheme } from '../codec/format/schemes';
import { readSignature } from '../codec/format/sidebands';
import { wordAt } from './passages';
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
