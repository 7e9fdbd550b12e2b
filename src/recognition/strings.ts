// Lists the encoded strings of a text. Every feature that reads MECE in place uses `findStrings`.
import { LONGEST_TOKEN, Reader } from '../codec/decode/reader';
import { encodeUnit, type Scheme } from '../codec/format/schemes';
import { SIGNATURE_LENGTH } from '../codec/format/sidebands';
import type { Steps } from '../codec/steps';
import type { Text } from '../codec/strings/chunks';
import type { Span } from '../codec/strings/span';
import { SOFT_BREAK } from './fields';
import type { Judgement, Written } from './judgement';
import { mayHoldString } from './quick-look';
import { CONTEXT_REACH, StringFinder, type EncodedString } from './string-finder';

export type { EncodedString };

/** How many characters one step of work covers. */
const STRIDE = 8192;
/** For a shorter span, a quick look at all of its context costs more than it saves. */
const QUICK_LOOK_FROM = 500;

/**
 * The strings that overlap the span, in order. In a document that is MECE throughout, they are
 * the words that hold a sequence.
 * @param reach How much text is read on each side of the span. A string that goes on is cut there.
 */
export function findStrings(
  text: Text,
  span: Span,
  judgement: Judgement,
  reach = CONTEXT_REACH,
): EncodedString[] {
  const { scheme, reason, written = [] } = judgement;
  // A document's signature is no part of its first word.
  const first = reason === 'signature' ? SIGNATURE_LENGTH : 0;
  const { offset, excerpt } = cutExcerpt(
    text,
    { start: Math.max(first, span.start - reach), end: span.end + reach },
    first,
  );
  const focus = { start: span.start - offset, end: span.end - offset };
  const inExcerpt = reason
    ? findWords(excerpt, scheme).filter((word) => overlap(word, focus))
    : findAmidOrdinaryText(excerpt, focus, scheme);
  const found = inExcerpt.map(({ start, end, scheme, isSure }) => ({
    start: offset + start,
    end: offset + end,
    scheme,
    isSure,
  }));
  const known = written.filter(
    (each) => overlap(each, span) && !(reason && each.scheme === scheme),
  );
  return known.length > 0 ? addWritten(found, known) : found;
}

function findAmidOrdinaryText(text: string, span: Span, active: Scheme): EncodedString[] {
  if (span.end - span.start >= QUICK_LOOK_FROM && !mayHoldString(text, active)) return [];
  return new StringFinder(text, active).findStrings(span);
}

/**
 * Adds the spans that the extension wrote as sure strings, unless a longer sure string holds them.
 */
function addWritten(found: readonly EncodedString[], written: readonly Written[]): EncodedString[] {
  const isInsideString = ({ start, end, scheme }: Written): boolean =>
    found.some(
      (each) => each.isSure && each.scheme === scheme && each.start <= start && end <= each.end,
    );
  const own = written
    .filter((each) => !isInsideString(each))
    .map((each) => ({ ...each, isSure: true }));
  const others = found.filter((each) => !own.some((other) => overlap(each, other)));
  return [...own, ...others].sort((a, b) => a.start - b.start);
}

/** Like `findStrings`, for a long span. */
export function* findStringsInSteps(
  text: Text,
  span: Span,
  judgement: Judgement,
): Steps<EncodedString[]> {
  const strings: EncodedString[] = [];
  for (let start = span.start; start < span.end;) {
    const part = { start, end: Math.min(span.end, start + STRIDE) };
    for (const each of findStrings(text, part, judgement))
      strings.push(each.start < start && start > span.start ? { ...each, start } : each);
    start = Math.max(part.end, strings.at(-1)?.end ?? 0);
    yield start / span.end;
  }
  return strings;
}

/**
 * The strings that overlap any of the spans, which must be in order. Spans that would share their
 * context are searched as one, so the result can also hold strings between them.
 */
export function* findStringsAround(
  text: Text,
  spans: readonly Span[],
  judgement: Judgement,
): Steps<EncodedString[]> {
  const strings: EncodedString[] = [];
  for (let next = 0; next < spans.length;) {
    const start = Math.max(spans[next].start, strings.at(-1)?.end ?? 0);
    let { end } = spans[next++];
    while (next < spans.length && spans[next].start - end < 2 * CONTEXT_REACH)
      end = Math.max(end, spans[next++].end);
    if (start >= end) continue;
    for (const each of yield* findStringsInSteps(text, { start, end }, judgement))
      if (each.start >= (strings.at(-1)?.end ?? 0)) strings.push(each);
  }
  return strings;
}

export function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

/**
 * The text of the span, less a few characters at each end so that no sequence is cut in two.
 * @param first The offset at which the text starts, where nothing is cut.
 */
function cutExcerpt(text: Text, span: Span, first: number): { offset: number; excerpt: string } {
  const offset = span.start;
  const near = text.slice(offset, Math.min(text.length, span.end));
  const start = offset > first ? findCut(near, LONGEST_TOKEN) : 0;
  const end =
    offset + near.length < text.length
      ? findCut(near, near.length - 3 * LONGEST_TOKEN)
      : near.length;
  return { offset: offset + start, excerpt: near.slice(start, end) };
}

/** Every sequence ends in one of V to Z, or else in a digit, so the text is cut after the next. */
function findCut(text: string, from: number): number {
  const near = text.slice(from, from + 2 * LONGEST_TOKEN);
  return from + (near.search(/[V-Z]/) + 1 || near.search(/\d/) + 1);
}

/**
 * The words of text that is all MECE. They go on across a soft break, unless it follows an escaped
 * line end.
 */
function findWords(text: string, scheme: Scheme): EncodedString[] {
  const lineEnd = ['\r', '\n'].map((each) => encodeUnit(each.charCodeAt(0), scheme)).join('|');
  const inWord = `(?<!${lineEnd})(?:${SOFT_BREAK})|(?!${SOFT_BREAK})[^\\s"'\`]`;
  const reader = Reader.of(scheme);
  return Array.from(text.matchAll(new RegExp(`((?:${inWord})+)|${SOFT_BREAK}`, 'g')))
    .filter(([, word = '']) => reader.hasSequence(word))
    .map(({ 0: { length }, index }) => ({
      start: index,
      end: index + length,
      scheme,
      isSure: true,
    }));
}
