// Finds the text that a command takes at each bare cursor.
import type { Scheme } from '../codec/format/schemes';
import type { Steps } from '../codec/steps';
import type { Text } from '../codec/strings/chunks';
import { findOverlapping, type Span } from '../codec/strings/span';
import { findValues, readNeighbourhood } from '../syntax/neighbourhood';
import { PROSE } from '../syntax/syntaxes';
import type { Value } from '../syntax/value';
import { findPlainText, findWord } from '../syntax/words';
import type { EncodedString } from './encoded-string';
import type { Judgement } from './judgement';
import { findStringsToChange } from './strings';

/** What a command reads: `plain` is plain text or another encoding. */
export type InputKind = 'plain' | 'mece';

/** A string is followed for this many characters on each side of a cursor, and a little further. */
export const MAX_REACH = 20_000;

export interface TextAtCursor extends Span {
  /** The scheme of the string that was recognised there. */
  readonly scheme?: Scheme | undefined;
  /** The value that it is read from and spelt in. Absent in prose, which is taken exactly. */
  readonly value?: Value | undefined;
}

/**
 * @param cursors Offsets, in order.
 * @returns The text at each cursor, which is empty if there is none. Several may be the same.
 */
export function* findTextAtCursors(
  text: Text,
  cursors: readonly number[],
  judgement: Judgement,
  inputKind: InputKind,
): Steps<TextAtCursor[]> {
  const { syntax = PROSE, reason } = judgement;
  const strings = inputKind === 'mece' ? yield* findStringsAt(text, cursors, judgement) : [];
  const values = yield* findValuesAt(
    text,
    cursors.filter((_, index) => !strings[index]?.value),
    judgement,
  );
  const findAround = inputKind === 'mece' ? findWord : findPlainText;
  // A signed file is not in its own syntax until it is decoded.
  const isExact = syntax.isProse === true || reason === 'signature';

  const found: TextAtCursor[] = [];
  let next = 0;
  for (const [index, cursor] of cursors.entries()) {
    const string = strings.at(index);
    const value = string?.value ?? values[next++];
    const previous = found.at(-1);
    // A long word is measured once, however many cursors stand in it.
    const isInPrevious = previous && previous.start < cursor && cursor < previous.end;
    const { start, end } = string ?? (isInPrevious ? previous : findAround(text, value, cursor));
    const isInValue = !isExact && value.start <= start && end <= value.end;
    found.push({ start, end, scheme: string?.scheme, value: isInValue ? value : undefined });
    yield cursor / text.length;
  }
  return found;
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

function* findValuesAt(
  text: Text,
  cursors: readonly number[],
  { syntax = PROSE }: Judgement,
): Steps<Value[]> {
  if (cursors.length === 0) return [];
  const hull = { start: cursors[0], end: cursors[cursors.length - 1] };
  return yield* findValues(
    yield* readNeighbourhood(text, hull, syntax),
    cursors.map((cursor) => ({ start: cursor, end: cursor })),
  );
}
