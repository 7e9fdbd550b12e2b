// Finds where the words of a value end. An escape ends a word: the `n` of `\n` is not a letter.
import type { Text } from '../text/chunks';
import type { Span } from '../text/span';
import { DEFAULT_WORD_DIVIDERS } from './escapes';
import { isPercentEncoded } from './percent-escapes';
import type { Form, Value } from './value';

/** Returns a global pattern for the escapes that end a word in text of this form. */
export function getWordDividers({ escapes }: Form): RegExp {
  return escapes?.wordDividers ?? DEFAULT_WORD_DIVIDERS;
}

/** Returns true for a match that should not end the run after all. */
type IsIgnored = (match: RegExpExecArray) => boolean;

/** Finds the run of letters, digits, underscores and hyphens at the offset. */
export function findWord(text: Text, value: Value, offset: number, isIgnored?: IsIgnored): Span {
  const stops = [/[^\p{L}\p{M}\p{N}_-]/gu, getWordDividers(value.form)];
  return findRun(text, value, offset, stops, isIgnored);
}

/**
 * Finds what a command encodes at a cursor: all of a value, or in free text the run up to a space,
 * a quote, or anything that could not be written back there. Percent-encoded text is one run.
 */
export function findPlainText(text: Text, value: Value, offset: number): Span {
  const { isFreeText, unsafe } = value.form;
  if (!isFreeText || !unsafe) return value;
  const stops = [/[\s"'`]/g, unsafe];
  // Where a backslash may start an escape, the whole escape ends the run.
  if ('\\'.search(unsafe) >= 0) stops.push(/\\(?:[ux][\da-fA-F]{2,4}|.)/g);
  const isInUrl: IsIgnored = (match) => match[0] === '%' || isApostrophe(match);
  const withEscapes = findRun(text, value, offset, stops, isInUrl);
  return isPercentEncoded(text.slice(withEscapes.start, withEscapes.end))
    ? withEscapes
    : findRun(text, value, offset, stops, isApostrophe);
}

/** Whether a `'` is inside a word, as in `l'été`, and so is not a quote. */
function isApostrophe({ input: text, index: at }: RegExpExecArray): boolean {
  return text[at] === "'" && /^[\p{L}\p{N}]'[\p{L}\p{N}]/u.test(text.slice(at - 1, at + 2));
}

/** Finds the part of a value around the offset in which none of the global patterns matches. */
function findRun(
  text: Text,
  value: Value,
  offset: number,
  stops: readonly RegExp[],
  isIgnored: IsIgnored = () => false,
  reach = 1000,
): Span {
  const at = Math.min(value.end, Math.max(value.start, offset));
  const from = Math.max(value.start, at - reach);
  const near = text.slice(from, Math.min(value.end, at + reach));
  let [start, end] = [from, from + near.length];
  for (const stop of stops) {
    // `matchAll` would start where the last search with this pattern ended.
    stop.lastIndex = 0;
    for (const found of near.matchAll(stop)) {
      if (isIgnored(found)) continue;
      const { 0: match, index } = found;
      if (from + index >= at) {
        end = Math.min(end, from + index);
        break;
      }
      start = Math.max(start, from + index + match.length);
    }
  }
  const mayGoOn = Math.max(at - start, end - at) > reach / 2;
  return mayGoOn
    ? findRun(text, value, offset, stops, isIgnored, reach * 10)
    : { start, end: Math.max(start, end) };
}
