// The rules of encoding, as docs/format.md specifies them.
import { KeptCharacters } from '../format/character-lists';
import type { ResolvedProfile } from '../format/profiles';
import { encodeUnit } from '../format/schemes';
import {
  mayStartSignature,
  readSignature,
  SIGNATURE_LENGTH,
  type Content,
} from '../format/sidebands';
import { endsSequence, getSequenceCache, getSymbolValues } from '../format/symbols';
import { MAX_SHORT_LENGTH } from '../../text/blocks';
import { isSurrogate, splitsPair, unitAt } from '../../text/utf16';
import { escapeBlocks } from './escape-blocks';

/**
 * Encodes the start of a text. It adds a signature if the profile asks for one, and escapes the
 * first character if the output would otherwise begin like a signature, or with a forbidden digit.
 */
export function escapeFromStart(text: string, profile: ResolvedProfile, content: Content): string {
  const { scheme, signature } = profile;
  if (signature === false && !mayStartSignature(text)) return escape(text, 0, profile);
  const signed = scheme.signatures[content];
  if (signature === true) return signed + escape(text, 0, profile);

  const start = escape(text.slice(0, SIGNATURE_LENGTH), 0, profile);
  const startsWithForbiddenDigit = signature === 'before-digit' && /^\d/.test(start);
  // The case-insensitive signature cannot hide a leading digit, as it starts with one itself.
  if (startsWithForbiddenDigit && !/^\d/.test(signed)) return signed + escape(text, 0, profile);
  if (!startsWithForbiddenDigit && !readSignature(start)) return escape(text, 0, profile);
  const first = unitAt(text, 0);
  return encodeUnit(first, scheme) + escape(text.slice(1), first, profile);
}

/**
 * Writes a sequence for each character that the profile does not keep, and for each escape symbol
 * that a decoder would mistake for the end of a sequence.
 * @param before The code unit that precedes `text` in the original, or 0.
 */
export function escape(text: string, before: number, profile: ResolvedProfile): string {
  const { length } = text;
  if (length > MAX_SHORT_LENGTH) return escapeBlocks(text, before, profile);

  const { scheme, kept } = profile;
  const values = getSymbolValues(scheme);
  let result = '';
  let copied = 0;
  for (let i = 0, previous = before; i < length; i++) {
    const unit = unitAt(text, i);
    const isKept = isSurrogate(unit) ? keepsSurrogate(text, i, kept) : kept.has(unit);
    if (!isKept || endsSequence(previous, unit, values)) {
      if (copied < i) result += text.slice(copied, i);
      result += getSequenceCache(values)[unit] ??= encodeUnit(unit, scheme);
      copied = i + 1;
    }
    previous = unit;
  }
  return copied === 0 ? text : result + text.slice(copied);
}

/** Whether the surrogate at the offset is kept. Both halves of a pair get the same answer. */
function keepsSurrogate(text: string, offset: number, kept: KeptCharacters): boolean {
  const middle = splitsPair(text, offset) ? offset : offset + 1;
  return splitsPair(text, middle)
    ? kept.hasPair(unitAt(text, middle - 1), unitAt(text, middle))
    : kept.has(unitAt(text, offset));
}
