// Where two pieces of MECE meet, symbols from both can form a sequence that neither had.
import { Reader } from '../decode/reader';
import { sequenceFor, type Scheme } from '../format/schemes';
import { splitsCharacter } from '../strings/utf16';

/** How much text on each side of a seam decides what happens there. */
export const SEAM_REACH = 8;

/** Whether a sequence, valid or not, would lie across the seam. */
export function crossesSeam(left: string, right: string, scheme: Scheme): boolean {
  const reader = Reader.of(scheme);
  const near = left.slice(-SEAM_REACH);
  const text = near + right.slice(0, SEAM_REACH);
  const end = reader.nextEnd(text, near.length);
  return end >= 0 && end - reader.read(text, end).length < near.length;
}

export function escapeAll(text: string, scheme: Scheme): string {
  return text.replace(/./gs, (unit) => sequenceFor(unit.charCodeAt(0), scheme));
}

export function lastCharacter(text: string): string {
  return text.slice(splitsCharacter(text, text.length - 1) ? -2 : -1);
}

/** `right`, with its first symbol escaped if that would end a sequence which `left` begins. */
export function afterSeam(left: string, right: string, scheme: Scheme): string {
  return crossesSeam(left, right, scheme) ? escapeAll(right[0], scheme) + right.slice(1) : right;
}

/** Encoded text, with either end escaped if it would form a sequence with its neighbour. */
export function fitBetween(left: string, encoded: string, right: string, scheme: Scheme): string {
  let text = afterSeam(left, encoded, scheme);
  if (text && crossesSeam(left + text, right, scheme)) {
    const last = lastCharacter(text);
    text = text.slice(0, -last.length) + escapeAll(last, scheme);
  }
  return text;
}
