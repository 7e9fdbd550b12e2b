// A quick search for the places where ordinary text may hold a problem. Most files have few or
// none, so the rest of their text need not be scanned or weighed.
import { LONGEST_TOKEN, Reader } from '../codec/decode/reader';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import type { Text } from '../codec/strings/chunks';
import type { Span } from '../codec/strings/span';
import { isSurrogate } from '../codec/strings/utf16';

/** How many characters one step of work covers. */
const STRIDE = 8192;
/** Suspects this close share a span, since each span is read with the text around it. */
const MAX_GAP = 1000;

/**
 * Yields spans that together hold the end of every problem under either scheme, in order. Each
 * yield is one step of work.
 */
export function* findSuspectSpans(text: Text, active: Scheme): Generator<Span[]> {
  const schemes = [active, getOtherScheme(active)];
  for (let from = 0; from < text.length; from += STRIDE) {
    const offset = Math.max(0, from - 2 * LONGEST_TOKEN);
    const part = text.slice(offset, from + STRIDE);
    const ends = schemes.flatMap((scheme) => findSuspectEnds(part, scheme));
    const spans: { start: number; end: number }[] = [];
    for (const end of ends.map((each) => offset + each).sort((a, b) => a - b)) {
      if (end <= from) continue;
      const last = spans.at(-1);
      if (last && end - last.end <= MAX_GAP) last.end = end;
      else spans.push({ start: end - 1, end });
    }
    yield spans;
  }
}

/** Lists the ends of the tokens that are neither a soft break nor surely a character. */
function findSuspectEnds(text: string, scheme: Scheme): number[] {
  const { thirds, firsts, escapes, ignoresCase } = scheme;
  // Of the 2-symbol sequences, only those with the lowest first symbol can be out of range.
  const pattern = new RegExp(`[${thirds}${firsts[0]}][${escapes}]`, ignoresCase ? 'gi' : 'g');
  const ends: number[] = [];
  while (pattern.test(text)) {
    const { kind, unit } = Reader.of(scheme).read(text, pattern.lastIndex);
    const isFine = kind === 'soft-break' || (kind === 'sequence' && !isSurrogate(unit));
    if (!isFine) ends.push(pattern.lastIndex);
  }
  return ends;
}
