// Splits a value at its escapes. In a syntax without such escapes, they may be ordinary text.
//
// In a log, `\ncafLX` is a line end and `café`, but `\reportaVpdf` is a backslash and `report.pdf`.
// In SQL, `%cafLX` is a wildcard and `café`. The more probable of the two readings wins.
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import type { Span } from '../text/span';
import { findFrom } from '../syntax/patterns';
import type { Value } from '../syntax/value';
import { getWordDividers } from '../syntax/words';
import { measureWord } from './evidence';
import { mayContainSequence } from './fields';
import { WEIGHTS } from './weights';

/** The letters and digits after an escape. Reading more than 40 would not change the result. */
const REST_OF_WORD = /[\dA-Za-z]{0,40}/y;
/** The common escapes: a line end, a tab, and percent-encoded ASCII such as `%20`. */
const USUAL_ESCAPE = /^(?:\\[nt]|%[0-7].)$/;

/** @param match A match of a form's `wordDividers`. Group 1 is set if it may not be an escape. */
export function isEscape(match: RegExpExecArray, active: Scheme): boolean {
  const escape = match.at(1);
  if (escape === undefined) return true;
  const rest = findFrom(REST_OF_WORD, match.input, match.index + escape.length)?.[0] ?? '';
  const word = escape.slice(1) + rest;
  if (!rest || !mayContainSequence(word)) return true;
  const measure = (symbols: string): number =>
    Math.min(measureWord(symbols, active), measureWord(symbols, getOtherScheme(active)));
  const cost = USUAL_ESCAPE.test(escape) ? 0 : WEIGHTS.rareEscape;
  return cost + measure(rest) <= measure(word);
}

/** Yields the parts of a value between its escapes. An escaped quote does not split the value. */
export function* splitAtEscapes(text: string, value: Value, active: Scheme): Generator<Span> {
  const pattern = getWordDividers(value.form);
  const limited = text.slice(0, value.end);
  let { start } = value;
  for (let at = start, found; (found = findFrom(pattern, limited, at));) {
    at = found.index + found[0].length;
    if (/^.["']$/.test(found[0])) continue;
    yield { start, end: found.index };
    // If this is not an escape, its backslash or `%` still separates two words.
    start = isEscape(found, active) ? at : found.index + 1;
  }
  yield { start, end: value.end };
}
