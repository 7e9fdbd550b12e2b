// Finds the matches of a query in one text. The query finds symbols that would decode to it, under
// each scheme in question. A match is kept only if those symbols really are MECE: the whole text
// is, or they lie in a recognised string, or they are whole words that an encoder would write just
// so.
import { Reader } from '../../codec/decode/reader';
import { getOtherScheme, SCHEMES, type Scheme } from '../../codec/format/schemes';
import type { Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { compareStarts, type Span } from '../../codec/strings/span';
import { isCanonical } from '../../recognition/evidence';
import { isSigned, readAsStrings, type Judgement } from '../../recognition/judgement';
import type { EncodedString } from '../../recognition/encoded-string';
import { findStringsAround, isIgnored } from '../../recognition/strings';
import { judgeText } from '../../recognition/whole-text';
import type { Query } from './query';

const STRIDE = 128 * 1024;
/** Enough text before a match to tell whether it starts inside a sequence. */
const MARGIN = 16;
const CANDIDATES_PER_STEP = 500;

/** Symbols that would decode to the query, if they were MECE in this scheme. */
interface Candidate extends Span {
  readonly scheme: Scheme;
}

export interface Match extends Candidate {
  /** Whether all the text around it is MECE too. */
  readonly isAmidMece: boolean;
}

/**
 * Lists the matches in order, with no overlap.
 * @param stated What is known about the text before its evidence is weighed.
 * @param limit The search may stop once it has this many.
 */
export function* findMatches(
  text: Text,
  query: Query,
  stated: Judgement,
  limit = Infinity,
): Steps<Match[]> {
  const matches: Match[] = [];
  // Most files have no candidate, and need not be judged.
  let whole: Judgement | undefined;
  for (let from = 0; from < text.length && matches.length < limit; from += STRIDE) {
    const candidates = yield* findCandidates(text, from, query, stated);
    yield from / text.length;
    if (candidates.length === 0) continue;
    const { kind, scheme } = (whole ??= judgeText(text, stated));
    const isAmidMece = (candidate: Candidate): boolean =>
      kind === 'whole' && candidate.scheme === scheme;
    const others = candidates.filter((candidate) => !isAmidMece(candidate));
    const strings = yield* findStringsAround(text, others, readAsStrings(stated));

    let next = 0;
    for (const candidate of candidates) {
      if (candidate.start < (matches.at(-1)?.end ?? 0)) continue;
      while (next < strings.length && strings[next].end <= candidate.start) next++;
      let last = next;
      while (last < strings.length && strings[last].start < candidate.end) last++;
      if (
        isAmidMece(candidate) ||
        liesInStrings(text, candidate, strings.slice(next, last)) ||
        (isWholeString(text, candidate, stated.scheme) && !isIgnored(text, candidate, stated))
      )
        matches.push({ ...candidate, isAmidMece: isAmidMece(candidate) });
    }
  }
  return matches;
}

/** The candidates that start in one stride of the text, in order. */
function* findCandidates(
  text: Text,
  from: number,
  query: Query,
  stated: Judgement,
): Steps<Candidate[]> {
  const { scheme: active, written = [] } = stated;
  const offset = Math.max(0, from - MARGIN);
  const part = text.slice(offset, from + STRIDE + query.reach + MARGIN);
  const mayBeIn = (scheme: Scheme): boolean =>
    scheme === active ||
    (!isSigned(stated) &&
      (scheme === getOtherScheme(active) ||
        part.includes(scheme.signatures.text) ||
        written.length > 0));

  const candidates: Candidate[] = [];
  let tried = 0;
  for (const scheme of Object.values(SCHEMES).filter(mayBeIn)) {
    for (let at = from - offset; ; at++) {
      at = query.findNextCandidate(part, at, scheme);
      if (at < 0 || offset + at >= from + STRIDE) break;
      const span = query.matchAt(part, at, scheme);
      if (span) candidates.push({ start: offset + at, end: offset + span.end, scheme });
      if (++tried % CANDIDATES_PER_STEP === 0) yield from / text.length;
    }
  }
  return candidates.sort(compareStarts);
}

/** Whether the span touches a string, and has no sequence outside the strings of its scheme. */
function liesInStrings(text: Text, span: Candidate, touched: readonly EncodedString[]): boolean {
  const { scheme } = span;
  if (touched.length === 0 || touched.some((string) => string.scheme !== scheme)) return false;
  const gapEnds = [...touched.map(({ start }) => start), span.end];
  return gapEnds.every((end, index) => {
    const start = index > 0 ? touched[index - 1].end : span.start;
    const gap = start < end ? text.slice(start, end) : '';
    // A letter that touches a string's start belongs to an escape, as the `n` of `\n` does.
    return (
      !Reader.of(scheme).hasSequence(gap) && !(index < touched.length && /[\dA-Za-z]$/.test(gap))
    );
  });
}

/**
 * Whether the match is whole words, spelt as an encoder would spell them. That needs no other
 * evidence.
 */
function isWholeString(text: Text, { start, end, scheme }: Candidate, active: Scheme): boolean {
  const symbols = text.slice(start, end);
  if (!Reader.of(scheme).hasSequence(symbols)) return false;
  const neighbours = text.slice(Math.max(0, start - 1), start) + text.slice(end, end + 1);
  const isExpected = scheme === active || scheme === getOtherScheme(active);
  return isExpected && !/[\dA-Za-z]/.test(neighbours) && isCanonical(symbols, scheme);
}
