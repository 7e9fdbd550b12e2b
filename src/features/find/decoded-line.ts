// Builds the line of context that the picker shows for a match.
import type { Text } from '../../text/chunks';
import type { Span } from '../../text/span';
import { decodeStringsIn } from '../../conversion/decoded-strings';
import { readAsStrings, type Classification } from '../../recognition/classification';
import { findStrings } from '../../recognition/strings';
import type { Match } from './matches';

/** How many characters are shown before and after the match. A picker row fits little more. */
const BEFORE = 30;
const AFTER = 100;
/** Generous, so that a sequence cut at the edge of the decoded span is never shown. */
const SYMBOLS_PER_CHARACTER = 16;

/** Returns the decoded line of a match. In ordinary text, only the encoded strings are decoded. */
export function decodeMatchLine(text: Text, match: Match, classification: Classification): string {
  const before = {
    start: Math.max(0, match.start - BEFORE * SYMBOLS_PER_CHARACTER),
    end: match.start,
  };
  const after = {
    start: match.end,
    end: Math.min(text.length, match.end + AFTER * SYMBOLS_PER_CHARACTER),
  };
  const decodeAll = (span: Span): string =>
    decodeStringsIn(text, span, [{ ...match, ...span, isSure: true }]);
  if (match.isInWholeMece) return joinLine(decodeAll(before), decodeAll(match), decodeAll(after));

  const line = { start: before.start, end: after.end };
  const strings = findStrings(text, line, readAsStrings(classification));
  return joinLine(
    decodeStringsIn(text, before, strings),
    decodeAll(match),
    decodeStringsIn(text, after, strings),
  );
}

/** Returns the line of a match in text that is already decoded. */
export function cutMatchLine(text: string, { start, end }: Span): string {
  return joinLine(
    text.slice(Math.max(0, start - 4 * BEFORE), start),
    text.slice(start, end),
    text.slice(end, end + 4 * AFTER),
  );
}

function joinLine(left: string, match: string, right: string): string {
  const before = Array.from(
    left
      .split(/[\r\n]/)
      .pop()
      ?.trimStart() ?? '',
  );
  const after = Array.from(right.split(/[\r\n]/, 1)[0]);
  // The line is built from single characters, since a slice would keep the whole file in memory.
  return [
    before.length > BEFORE ? '…' : '',
    ...before.slice(-BEFORE),
    ...Array.from(match),
    ...after.slice(0, AFTER),
    after.length > AFTER ? '…' : '',
  ].join('');
}
