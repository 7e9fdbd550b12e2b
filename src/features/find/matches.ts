// Finds the matches of a query in one text.
//
// First the query's pattern finds where a match may start, under each possible scheme. A recognised
// string at such an offset is decoded and searched by itself. Other symbols that decode to the
// query count as a match in three cases: the text is entirely MECE, they continue from a string
// into plain text, or they are whole words written exactly as an encoder would write them.
import { Reader } from '../../codec/decode/reader';
import { getOtherScheme, SCHEMES, type Scheme } from '../../codec/format/schemes';
import type { Steps } from '../../text/steps';
import type { Text } from '../../text/chunks';
import { compareStarts, findOverlapping, overlapsAny, type Span } from '../../text/span';
import { isCanonical } from '../../recognition/evidence';
import { isSigned, readAsStrings, type Classification } from '../../recognition/classification';
import type { EncodedString } from '../../recognition/encoded-string';
import { findStringsAround, isIgnored } from '../../recognition/strings';
import { classifyText } from '../../recognition/whole-text';
import { findInString } from './in-string';
import type { Query } from './query';

const STRIDE = 128 * 1024;
/** How much text is needed before a match to check whether it starts inside a sequence. */
const MARGIN = 16;
const LONGEST_STRING = 2000;
const CANDIDATES_PER_STEP = 500;

/** Symbols that would decode to the query, if they were MECE in this scheme. */
interface Candidate extends Span {
  readonly scheme: Scheme;
}

export interface Match extends Candidate, Pick<EncodedString, 'value'> {
  /** Whether the match is in text that is entirely MECE. */
  readonly isInWholeMece: boolean;
}

/**
 * Lists the matches in order, with no overlap.
 * @param stated The text's classification before its contents are examined.
 * @param limit The search may stop once it has this many.
 */
export function* findMatches(
  text: Text,
  query: Query,
  stated: Classification,
  limit = Infinity,
): Steps<Match[]> {
  const matches: Match[] = [];
  // Classify the text only when needed, since most files have no candidate.
  let whole: Classification | undefined;
  for (let from = 0; from < text.length && matches.length < limit; from += STRIDE) {
    const { starts, candidates } = yield* findCandidates(text, from, query, stated);
    yield from / text.length;
    if (starts.length === 0) continue;
    const { kind, scheme } = (whole ??= classifyText(text, stated));
    const isInWholeMece = (candidate: Candidate): boolean =>
      kind === 'whole' && candidate.scheme === scheme;
    const others = [...starts, ...candidates]
      .filter((each) => !isInWholeMece(each))
      .sort(compareStarts);
    const strings = yield* findStringsAround(text, others, readAsStrings(stated));

    const found: Match[] = [];
    for (const string of strings.filter(
      (each) => !isInWholeMece(each) && overlapsAny(starts, each),
    )) {
      for (const span of findInString(text, string, query)) {
        if (from <= span.start && span.start < from + STRIDE)
          found.push({ ...span, scheme: string.scheme, isInWholeMece: false, value: string.value });
      }
      yield from / text.length;
    }
    for (const [index, candidate] of candidates.entries()) {
      if (index % CANDIDATES_PER_STEP === 0) yield from / text.length;
      if (
        isInWholeMece(candidate) ||
        liesInStrings(text, candidate, findOverlapping(strings, candidate)) ||
        (isWholeWords(text, candidate, stated.scheme) && !isIgnored(text, candidate, stated))
      )
        found.push({ ...candidate, isInWholeMece: isInWholeMece(candidate) });
    }
    for (const match of found.sort(compareStarts))
      if (match.start >= (matches.at(-1)?.end ?? 0)) matches.push(match);
  }
  return matches;
}

/** Whether the text has any offset where a match may start. */
export function* mayHaveMatch(text: Text, query: Query, stated: Classification): Steps<boolean> {
  for (let from = 0; from < text.length; from += STRIDE) {
    if ((yield* findCandidates(text, from, query, stated)).starts.length > 0) return true;
    yield from / text.length;
  }
  return false;
}

/**
 * Searches `STRIDE` characters of the text. `starts` has the first character of each possible
 * match, and `candidates` has those that decode to the query. Both are sorted.
 */
function* findCandidates(
  text: Text,
  from: number,
  query: Query,
  stated: Classification,
): Steps<{ starts: Candidate[]; candidates: Candidate[] }> {
  const { scheme: active, written = [], profiles = [] } = stated;
  const offset = Math.max(0, from - MARGIN);
  const part = text.slice(offset, from + STRIDE + query.reach + MARGIN);
  // A string's signature may be in the previous stride.
  const near = text.slice(Math.max(0, from - LONGEST_STRING), offset) + part;
  const mayBeIn = (scheme: Scheme): boolean =>
    scheme === active ||
    (!isSigned(stated) &&
      (scheme === getOtherScheme(active) ||
        profiles.some(({ profile }) => profile.scheme === scheme) ||
        near.includes(scheme.signatures.text) ||
        written.length > 0));

  const [starts, candidates]: [Candidate[], Candidate[]] = [[], []];
  for (const scheme of Object.values(SCHEMES).filter(mayBeIn)) {
    for (let at = from - offset; ; at++) {
      at = query.findNextCandidate(part, at, scheme);
      if (at < 0 || offset + at >= from + STRIDE) break;
      const start = offset + at;
      const span = query.matchAt(part, at, scheme);
      if (span) candidates.push({ start, end: offset + span.end, scheme });
      starts.push({ start, end: start + 1, scheme });
      if (starts.length % CANDIDATES_PER_STEP === 0) yield from / text.length;
    }
  }
  return { starts: starts.sort(compareStarts), candidates: candidates.sort(compareStarts) };
}

/** Whether the span overlaps strings of its own scheme only, and has no sequence outside them. */
function liesInStrings(text: Text, span: Candidate, touched: readonly EncodedString[]): boolean {
  const { scheme } = span;
  if (touched.length === 0 || touched.some((string) => string.scheme !== scheme)) return false;
  const gapEnds = [...touched.map(({ start }) => start), span.end];
  return gapEnds.every((end, index) => {
    const start = index > 0 ? touched[index - 1].end : span.start;
    const gap = start < end ? text.slice(start, end) : '';
    // A letter just before a string belongs to an escape, like the `n` of `\n`.
    return (
      !Reader.of(scheme).hasSequence(gap) && !(index < touched.length && /[\dA-Za-z]$/.test(gap))
    );
  });
}

/**
 * Whether the match is whole words, as an encoder would write them. No other evidence is needed.
 */
function isWholeWords(text: Text, { start, end, scheme }: Candidate, active: Scheme): boolean {
  const symbols = text.slice(start, end);
  if (!Reader.of(scheme).hasSequence(symbols)) return false;
  const neighbours = text.slice(Math.max(0, start - 1), start) + text.slice(end, end + 1);
  const isExpected = scheme === active || scheme === getOtherScheme(active);
  return isExpected && !/[\dA-Za-z]/.test(neighbours) && isCanonical(symbols, scheme);
}
