// A quick look at ordinary text, which spares most of it the search for fields and candidates.
import { Reader } from '../codec/decode/reader';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import { readSignature } from '../codec/format/sidebands';
import { weighWord } from './evidence';
import { LETTER_OR_DIGIT, SOFT_BREAK } from './fields';
import { mayHoldSequence } from './sequence-end';

const WORD = new RegExp(`${LETTER_OR_DIGIT}+`, 'g');
const ANY_SOFT_BREAK = new RegExp(SOFT_BREAK);

/**
 * False only if the text holds no string. Context can add to the evidence for a string, but it is
 * never enough by itself: some word must be signed, wrapped, damaged or have evidence of its own.
 */
export function mayHoldString(text: string, active: Scheme): boolean {
  if (ANY_SOFT_BREAK.test(text)) return true;
  const schemes = [active, getOtherScheme(active)];
  for (const word of new Set(text.match(WORD))) {
    if (!mayHoldSequence(word)) continue;
    if (readSignature(word)) return true;
    for (const scheme of schemes) {
      if (!Reader.of(scheme).hasSequence(word)) continue;
      const { bits, isDamaged } = weighWord(word, scheme);
      if (bits >= 0 || isDamaged) return true;
    }
  }
  return false;
}
