// Splits a field into words and weighs each one. A word's own evidence (evidence.ts) is adjusted
// for its sidebands and for the text next to it.
import { Reader } from '../codec/decode/reader';
import type { Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import type { Span } from '../text/span';
import { findFrom } from '../syntax/patterns';
import { isNumberedName, weighRandomness, weighWord, type Evidence } from './evidence';
import { LETTER_OR_DIGIT, SOFT_BREAK } from './fields';
import { SUGGESTIVE, WEIGHTS } from './weights';

export interface Word extends Span, Evidence {
  readonly scheme: Scheme;
  readonly hasSequence: boolean;
  readonly isNumberedName: boolean;
  /** Whether it starts with a signature, or follows such a word in its field. */
  readonly isSigned: boolean;
}

const WORD = new RegExp(`(?:${LETTER_OR_DIGIT}+|${SOFT_BREAK})+`, 'g');
const SOFT_BREAKS = new RegExp(SOFT_BREAK, 'g');
/** A soft break with an `=` inside a word, as in `caf=⏎UYLX`. */
const BREAK_IN_WORD = /\w=\r?\n.../;
const HEX = /^[\da-f]+$/;
/** The text on each side of a word that could belong to the same random id. */
const ID_BEFORE = /(?<=([\w+/-]{0,40}))/y;
const ID_AFTER = /[\w+/-]{0,40}/y;

export const PLAIN: Evidence = { bits: 0, bitsOverName: 0, escaped: '', isDamaged: false };

export function removeSoftBreaks(text: string): string {
  return text.includes('\n') ? text.replace(SOFT_BREAKS, '') : text;
}

export function splitIntoWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

export function readWords(text: string, field: Span, unsigned: Scheme): Word[] {
  const words: Word[] = [];
  const limited = text.slice(0, field.end);
  const reader = Reader.of(unsigned);
  let signed: Scheme | undefined;
  for (let end = field.start, found; (found = findFrom(WORD, limited, end));) {
    const { 0: raw, index: start } = found;
    end = start + raw.length;
    const hasSequence = reader.hasSequence(raw);
    const symbols = removeSoftBreaks(raw);
    const signature = symbols.length > SIGNATURE_LENGTH ? readSignature(symbols) : undefined;
    const own = signature?.scheme.escapes === unsigned.escapes ? signature.scheme : undefined;
    signed = own ?? signed;
    const scheme = signed ?? unsigned;
    const evidence = hasSequence
      ? weighWord(signature ? symbols.slice(SIGNATURE_LENGTH) : symbols, scheme)
      : PLAIN;

    let { bits } = evidence;
    // A signature must outweigh any evidence that the word could have under the other scheme.
    if (own) bits = WEIGHTS.sideband + 6 * symbols.length;
    else if (symbols !== raw && BREAK_IN_WORD.test(raw)) bits += WEIGHTS.sideband;
    else if (bits > 0) bits -= weighNeighbours(text, { start, end }, scheme);
    const { bitsOverName, escaped, isDamaged } = evidence;
    words.push({
      start,
      end,
      scheme,
      hasSequence,
      isNumberedName: hasSequence && isNumberedName(symbols, scheme),
      isSigned: !!signed,
      bits,
      bitsOverName: Math.max(bits, bitsOverName),
      escaped,
      isDamaged,
    });
  }
  return words;
}

/** Returns the evidence that a word is part of a random id, such as base64 or a UUID. */
function weighNeighbours(text: string, { start, end }: Span, scheme: Scheme): number {
  const touching = text.charAt(start - 1) + text.charAt(end);
  if (!/[_+/-]/.test(touching)) return 0;
  const symbols = text.slice(start, end);
  const [before, after] = [
    findFrom(ID_BEFORE, text, start)?.[1],
    findFrom(ID_AFTER, text, end)?.[0],
  ];
  let randomness = 0;
  for (const word of `${before} ${after}`.match(/[\dA-Za-z]+/g) ?? []) {
    // Numbers and hashes are common next to names in a path, and do not suggest base64.
    if (HEX.test(word) && !HEX.test(symbols)) continue;
    if (Reader.of(scheme).hasSequence(word) && weighWord(word, scheme).bits > SUGGESTIVE) continue;
    randomness += Math.max(0, weighRandomness(word) - WEIGHTS.wordEnd);
  }
  return Math.min(WEIGHTS.randomNeighbours, randomness);
}
