// Lists the values near a place in a text, without reading the rest of it.
//
// A scan must begin outside every value. Near the start of the text, it begins there. Further on, it
// begins at the first place in reach that the syntax names, such as the start of a line. If there is
// none, as in minified code, the text is scanned as a language that is not known.
import type { Text } from '../codec/strings/chunks';
import type { Span } from '../codec/strings/span';
import { UNKNOWN } from './syntaxes';
import { CODE, type Syntax, type Value } from './value';

/** How far a command reads back. Only a string or comment longer than this could mislead it. */
export const WRITING_REACH = 250_000;
/** How far the neighbourhood is widened, if it ends inside a very long line. */
const LONG_LINE_REACH = 25_000;

export interface Neighbourhood {
  readonly text: string;
  /** Where `text` starts. The values' offsets count from there. */
  readonly offset: number;
  readonly values: Iterable<Value>;
}

/** @param reach How much is read on each side of the span. At least half of that is scanned. */
export function readNeighbourhood(
  whole: Text,
  span: Span,
  syntax: Syntax,
  reach: number,
): Neighbourhood {
  const far = Math.max(reach, LONG_LINE_REACH);
  const restart =
    findRestart(whole, span.start - reach, span.start - reach / 2, syntax.restarts.slice(0, 2)) ??
    findRestart(whole, span.start - far, span.start, syntax.restarts);
  const offset = restart ?? findRestart(whole, span.start - far, span.start, UNKNOWN.restarts) ?? 0;
  let text = whole.slice(offset, span.end + reach);
  if (!text.includes('\n', span.end - offset)) text = whole.slice(offset, span.end + far);
  return { text, offset, values: (restart === undefined ? UNKNOWN : syntax).scan(text, 0) };
}

function findRestart(
  text: Text,
  from: number,
  to: number,
  patterns: readonly RegExp[],
): number | undefined {
  if (from <= 0) return 0;
  const part = text.slice(from, to);
  for (const pattern of patterns) {
    const found = pattern.exec(part);
    if (found) return from + found.index + found[0].length;
  }
  return undefined;
}

/**
 * The value that holds each span. A cursor just outside a value's quotes counts as in it, unless it
 * touches a word. A span that lies in no one value is given as code.
 */
export function findValues(
  whole: Text,
  spans: readonly Span[],
  syntax: Syntax,
  reach = WRITING_REACH,
): Value[] {
  const sorted = spans.toSorted((a, b) => a.start - b.start);
  if (sorted.length === 0) return [];
  const hull = { start: sorted[0].start, end: sorted[sorted.length - 1].end };
  const { text, offset, values } = readNeighbourhood(whole, hull, syntax, reach);
  const found = new Map<Span, Value>();
  let first = 0;
  for (const value of values) {
    while (first < sorted.length && sorted[first].end - offset + 1 < value.start) first++;
    if (first === sorted.length) break;
    for (let at = first; at < sorted.length && sorted[at].start - offset <= value.end + 1; at++) {
      const [start, end] = [sorted[at].start - offset, sorted[at].end - offset];
      const isOnWord =
        start < end || /[\w\x80-\uffff]/.test(text.charAt(start - 1) + text.charAt(end));
      const margin = value.form.quote && !value.isPart && !isOnWord ? 1 : 0;
      if (value.start - margin > start || value.end + margin < end) continue;
      const earlier = found.get(sorted[at]);
      if (!earlier || earlier.form.isFreeText || earlier.start === earlier.end)
        found.set(sorted[at], moveValue(value, offset));
    }
  }
  return spans.map((span) => found.get(span) ?? { start: span.start, end: span.end, form: CODE });
}

export function moveValue({ start, end, form, column, isPart }: Value, by: number): Value {
  return { start: start + by, end: end + by, form, column, isPart };
}
