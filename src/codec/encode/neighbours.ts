// Joins pieces of MECE safely. Where two pieces meet, symbols from both can form a sequence that
// neither had: `data` followed by `View` reads as `dat.iew`.
import { Reader } from '../decode/reader';
import { encodeUnit, type Scheme } from '../format/schemes';
import { splitsCharacter } from '../../text/utf16';

/** How many characters on each side of a join can take part in a sequence across it. */
export const NEIGHBOUR_REACH = 8;

/** Whether joining the two texts would make a sequence, valid or not, out of symbols from both. */
function joinsIntoSequence(left: string, right: string, scheme: Scheme): boolean {
  const reader = Reader.of(scheme);
  const near = left.slice(-NEIGHBOUR_REACH);
  const text = near + right.slice(0, NEIGHBOUR_REACH);
  const end = reader.findNextEnd(text, near.length);
  return end >= 0 && end - reader.read(text, end).length < near.length;
}

export function escapeAll(text: string, scheme: Scheme): string {
  return text.replace(/./gs, (unit) => encodeUnit(unit.charCodeAt(0), scheme));
}

export function getLastCharacter(text: string): string {
  return text.slice(splitsCharacter(text, text.length - 1) ? -2 : -1);
}

/** Escapes the first symbol of `right` if it would complete a sequence that begins in `left`. */
function escapeStartIfNeeded(left: string, right: string, scheme: Scheme): string {
  return joinsIntoSequence(left, right, scheme)
    ? escapeAll(right[0], scheme) + right.slice(1)
    : right;
}

/**
 * Escapes the first or last character of `encoded` if it would form a sequence with its context.
 */
export function fitBetween(left: string, encoded: string, right: string, scheme: Scheme): string {
  let text = escapeStartIfNeeded(left, encoded, scheme);
  if (text && joinsIntoSequence(left + text, right, scheme)) {
    const last = getLastCharacter(text);
    text = text.slice(0, -last.length) + escapeAll(last, scheme);
  }
  return text;
}
