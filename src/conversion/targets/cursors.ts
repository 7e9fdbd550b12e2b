// Finds the text that a command converts at each cursor, and the string that a selection is in.
import { mapInSteps, type Steps } from '../../text/steps';
import type { Text } from '../../text/chunks';
import { contains, findOverlapping, type Span } from '../../text/span';
import { isEscape } from '../../recognition/ambiguous-escapes';
import type { EncodedString } from '../../recognition/encoded-string';
import { isSigned, withoutIgnored, type Classification } from '../../recognition/classification';
import { findStringsToChange } from '../../recognition/strings';
import { findValues, readNeighbourhood } from '../../syntax/neighbourhood';
import { PROSE } from '../../syntax/syntaxes';
import type { Value } from '../../syntax/value';
import { findPlainText, findWord } from '../../syntax/words';
import { clipToSequences } from '../decoded-strings';
import type { Source } from '../source';
import type { Target } from '../target';
import { findPhrase } from './phrase';
import { findUnrecognised, MAX_REACH } from './unrecognised';

/** The punctuation that `url` keeps, between a word and a cursor, like the last `.` of `S.A.▸`. */
const AFTER_WORD = /(?<=[\dA-Za-z])[.~_-]{1,3}$/;
/** The same punctuation between a cursor and a word, as in `▸.name`. */
const BEFORE_WORD = /^[.~_-]{1,3}(?=[\dA-Za-z])/;

/**
 * For a command that reads plain text, or another encoding: all of the value at each cursor.
 * @param cursors Offsets, in order.
 * @returns The text at each cursor, which is empty if there is none. Several may be the same.
 */
export function* findPlainTextAtCursors(
  { text, classification }: Source,
  cursors: readonly number[],
): Steps<Target[]> {
  const values = yield* findAllValues(text, cursors.map(toEmptySpan), classification);
  return yield* mapCursors(cursors, (cursor, index) =>
    placeRun(text, findPlainText(text, values[index], cursor), values[index], classification),
  );
}

/** For a command that reads MECE: the string at each cursor, or else the value, key or word. */
export function* findMeceAtCursors(source: Source, given: readonly number[]): Steps<Target[]> {
  const { text, classification } = source;
  const cursors = yield* mapInSteps(given, (cursor) => moveToWord(text, cursor));
  const around = cursors.map((cursor) => ({ start: Math.max(0, cursor - 1), end: cursor + 1 }));
  const all = yield* findStringsIn(source, around);
  // A cursor between two strings selects the second one.
  const strings = around.map((span) => findOverlapping(all, span).at(-1));
  const unplaced = cursors.filter((_, index) => !strings[index]?.value);
  const found = yield* findAllValues(text, unplaced.map(toEmptySpan), classification);
  let next = 0;
  const values = strings.map((string) => string?.value ?? found[next++]);

  const isNotEscape = (match: RegExpExecArray): boolean => !isEscape(match, classification.scheme);
  return yield* mapCursors(cursors, (cursor, index) => {
    const value = values[index];
    const string = strings[index];
    const scheme = string?.scheme;
    const span = string ?? findUnrecognised(source, value, cursor);
    const target = span
      ? place(span, value, classification)
      : placeRun(text, findWord(text, value, cursor, isNotEscape), value, classification);
    const wider = value.form.isFreeText ? findPhrase(text, value, target, scheme) : value;
    const isPart = classification.kind === 'strings' && wider && !contains(target, wider);
    const whole = isPart ? { ...place(wider, value, classification), scheme } : undefined;
    return { start: target.start, end: target.end, value: target.value, scheme, whole };
  });
}

/** Gives a selection the scheme that a cursor would find, if it is one string or a part of one. */
export function* recogniseSelections(source: Source, selections: readonly Span[]): Steps<Target[]> {
  const isShort = ({ start, end }: Span): boolean => end - start < MAX_REACH;
  const strings = yield* findStringsIn(source, selections.filter(isShort));
  return yield* mapInSteps(selections, ({ start, end }): Target => {
    const span = { start, end };
    const string = isShort(span) ? findOverlapping(strings, span).at(0) : undefined;
    return { start, end, scheme: string && contains(string, span) ? string.scheme : undefined };
  });
}

/** Finds the value to serialize each span's result for. Without one, it is written verbatim. */
export function* findValuesToChange(
  { text, classification }: Source,
  spans: readonly Span[],
): Steps<(Value | undefined)[]> {
  if (isSigned(classification) || classification.syntax === PROSE) return [];
  const values = yield* findAllValues(text, spans, classification);
  return values.map((value, index) => place(spans[index], value, classification).value);
}

/** In MECE, a row's first word starts with the tag of a soft break, which is not part of it. */
function placeRun(text: Text, run: Span, value: Value, classification: Classification): Target {
  const span =
    classification.kind === 'whole' ? clipToSequences(text, run, classification.scheme) : run;
  return place(span, value, classification);
}

function place({ start, end }: Span, value: Value, classification: Classification): Target {
  // A signed file is not in its own syntax until it is decoded.
  const isExact = value.form.isProse === true || isSigned(classification);
  return { start, end, value: !isExact && contains(value, { start, end }) ? value : undefined };
}

/** Finds the target at each cursor. Cursors inside the previous target reuse it, to save work. */
function* mapCursors(
  cursors: readonly number[],
  find: (cursor: number, index: number) => Target,
): Steps<Target[]> {
  const found: Target[] = [];
  for (const [index, cursor] of cursors.entries()) {
    const previous = found.at(-1);
    const isInPrevious = previous && previous.start < cursor && cursor < previous.end;
    found.push(isInPrevious ? previous : find(cursor, index));
    yield found.length / cursors.length;
  }
  return found;
}

/** Moves a cursor that touches no word across the punctuation at the end or start of one. */
function moveToWord(text: Text, cursor: number): number {
  const [before, after] = [
    text.slice(Math.max(0, cursor - 4), cursor),
    text.slice(cursor, cursor + 4),
  ];
  if (/[\dA-Za-z]/.test(before.slice(-1) + after.charAt(0))) return cursor;
  const back = AFTER_WORD.exec(before)?.[0].length;
  return back ? cursor - back : cursor + (BEFORE_WORD.exec(after)?.[0].length ?? 0);
}

function* findStringsIn(
  { text, classification }: Source,
  spans: readonly Span[],
): Steps<EncodedString[]> {
  if (spans.length === 0) return [];
  return yield* findStringsToChange(text, spans, withoutIgnored(classification), MAX_REACH + 100);
}

function* findAllValues(
  text: Text,
  spans: readonly Span[],
  { syntax }: Classification,
): Steps<Value[]> {
  if (spans.length === 0) return [];
  const bounds = { start: spans[0].start, end: spans[spans.length - 1].end };
  return yield* findValues(yield* readNeighbourhood(text, bounds, syntax), spans);
}

function toEmptySpan(offset: number): Span {
  return { start: offset, end: offset };
}
