// Divides a value at its escapes. Where its syntax has no such escape, what looks like one may be none.
//
// In a log, `\ncafLX` is a line end and `café`, but `\reportaVpdf` is a folder's `report.pdf`. In SQL,
// `%cafLX` is a wildcard and `café`. Both readings are measured, and the more probable one wins.
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import type { Span } from '../codec/strings/span';
import { findFrom } from '../syntax/patterns';
import type { Value } from '../syntax/value';
import { getWordDividers } from '../syntax/words';
import { measureWord } from './evidence';
import { mayHoldSequence } from './fields';
import { WEIGHTS } from './weights';

/** The letters and digits after an escape. More than this would not change the verdict. */
const REST_OF_WORD = /[\dA-Za-z]{0,40}/y;
/** The escapes that text is full of: a line end, a tab, and ASCII in a URL, such as `%20`. */
const USUAL_ESCAPE = /^(?:\\[nt]|%[0-7].)$/;

/** @param match A match of a form's `wordDividers`, which captures an escape that may be none. */
export function isEscape(match: RegExpExecArray, active: Scheme): boolean {
  const escape = match.at(1);
  if (escape === undefined) return true;
  const rest = findFrom(REST_OF_WORD, match.input, match.index + escape.length)?.[0] ?? '';
  const word = escape.slice(1) + rest;
  if (!rest || !mayHoldSequence(word)) return true;
  const measure = (symbols: string): number =>
    Math.min(measureWord(symbols, active), measureWord(symbols, getOtherScheme(active)));
  const cost = USUAL_ESCAPE.test(escape) ? 0 : WEIGHTS.rareEscape;
  return cost + measure(rest) <= measure(word);
}

/** The parts of a value between its escapes. An escaped quote is punctuation, and divides nothing. */
export function* splitAtEscapes(text: string, value: Value, active: Scheme): Generator<Span> {
  const pattern = getWordDividers(value.form);
  const limited = text.slice(0, value.end);
  let { start } = value;
  for (let at = start, found; (found = findFrom(pattern, limited, at));) {
    at = found.index + found[0].length;
    if (/^.["']$/.test(found[0])) continue;
    yield { start, end: found.index };
    // If the escape is none, its backslash or `%` still stands between two words.
    start = isEscape(found, active) ? at : found.index + 1;
  }
  yield { start, end: value.end };
}
