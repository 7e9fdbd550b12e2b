// The rules of encoding, as docs/format.md gives them.
import { KeptCharacters } from '../format/character-lists';
import type { ResolvedProfile } from '../format/profiles';
import { sequenceFor } from '../format/schemes';
import {
  mayStartSignature,
  readSignature,
  SIGNATURE_LENGTH,
  type Content,
} from '../format/sidebands';
import { endsSequence, symbolValues } from '../format/symbols';
import { SHORT, unitAt } from '../strings/blocks';
import { isSurrogate, splitsPair } from '../strings/utf16';
import { escapeBlocks } from './escape-blocks';

/** Encodes the start of a text: an output that seems signed must be so, and no other. */
export function escapeFromStart(text: string, profile: ResolvedProfile, content: Content): string {
  const { scheme, signature } = profile;
  if (signature === false && !mayStartSignature(text)) return escape(text, 0, profile);
  const signed = scheme.signatures[content];
  if (signature === true) return signed + escape(text, 0, profile);

  const start = escape(text.slice(0, SIGNATURE_LENGTH), 0, profile);
  const unwantedDigit = signature === 'before-digit' && /^\d/.test(start);
  // The case-insensitive signature starts with a digit itself, but none of its sequences does.
  if (unwantedDigit && !/^\d/.test(signed)) return signed + escape(text, 0, profile);
  if (!unwantedDigit && !readSignature(start)) return escape(text, 0, profile);
  const first = unitAt(text, 0);
  return sequenceFor(first, scheme) + escape(text.slice(1), first, profile);
}

/**
 * Writes a sequence for each character that the profile does not keep, and for each escape symbol
 * that a decoder would take for the end of one.
 * @param before The code unit before these in the original, or 0.
 */
export function escape(text: string, before: number, profile: ResolvedProfile): string {
  const { length } = text;
  if (length > SHORT) return escapeBlocks(text, before, profile);

  const { scheme, kept } = profile;
  const values = symbolValues(scheme);
  let result = '';
  let copied = 0;
  for (let i = 0, previous = before; i < length; i++) {
    const unit = unitAt(text, i);
    const isKept = isSurrogate(unit) ? keepsHalf(text, i, kept) : kept.has(unit);
    if (!isKept || endsSequence(previous, unit, values)) {
      if (copied < i) result += text.slice(copied, i);
      result += values.sequences[unit] ??= sequenceFor(unit, scheme);
      copied = i + 1;
    }
    previous = unit;
  }
  return copied === 0 ? text : result + text.slice(copied);
}

/** Half of a surrogate pair goes as its pair does. */
function keepsHalf(text: string, offset: number, kept: KeptCharacters): boolean {
  const middle = splitsPair(text, offset) ? offset : offset + 1;
  return splitsPair(text, middle)
    ? kept.hasPair(unitAt(text, middle - 1), unitAt(text, middle))
    : kept.has(unitAt(text, offset));
}
