// Lists the encoded strings of a text. Every feature that reads MECE in place gets them from here.
import { LONGEST_TOKEN } from '../codec/decode/reader';
import { SIGNATURE_LENGTH } from '../codec/format/sidebands';
import { runToEnd, type Steps } from '../text/steps';
import type { Text } from '../text/chunks';
import {
  compareStarts,
  contains,
  findOverlapping,
  moveSpan,
  overlapsAny,
  type Span,
} from '../text/span';
import {
  findValues,
  guessNeighbourhood,
  readNeighbourhood,
  type Neighbourhood,
} from '../syntax/neighbourhood';
import type { EncodedString } from './encoded-string';
import { findWords } from './in-mece';
import { findInValues } from './in-values';
import { isSigned, type Classification, type Written } from './classification';

/** How much text is read on each side of a span, unless the caller needs longer strings whole. */
const CONTEXT_REACH = 2000;

/** Like `findStringsInSteps`, for a short span. */
export function findStrings(
  text: Text,
  span: Span,
  classification: Classification,
  reach?: number,
): EncodedString[] {
  return runToEnd(findStringsInSteps(text, span, classification, reach));
}

/**
 * Finds the strings that overlap the span, in order. In a document that is entirely MECE, they are
 * the words that contain a sequence. Their values are guessed, so do not use them for edits.
 * @param reach How much text is read on each side of the span. A longer string is cut there.
 */
export function* findStringsInSteps(
  text: Text,
  span: Span,
  classification: Classification,
  reach = CONTEXT_REACH,
): Steps<EncodedString[]> {
  const bounds = findBounds(text, span, reach, classification);
  if (classification.kind === 'whole')
    return yield* findInMece(text, [span], bounds, classification);
  const { syntax } = classification;
  const neighbourhood = guessNeighbourhood(text, bounds, syntax, Math.max(CONTEXT_REACH, reach));
  return yield* findInOrdinaryText(neighbourhood, [span], bounds, classification);
}

/**
 * Like `findStringsInSteps`, for a sorted list of spans. Spans that are close together are searched
 * as one, so the result can also include strings between them.
 */
export function* findStringsAround(
  text: Text,
  spans: readonly Span[],
  classification: Classification,
): Steps<EncodedString[]> {
  const strings: EncodedString[] = [];
  for (let next = 0; next < spans.length;) {
    const start = Math.max(spans[next].start, strings.at(-1)?.end ?? 0);
    let { end } = spans[next++];
    while (next < spans.length && spans[next].start - end < 2 * CONTEXT_REACH)
      end = Math.max(end, spans[next++].end);
    if (start >= end) continue;
    for (const each of yield* findStringsInSteps(text, { start, end }, classification))
      if (each.start >= (strings.at(-1)?.end ?? 0)) strings.push(each);
    yield end / text.length;
  }
  return strings;
}

/**
 * Finds the strings that overlap any of the spans, in one pass. Their values are safe to edit.
 * @param spans One or more. Their starts must be in order, and so must their ends.
 * @param reach How much text is read before the first span and after the last.
 */
export function* findStringsToChange(
  text: Text,
  spans: readonly Span[],
  classification: Classification,
  reach = CONTEXT_REACH,
): Steps<EncodedString[]> {
  const hull = { start: spans[0].start, end: spans[spans.length - 1].end };
  const bounds = findBounds(text, hull, reach, classification);
  if (classification.kind === 'whole')
    return yield* findInMece(text, spans, bounds, classification);
  const neighbourhood = yield* readNeighbourhood(text, bounds, classification.syntax);
  return yield* findInOrdinaryText(neighbourhood, spans, bounds, classification);
}

function* findInMece(
  text: Text,
  spans: readonly Span[],
  bounds: Span,
  { scheme, written = [] }: Classification,
): Steps<EncodedString[]> {
  const words = yield* findWords(text, spans, bounds, scheme);
  const inOtherScheme = written.filter((each) => each.scheme !== scheme);
  return addWritten(words, listMissed(inOtherScheme, spans, words));
}

function* findInOrdinaryText(
  neighbourhood: Neighbourhood,
  spans: readonly Span[],
  bounds: Span,
  classification: Classification,
): Steps<EncodedString[]> {
  const { written = [] } = classification;
  const found = yield* findInValues(neighbourhood, spans, bounds, classification);
  const missed = listMissed(written, spans, found);
  const values = yield* findValues(neighbourhood, missed);
  const own = missed.map((each, index) => ({ ...each, value: values[index] }));
  const { text, offset } = neighbourhood;
  return addWritten(found, own).filter(
    (string) => !isIgnored(text, moveSpan(string, -offset), classification),
  );
}

/** Whether the user has said that the text of a span is not MECE. */
export function isIgnored(text: Text, { start, end }: Span, { ignored }: Classification): boolean {
  if (!ignored?.size) return false;
  const string = text.slice(start, end);
  // A long string may have been cut off at the edge of the text that was read.
  const mayBeCut = string.length > CONTEXT_REACH / 2;
  return ignored.has(string) || (mayBeCut && [...ignored].some((each) => each.includes(string)));
}

/** Lists what the extension encoded in the spans, unless a sure string already covers it. */
function listMissed(
  written: readonly Written[],
  spans: readonly Span[],
  found: readonly EncodedString[],
): EncodedString[] {
  const isCovered = (inner: Written): boolean =>
    findOverlapping(found, inner).some(
      (outer) => outer.isSure && outer.scheme === inner.scheme && contains(outer, inner),
    );
  return written
    .filter((each) => overlapsAny(spans, each) && !isCovered(each))
    .map((each) => ({ ...each, isSure: true }));
}

function addWritten(found: EncodedString[], own: readonly EncodedString[]): EncodedString[] {
  if (own.length === 0) return found;
  const others = found.filter((each) => !overlapsAny(own, each));
  return [...own, ...others].sort(compareStarts);
}

/** Widens a span by `reach` on each side, without cutting through a sequence. */
function findBounds(text: Text, span: Span, reach: number, classification: Classification): Span {
  // Every sequence ends in a letter from V to Z or in a digit, so cut after the next of those.
  function findCut(from: number): number {
    const near = text.slice(from, from + 2 * LONGEST_TOKEN);
    return from + (near.search(/[V-Z]/) + 1 || near.slice(0, LONGEST_TOKEN).search(/\d/) + 1);
  }
  // A document's signature is not part of its first word.
  const first = isSigned(classification) ? SIGNATURE_LENGTH : 0;
  const [start, end] = [span.start - reach, span.end + reach];
  return {
    start: start > first ? findCut(start) : first,
    end: end < text.length ? findCut(end) : text.length,
  };
}
