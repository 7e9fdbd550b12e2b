// Finds the text that a command takes at each bare cursor.
import type { ResolvedProfile } from '../codec/format/profiles';
import type { Scheme } from '../codec/format/schemes';
import { mapInSteps, type Steps } from '../codec/steps';
import type { Text } from '../codec/strings/chunks';
import { contains, findOverlapping, type Span } from '../codec/strings/span';
import { findValues, readNeighbourhood } from '../syntax/neighbourhood';
import { PROSE } from '../syntax/syntaxes';
import type { Value } from '../syntax/value';
import { findPlainText, findWord } from '../syntax/words';
import { clipToSequences } from './decode-strings';
import { isEscape } from './doubtful-escapes';
import type { EncodedString } from './encoded-string';
import { isSigned, withoutIgnored, type Judgement } from './judgement';
import { findStringsToChange } from './strings';
import { findWholeValue } from './whole-value';

/** A string is followed for this many characters on each side of a cursor, and a little further. */
export const MAX_REACH = 20_000;

/** The punctuation that `url` keeps, between a word and a cursor. An example is the `.` of `S.A.▸`. */
const AFTER_WORD = /(?<=[\dA-Za-z])[.~_-]{1,3}$/;
const BEFORE_WORD = /^[.~_-]{1,3}(?=[\dA-Za-z])/;

export interface TextAtCursor extends Span {
  /** The scheme of the string that was recognised there. */
  readonly scheme?: Scheme | undefined;
  /** The value that it is read from and spelt in. Absent in prose, which is taken exactly. */
  readonly value?: Value | undefined;
}

/**
 * For a command that reads plain text, or another encoding: all of the value at each cursor.
 * @param cursors Offsets, in order.
 * @returns The text at each cursor, which is empty if there is none. Several may be the same.
 */
export function* findPlainTextAtCursors(
  text: Text,
  cursors: readonly number[],
  judgement: Judgement,
): Steps<TextAtCursor[]> {
  const values = yield* findAllValues(text, cursors.map(toEmptySpan), judgement);
  return yield* mapCursors(cursors, (cursor, index) =>
    placeRun(text, findPlainText(text, values[index], cursor), values[index], judgement),
  );
}

/**
 * For a command that reads MECE: the string at each cursor, or else the word.
 * @param profile If given, all of a value is taken if this or a built-in profile would write it so.
 */
export function* findMeceAtCursors(
  text: Text,
  given: readonly number[],
  judgement: Judgement,
  profile?: ResolvedProfile,
): Steps<TextAtCursor[]> {
  const cursors = yield* mapInSteps(given, (cursor) => moveToWord(text, cursor));
  const strings = yield* findStringsAt(text, cursors, withoutIgnored(judgement));
  const unplaced = cursors.filter((_, index) => !strings[index]?.value);
  const found = yield* findAllValues(text, unplaced.map(toEmptySpan), judgement);
  let next = 0;
  const values = strings.map((string) => string?.value ?? found[next++]);

  return yield* mapCursors(cursors, (cursor, index) => {
    const [string, value] = [strings[index], values[index]];
    const mayBeWhole =
      profile && judgement.kind === 'strings' && value.end - value.start < MAX_REACH;
    const whole = mayBeWhole ? findWholeValue(text, value, string, profile) : undefined;
    const known = whole ?? string;
    if (known) return { ...place(known, value, judgement), scheme: known.scheme };
    return placeRun(
      text,
      findWord(text, value, cursor, (match) => !isEscape(match, judgement.scheme)),
      value,
      judgement,
    );
  });
}

/** For each span, the value that a result there is spelt in, if it is not written exactly. */
export function* findValuesToChange(
  text: Text,
  spans: readonly Span[],
  judgement: Judgement,
): Steps<(Value | undefined)[]> {
  if (isSigned(judgement) || judgement.syntax === PROSE) return [];
  const values = yield* findAllValues(text, spans, judgement);
  return values.map((value, index) => place(spans[index], value, judgement).value);
}

/** In MECE, the first word of a row starts with the tag of a soft break, which is no part of it. */
function placeRun(text: Text, run: Span, value: Value, judgement: Judgement): TextAtCursor {
  const span = judgement.kind === 'whole' ? clipToSequences(text, run, judgement.scheme) : run;
  return place(span, value, judgement);
}

function place({ start, end }: Span, value: Value, judgement: Judgement): TextAtCursor {
  // A signed file is not in its own syntax until it is decoded.
  const isExact = value.form.isProse === true || isSigned(judgement);
  return { start, end, value: !isExact && contains(value, { start, end }) ? value : undefined };
}

/** A long text is measured once, however many cursors stand in it. */
function* mapCursors(
  cursors: readonly number[],
  find: (cursor: number, index: number) => TextAtCursor,
): Steps<TextAtCursor[]> {
  const found: TextAtCursor[] = [];
  for (const [index, cursor] of cursors.entries()) {
    const previous = found.at(-1);
    const isInPrevious = previous && previous.start < cursor && cursor < previous.end;
    yield found.push(isInPrevious ? previous : find(cursor, index)) / cursors.length;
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

/** The string that each cursor stands in, or else just after. */
function* findStringsAt(
  text: Text,
  cursors: readonly number[],
  judgement: Judgement,
): Steps<(EncodedString | undefined)[]> {
  if (cursors.length === 0) return [];
  const spans = cursors.map((cursor) => ({ start: Math.max(0, cursor - 1), end: cursor + 1 }));
  const strings = yield* findStringsToChange(text, spans, judgement, MAX_REACH + 100);
  return spans.map((span) => findOverlapping(strings, span).at(-1));
}

function* findAllValues(text: Text, spans: readonly Span[], { syntax }: Judgement): Steps<Value[]> {
  if (spans.length === 0) return [];
  const hull = { start: spans[0].start, end: spans[spans.length - 1].end };
  return yield* findValues(yield* readNeighbourhood(text, hull, syntax), spans);
}

function toEmptySpan(offset: number): Span {
  return { start: offset, end: offset };
}
