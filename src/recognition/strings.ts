// Lists the encoded strings of a text. Every feature that reads MECE in place gets them from here.
//
// The syntax gives the values of ordinary text, and each value gives candidates. A candidate that is
// not sure by itself gains or loses evidence by its column, once the text after it has been read.
import { LONGEST_TOKEN, Reader } from '../codec/decode/reader';
import { createLinePatterns } from '../codec/format/line-patterns';
import { encodeUnit, type Scheme } from '../codec/format/schemes';
import { SIGNATURE_LENGTH } from '../codec/format/sidebands';
import { runToEnd, type Steps } from '../codec/steps';
import type { Text } from '../codec/strings/chunks';
import { overlap, type Span } from '../codec/strings/span';
import { findFrom } from '../syntax/literals';
import { findValues, moveValue, readNeighbourhood } from '../syntax/neighbourhood';
import { PROSE } from '../syntax/syntaxes';
import type { Value } from '../syntax/value';
import { listCandidates } from './candidates';
import { COLUMN_REACH, weighColumn, type Placed } from './columns';
import { SEQUENCE_END } from './fields';
import type { Judgement, Written } from './judgement';
import { LIKELY, ORDINARY, SURE, WEIGHTS } from './weights';

/** What one call of an encoder could have written. */
export interface EncodedString extends Span {
  readonly scheme: Scheme;
  /** False if it is only likely, which is enough for a hover but not for what is done unasked. */
  readonly isSure: boolean;
  /** The value that it lies in. Absent in text that is MECE throughout. */
  readonly value?: Value;
}

/** How much text is read on each side of a span, unless the caller needs longer strings whole. */
export const CONTEXT_REACH = 2000;
/** How many characters one step of work covers. */
const STRIDE = 4096;

/** Like `findStringsInSteps`, for a short span. */
export function findStrings(
  text: Text,
  span: Span,
  judgement: Judgement,
  reach?: number,
): EncodedString[] {
  return runToEnd(findStringsInSteps(text, span, judgement, reach));
}

/**
 * The strings that overlap the span, in order. In a document that is MECE throughout, they are
 * the words that hold a sequence.
 * @param reach How much text is read on each side of the span. A string that goes on is cut there.
 */
export function* findStringsInSteps(
  text: Text,
  span: Span,
  judgement: Judgement,
  reach = CONTEXT_REACH,
): Steps<EncodedString[]> {
  const { scheme, reason, syntax = PROSE, written = [] } = judgement;
  // A document's signature is no part of its first word.
  const bounds = findBounds(text, span, reach, reason === 'signature' ? SIGNATURE_LENGTH : 0);
  const found = reason
    ? findWords(text, bounds, scheme).filter((word) => overlap(word, span))
    : yield* findAmidOrdinaryText(
        text,
        span,
        bounds,
        judgement,
        span.end - span.start < COLUMN_REACH ? 0 : COLUMN_REACH,
      );

  // What the extension wrote is sure, and counts unless a longer sure string holds it.
  const holds = (outer: EncodedString, inner: Written): boolean =>
    outer.isSure &&
    outer.scheme === inner.scheme &&
    outer.start <= inner.start &&
    inner.end <= outer.end;
  const missed = written.filter(
    (each) =>
      overlap(each, span) &&
      !(reason && each.scheme === scheme) &&
      !found.some((string) => holds(string, each)),
  );
  if (missed.length === 0) return found;
  const values = reason ? [] : findValues(text, missed, syntax, reach);
  const own = missed.map((each, index) => ({ ...each, isSure: true, value: values.at(index) }));
  const others = found.filter((each) => !own.some((other) => overlap(each, other)));
  return [...own, ...others].sort((a, b) => a.start - b.start);
}

/**
 * The strings that overlap any of the spans, which must be in order. Spans that would share their
 * context are searched as one, so the result can also hold strings between them.
 */
export function* findStringsAround(
  text: Text,
  spans: readonly Span[],
  judgement: Judgement,
  reach = CONTEXT_REACH,
): Steps<EncodedString[]> {
  const strings: EncodedString[] = [];
  for (let next = 0; next < spans.length;) {
    const start = Math.max(spans[next].start, strings.at(-1)?.end ?? 0);
    let { end } = spans[next++];
    while (next < spans.length && spans[next].start - end < 2 * reach)
      end = Math.max(end, spans[next++].end);
    if (start >= end) continue;
    for (const each of yield* findStringsInSteps(text, { start, end }, judgement, reach))
      if (each.start >= (strings.at(-1)?.end ?? 0)) strings.push(each);
  }
  return strings;
}

/** @param margin How far on each side of the span neighbours in a column are looked for. */
function* findAmidOrdinaryText(
  whole: Text,
  span: Span,
  bounds: Span,
  judgement: Judgement,
  margin: number,
): Steps<EncodedString[]> {
  const { scheme, syntax = PROSE } = judgement;
  const reach = Math.max(CONTEXT_REACH, span.start - bounds.start);
  const { text, offset, values } = readNeighbourhood(whole, bounds, syntax, reach);
  const focus = { start: span.start - offset, end: span.end - offset };
  const wanted = { start: focus.start - margin, end: focus.end + margin };
  const strings: EncodedString[] = [];
  // The latest candidates. Those before `decided` are kept only as neighbours.
  let [recent, decided]: [Placed[], number] = [[], 0];

  function decideBefore(limit: number): void {
    for (; decided < recent.length && recent[decided].candidate.start < limit; decided++) {
      const { candidate, value } = recent[decided];
      if (candidate.bits < ORDINARY || !overlap(candidate, focus)) continue;
      // Any acronym can pass for a damaged string, so one counts only if it is sure.
      if (candidate.isDamaged && candidate.bits < LIKELY) continue;
      const needed =
        SURE + (value.form.isFreeText && !syntax.isFreeText ? WEIGHTS.outsideStrings : 0);
      const bits =
        candidate.bits + (candidate.bits < needed ? weighColumn(text, recent, decided) : 0);
      const isSure = bits >= needed;
      if (!isSure && (candidate.isDamaged || bits < LIKELY)) continue;
      const [start, end] = [offset + candidate.start, offset + candidate.end];
      strings.push({
        start,
        end,
        scheme: candidate.scheme,
        isSure,
        value: moveValue(value, offset),
      });
    }
    const kept = recent.filter(({ candidate }) => candidate.start > limit - COLUMN_REACH);
    [recent, decided] = [kept, decided - (recent.length - kept.length)];
  }

  let [nextSequence, stepEnd] = [-1, wanted.start + STRIDE];
  function* pauseAt(position: number): Steps<void> {
    decideBefore(position - COLUMN_REACH);
    stepEnd = position + STRIDE;
    yield position / wanted.end;
  }

  for (const value of values) {
    if (value.start >= wanted.end) break;
    if (value.end <= wanted.start) continue;
    if (value.start > stepEnd) yield* pauseAt(value.start);
    const start = Math.max(value.start, bounds.start - offset);
    if (nextSequence < start) nextSequence = findFrom(SEQUENCE_END, text, start)?.index ?? Infinity;
    if (nextSequence >= value.end) continue;
    const within = { start, end: Math.min(value.end, bounds.end - offset), form: value.form };
    for (const candidate of listCandidates(text, within, wanted, scheme)) {
      recent.push({ candidate, value });
      if (candidate.start > stepEnd) yield* pauseAt(candidate.start);
    }
  }
  // A short span seldom needs its neighbours, which would be most of the work.
  if (
    margin === 0 &&
    recent.some(
      ({ candidate: { bits } }) => bits >= ORDINARY && bits < SURE + WEIGHTS.outsideStrings,
    )
  )
    return yield* findAmidOrdinaryText(whole, span, bounds, judgement, COLUMN_REACH);
  decideBefore(Infinity);
  return strings;
}

/**
 * The span with the text around it, cut where no sequence is cut in two.
 * @param first The offset at which the text starts.
 */
function findBounds(text: Text, span: Span, reach: number, first: number): Span {
  // Every sequence ends in one of V to Z, or else in a digit, so the text is cut after the next.
  function findCut(from: number): number {
    const near = text.slice(from, from + 2 * LONGEST_TOKEN);
    return from + (near.search(/[V-Z]/) + 1 || near.slice(0, LONGEST_TOKEN).search(/\d/) + 1);
  }
  const [start, end] = [span.start - reach, span.end + reach];
  return {
    start: start > first ? findCut(start) : first,
    end: end < text.length ? findCut(end) : text.length,
  };
}

/**
 * The words of text that is all MECE. They go on across a soft break, unless it follows an escaped
 * line end.
 */
function findWords(text: Text, { start, end }: Span, scheme: Scheme): EncodedString[] {
  const lineEnd = ['\r', '\n'].map((each) => encodeUnit(each.charCodeAt(0), scheme)).join('|');
  const { softBreak } = createLinePatterns(scheme);
  const inWord = `(?<!${lineEnd})(?:${softBreak})|(?!${softBreak})[^\\s"'\`]`;
  const reader = Reader.of(scheme);
  return Array.from(
    text.slice(start, end).matchAll(new RegExp(`((?:${inWord})+)|${softBreak}`, 'g')),
  )
    .filter(([, word = '']) => reader.hasSequence(word))
    .map(({ 0: { length }, index }) => ({
      start: start + index,
      end: start + index + length,
      scheme,
      isSure: true,
    }));
}
