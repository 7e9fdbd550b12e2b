// Finds the matches of a query in one text. The query finds symbols that would decode to it, under
// each scheme in question. A match is kept only if those symbols really are MECE: the whole text
// is, or they lie in a recognised string, or they are whole words that an encoder would write just
// so.
import { Reader } from '../../codec/decode/reader';
import { getOtherScheme, SCHEMES, type Scheme } from '../../codec/format/schemes';
import type { Text } from '../../codec/strings/chunks';
import type { Span } from '../../codec/strings/span';
import { isCanonical } from '../../recognition/evidence';
import type { Judgement } from '../../recognition/judgement';
import { findStrings, overlap, type EncodedString } from '../../recognition/strings';
import { judgeText } from '../../recognition/whole-text';
import type { Query } from './query';

const STRIDE = 128 * 1024;
/** Enough text before a match to tell whether it starts inside a sequence. */
const MARGIN = 16;
const CANDIDATES_PER_STEP = 16;

export interface Match extends Span {
  readonly scheme: Scheme;
  /** Whether all the text around it is MECE too. */
  readonly isAmidMece: boolean;
}

/**
 * Yields the matches in order, with no overlap. It yields undefined between steps, to allow a
 * pause.
 * @param stated What is known about the text before its evidence is weighed.
 */
export function* findMatches(
  text: Text,
  query: Query,
  stated: Judgement,
): Generator<Match | undefined> {
  const judge = createMatchJudge(text, stated);
  const { scheme: active, reason, written = [] } = stated;
  let lastMatchEnd = 0;
  let candidates = 0;
  for (let from = 0; from < text.length; from += STRIDE) {
    const offset = Math.max(0, from - MARGIN);
    const part = text.slice(offset, from + STRIDE + query.reach + MARGIN);
    const mayBeIn = (scheme: Scheme): boolean =>
      scheme === active ||
      (reason !== 'signature' &&
        (scheme === getOtherScheme(active) ||
          part.includes(scheme.signatures.text) ||
          written.length > 0));

    const found: Match[] = [];
    for (const scheme of Object.values(SCHEMES).filter(mayBeIn)) {
      for (let at = from - offset; ; at++) {
        at = query.findNextCandidate(part, at, scheme);
        if (at < 0 || offset + at >= from + STRIDE) break;
        const span = query.matchAt(part, at, scheme);
        const match = span && judge({ start: offset + at, end: offset + span.end }, scheme);
        if (match) found.push(match);
        if (++candidates % CANDIDATES_PER_STEP === 0) yield undefined;
      }
    }
    for (const match of found.sort((a, b) => a.start - b.start)) {
      if (match.start < lastMatchEnd) continue;
      lastMatchEnd = match.end;
      yield match;
    }
    yield undefined;
  }
}

/** Gives a function that says whether symbols which decode to the query are really MECE. */
function createMatchJudge(
  text: Text,
  stated: Judgement,
): (span: Span, scheme: Scheme) => Match | undefined {
  const asOrdinary = { scheme: stated.scheme, written: stated.written ?? [] };
  // Most files have no candidate, and need not be judged.
  let whole: Judgement | undefined;
  let strings: readonly EncodedString[] = [];
  return (span, scheme) => {
    whole ??= judgeText(text, stated);
    if (whole.reason && whole.scheme === scheme) return { ...span, scheme, isAmidMece: true };

    if (!strings.some(({ start, end }) => start <= span.start && span.end <= end)) {
      strings = findStrings(text, span, asOrdinary);
    }
    const touched = strings.filter((string) => overlap(string, span));
    const isMatch =
      liesInStrings(text, span, scheme, touched) ||
      isWholeString(text, span, scheme, stated.scheme);
    return isMatch ? { ...span, scheme, isAmidMece: false } : undefined;
  };
}

/** Whether the span touches a string, and has no sequence outside the strings of its scheme. */
function liesInStrings(
  text: Text,
  span: Span,
  scheme: Scheme,
  touched: readonly EncodedString[],
): boolean {
  if (touched.length === 0 || touched.some((string) => string.scheme !== scheme)) return false;
  const gapEnds = [...touched.map(({ start }) => start), span.end];
  return gapEnds.every((end, index) => {
    const start = index > 0 ? touched[index - 1].end : span.start;
    return start >= end || Reader.of(scheme).findNextEnd(text.slice(start, end), 0) < 0;
  });
}

/**
 * Whether the match is whole words, spelt as an encoder would spell them. That needs no other
 * evidence.
 */
function isWholeString(text: Text, { start, end }: Span, scheme: Scheme, active: Scheme): boolean {
  const symbols = text.slice(start, end);
  if (!Reader.of(scheme).hasSequence(symbols)) return false;
  const neighbours = text.slice(Math.max(0, start - 1), start) + text.slice(end, end + 1);
  const isExpected = scheme === active || scheme === getOtherScheme(active);
  return isExpected && !/[\dA-Za-z]/.test(neighbours) && isCanonical(symbols, scheme);
}
