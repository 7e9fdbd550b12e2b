// Finds the encoded strings in ordinary text, in one pass over its values.
//
// The syntax splits the text into values, and each value is searched for candidates. A candidate
// that is not sure by itself gains or loses evidence from its column, once the text after it has
// been read.
import { LONGEST_TOKEN, Reader } from '../codec/decode/reader';
import type { Steps } from '../text/steps';
import { overlapsAny, type Span } from '../text/span';
import { moveValue, type Neighbourhood } from '../syntax/neighbourhood';
import { findFrom } from '../syntax/patterns';
import { inferLayout } from '../syntax/table-header';
import type { Candidate } from './candidate';
import { findCandidates } from './candidates';
import { COLUMN_REACH, weighColumn, type Placed } from './column-evidence';
import type { EncodedString } from './encoded-string';
import { SEQUENCE_END } from './fields';
import type { UserSettings } from './classification';
import { splitIntoWords } from './weighed-words';
import { LIKELY, ORDINARY, SURE, WEIGHTS } from './weights';

/** How many characters one step of work covers. */
const STRIDE = 4096;
/** Words that contain a sequence by accident, even in tables: `CITY`, `8V2`, `5kW`, `maxView`. */
const USUAL_WORD = /^(?:[A-Z]+$|[A-Z\d]{1,3}$|\d+[km]?[A-Z]$|[a-z]+[A-Z][a-z]|[a-z]+[A-Z]$)/;

/** Finds the strings that overlap any of the spans, in order. Only text in `bounds` is weighed. */
export function* findInValues(
  neighbourhood: Neighbourhood,
  spans: readonly Span[],
  bounds: Span,
  user: UserSettings,
): Steps<EncodedString[]> {
  // Reading the column is most of the work, so first try a short span, such as a hover's, without
  // it.
  if (spans.length === 1 && spans[0].end - spans[0].start < COLUMN_REACH) {
    const { strings, needsColumn } = yield* search(neighbourhood, spans, bounds, user, 0);
    if (!needsColumn) return strings;
  }
  return (yield* search(neighbourhood, spans, bounds, user, COLUMN_REACH)).strings;
}

/** @param margin How far to look on each side of a span for neighbours in the same column. */
function* search(
  { text, offset, syntax }: Neighbourhood,
  spans: readonly Span[],
  bounds: Span,
  user: UserSettings,
  margin: number,
): Steps<{ strings: EncodedString[]; needsColumn: boolean }> {
  // `spans` and `bounds` are offsets in the document. All other offsets are relative to `text`.
  const isNearSpan = ({ start, end }: Span, distance: number): boolean =>
    overlapsAny(spans, { start: offset + start - distance, end: offset + end + distance });
  const isWanted = (span: Span): boolean => isNearSpan(span, margin);
  const last = spans[spans.length - 1].end - offset + margin;

  const strings: EncodedString[] = [];
  let needsColumn = false;
  // The latest candidates. Those before `decided` are kept only as neighbours.
  let [recent, decided]: [Placed[], number] = [[], 0];

  // Without a margin no column is weighed, so the header does not matter.
  const hasHeader = margin > 0 && offset === 0 && syntax.columns === 'cells';
  const header = hasHeader ? (yield* inferLayout(text, syntax)).header : [];
  const headerEnd = header.at(-1)?.end ?? -1;

  function decideBefore(limit: number): void {
    for (; decided < recent.length && recent[decided].candidate.start < limit; decided++) {
      const { candidate, value } = recent[decided];
      if (candidate.bits < ORDINARY || !isNearSpan(candidate, 0)) continue;
      // Any acronym can look like a damaged string, so a damaged candidate counts only if it is
      // sure.
      if (candidate.isDamaged && candidate.bits < LIKELY) continue;
      const needed =
        SURE + (value.form.isFreeText && !syntax.isFreeText ? WEIGHTS.outsideStrings : 0);
      // A single sequence is never sure by itself: `myTV` would decode to `猙`.
      const own = isOneSequence(text, candidate)
        ? Math.min(candidate.bits, SURE - 1)
        : candidate.bits;
      // Logs mix numbered hosts and folders with keys, so those must be likely by themselves.
      const wantsSupport = own < needed && !(candidate.isNumberedName && own < LIKELY);
      needsColumn ||= wantsSupport;
      const hasColumn = wantsSupport && value.start > headerEnd;
      const bits = own + (hasColumn ? weighColumn(text, recent, decided) : 0);
      const isCell = wantsSupport && candidate.bits < LIKELY && fillsCell(text, recent[decided]);
      const neededForLikely = LIKELY - (isCell ? WEIGHTS.cell : 0);
      // A column only confirms a string that is likely by itself, as it may also have plain values.
      const isSure =
        bits >= needed && candidate.bits >= neededForLikely && !candidate.hasUncertainEnd;
      if (!isSure && (candidate.isDamaged || bits < neededForLikely)) continue;
      strings.push({
        start: offset + candidate.start,
        end: offset + candidate.end,
        scheme: candidate.scheme,
        isSure,
        value: moveValue(value, offset),
      });
    }
    const kept = recent.filter(({ candidate }) => candidate.start > limit - COLUMN_REACH);
    [recent, decided] = [kept, decided - (recent.length - kept.length)];
  }

  let [nextSequence, stepEnd] = [-1, STRIDE];
  function* pauseAt(position: number): Steps<void> {
    decideBefore(position - COLUMN_REACH);
    stepEnd = position + STRIDE;
    yield position / last;
  }

  for (const value of syntax.scan(text, 0)) {
    if (typeof value === 'number') {
      yield Math.min(1, value / last);
      continue;
    }
    if (value.start >= last) break;
    if (value.start > stepEnd) yield* pauseAt(value.start);
    if (!isWanted(value)) continue;
    const start = Math.max(value.start, bounds.start - offset);
    if (nextSequence < start) nextSequence = findFrom(SEQUENCE_END, text, start)?.index ?? Infinity;
    if (nextSequence >= value.end) continue;
    const within = { ...value, start, end: Math.min(value.end, bounds.end - offset) };
    const add = (candidate: Candidate): unknown => recent.push({ candidate, value });
    for (const reached of findCandidates(text, within, isWanted, user, add))
      if (reached > stepEnd) yield* pauseAt(reached);
  }
  decideBefore(Infinity);
  return { strings, needsColumn };
}

function isOneSequence(text: string, { start, end, scheme }: Candidate): boolean {
  if (end - start > LONGEST_TOKEN) return false;
  const [reader, symbols] = [Reader.of(scheme), text.slice(start, end)];
  const { length } = symbols;
  return reader.endsSequenceAt(symbols, length) && reader.read(symbols, length).length === length;
}

/** Whether a candidate fills a table cell, and has a sequence outside any `USUAL_WORD`. */
function fillsCell(text: string, { candidate: { start, end, scheme }, value }: Placed): boolean {
  if (value.column === undefined || start > value.start || end < value.end) return false;
  return splitIntoWords(text.slice(start, end)).some(
    (word) => !USUAL_WORD.test(word) && Reader.of(scheme).hasSequence(word),
  );
}
