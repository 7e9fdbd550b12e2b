// Reads the text around a span, starting outside every value so that a scan can begin there.
//
// For display, that start is a guess: the first nearby match of the syntax's `restarts`, such as
// the start of a line. If there is none, as in minified code, the text is scanned as an unknown
// language. For an edit, a wrong guess would do harm, so the scan begins at the start of the text.
import type { Steps } from '../text/steps';
import { mapChunks, sliceLazily, type Text } from '../text/chunks';
import type { Span } from '../text/span';
import { UNKNOWN } from './syntaxes';
import { CODE, visitValues, type Syntax, type Value } from './value';

/** How far the start and the end of a very long line are looked for. */
const LONG_LINE_REACH = 25_000;

export interface Neighbourhood {
  readonly text: string;
  /** Where `text` starts. The offsets of a scan count from there. */
  readonly offset: number;
  readonly syntax: Syntax;
}

/** @param reach How much is read on each side of the span. At least half of that is scanned. */
export function guessNeighbourhood(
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
  return { text, offset, syntax: restart === undefined ? UNKNOWN : syntax };
}

/** Reads all of the text, or only the lines around the span if no value can span lines. */
export function* readNeighbourhood(whole: Text, span: Span, syntax: Syntax): Steps<Neighbourhood> {
  let [start, end] = [0, whole.length];
  if (syntax.isLineByLine) {
    start = findRestart(whole, span.start - LONG_LINE_REACH, span.start, [/\n/]) ?? start;
    const toLineEnd = whole.slice(span.end, span.end + LONG_LINE_REACH).lastIndexOf('\n');
    if (toLineEnd >= 0) end = span.end + toLineEnd + 1;
  }
  const text = yield* mapChunks(sliceLazily(whole, { start, end }), (chunk) => chunk);
  yield 0;
  return { text, offset: start, syntax };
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
 * Finds the value that contains each span. A cursor just outside a value's quotes counts as inside,
 * unless it touches a word. A span that is not within a single value is returned as code.
 * @param spans In order, with no overlap.
 */
export function* findValues(
  { text, offset, syntax }: Neighbourhood,
  spans: readonly Span[],
): Steps<Value[]> {
  const found = new Map<Span, Value>();
  if (spans.length === 0) return [];
  let first = 0;
  yield* visitValues(text, syntax, 0, (value) => {
    while (first < spans.length && spans[first].start - offset + 1 < value.start) first++;
    for (let at = first; at < spans.length && spans[at].end - offset <= value.end + 1; at++) {
      const [start, end] = [spans[at].start - offset, spans[at].end - offset];
      const isOnWord =
        start < end || /[\w\x80-\uffff]/.test(text.charAt(start - 1) + text.charAt(end));
      const margin = value.form.quote && !value.isPart && !isOnWord ? 1 : 0;
      if (value.start - margin > start || value.end + margin < end) continue;
      const earlier = found.get(spans[at]);
      if (!earlier || earlier.form.isFreeText || earlier.start === earlier.end)
        found.set(spans[at], moveValue(value, offset));
    }
    return first === spans.length ? 'stop' : undefined;
  });
  return spans.map(
    (span) =>
      found.get(span) ?? { start: span.start, end: span.end, form: CODE, origin: span.start },
  );
}

export function moveValue({ start, end, form, origin, column, isPart }: Value, by: number): Value {
  return { start: start + by, end: end + by, form, origin: origin + by, column, isPart };
}
