// Reads the words of a field, each with its evidence. To what a word says by itself, this adds its
// sidebands and what touches it.
import { Reader } from '../codec/decode/reader';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import type { Span } from '../codec/strings/span';
import { findFrom } from '../syntax/literals';
import { weighRandomness, weighWord, type Evidence } from './evidence';
import { LETTER_OR_DIGIT, SOFT_BREAK } from './fields';
import { SUGGESTIVE, WEIGHTS } from './weights';

export interface Word extends Span, Evidence {
  readonly scheme: Scheme;
  readonly hasSequence: boolean;
  /** Whether it starts with a signature, or follows such a word in its field. */
  readonly isSigned: boolean;
}

const WORD = new RegExp(`(?:${LETTER_OR_DIGIT}+|${SOFT_BREAK})+`, 'g');
const SOFT_BREAKS = new RegExp(SOFT_BREAK, 'g');
const HEX = /^[\da-f]+$/;
/** How far on each side of a word random text is looked for. */
const RANDOM_REACH = 40;

export const PLAIN: Evidence = { bits: 0, bitsOverName: 0, escaped: '', isDamaged: false };

export function removeSoftBreaks(text: string): string {
  return text.includes('\n') ? text.replace(SOFT_BREAKS, '') : text;
}

export function readWords(text: string, field: Span, unsigned: Scheme): Word[] {
  const words: Word[] = [];
  const limited = text.slice(0, field.end);
  const reader = Reader.of(unsigned);
  let signed: Scheme | undefined;
  for (let end = field.start, found; (found = findFrom(WORD, limited, end));) {
    const { 0: spelt, index: start } = found;
    end = start + spelt.length;
    const hasSequence = reader.hasSequence(spelt);
    const symbols = removeSoftBreaks(spelt);
    const own = hasSequence ? readOwnSignature(text, start, symbols, unsigned) : undefined;
    signed = own ?? signed;
    const scheme = signed ?? unsigned;
    const evidence = hasSequence
      ? weighWord(own ? symbols.slice(SIGNATURE_LENGTH) : symbols, scheme)
      : PLAIN;

    let { bits } = evidence;
    // A signature outweighs whatever its word could have under the other scheme.
    if (own) bits = WEIGHTS.sideband + 6 * symbols.length;
    else if (symbols !== spelt && /\w=\r?\n.../.test(spelt)) bits += WEIGHTS.sideband;
    else if (bits > 0) bits -= weighNeighbours(text, { start, end }, scheme);
    const { bitsOverName, escaped, isDamaged } = evidence;
    words.push({
      start,
      end,
      scheme,
      hasSequence,
      isSigned: !!signed,
      bits,
      bitsOverName: Math.max(bits, bitsOverName),
      escaped,
      isDamaged,
    });
  }
  return words;
}

/** The scheme that a word's signature names, if that is of the same family as the one given. */
function readOwnSignature(
  text: string,
  start: number,
  symbols: string,
  family: Scheme,
): Scheme | undefined {
  const scheme = symbols.length > SIGNATURE_LENGTH ? readSignature(symbols)?.scheme : undefined;
  if (scheme?.escapes !== family.escapes) return undefined;
  // In the middle of its output, an encoder leaves the other family's signature as it is. So after
  // a word and a space, `00z0quiLXtude` is case-sensitive: it has no sequence of the other kind.
  const has = (each: Scheme): boolean =>
    Reader.of(each).findNextEnd(symbols, SIGNATURE_LENGTH) >= 0;
  const followsWord = /\w $/.test(text.slice(Math.max(0, start - 2), start));
  return followsWord && !has(scheme) && has(getOtherScheme(scheme)) ? undefined : scheme;
}

/** The evidence that a word is a piece of a constant's name, or of a random id such as base64. */
function weighNeighbours(text: string, { start, end }: Span, scheme: Scheme): number {
  const touching = text.charAt(start - 1) + text.charAt(end);
  if (!/[_+/-]/.test(touching)) return 0;
  const symbols = text.slice(start, end);
  const before = /[\w+/-]*$/.exec(text.slice(Math.max(0, start - RANDOM_REACH), start))?.[0];
  const after = /^[\w+/-]*/.exec(text.slice(end, end + RANDOM_REACH))?.[0];
  let randomness = 0;
  for (const word of `${before} ${after}`.match(/[\dA-Za-z]+/g) ?? []) {
    // Numbers and hashes stand beside names in any path, and are no part of base64.
    if (HEX.test(word) && !HEX.test(symbols)) continue;
    if (Reader.of(scheme).hasSequence(word) && weighWord(word, scheme).bits > SUGGESTIVE) continue;
    randomness += Math.max(0, weighRandomness(word) - WEIGHTS.wordEnd);
  }
  const isConstant = touching.includes('_') && /^[A-Z]+\d?$/.test(symbols);
  return Math.min(WEIGHTS.amidRandom, randomness) + (isConstant ? WEIGHTS.constant : 0);
}
