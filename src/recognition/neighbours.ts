// Lists the values in the same column as a string. They help to tell which profile wrote it.
import type { Text } from '../codec/strings/chunks';
import { moveSpan, overlap, type Span } from '../codec/strings/span';
import { guessNeighbourhood } from '../syntax/neighbourhood';
import { readText } from '../syntax/spelling';
import { skipPauses, type Value } from '../syntax/value';
import { COLUMN_REACH, describePlace } from './columns';
import type { Judgement } from './judgement';
import { findStrings } from './strings';

/** How far on each side of a cell, or of a string in quotes, its column is read. */
const REACH = 8000;
const MAX_ON_EACH_SIDE = 15;
const MAX_LENGTH = 1000;

/** The nearest values of the column, as the file's parser reads them. */
export function listNeighbours(whole: Text, string: Span, judgement: Judgement): string[] {
  if (judgement.kind === 'whole') return [];
  const { text, offset, syntax } = guessNeighbourhood(whole, string, judgement.syntax, REACH);
  const own = moveSpan(string, -offset);
  const values = [...skipPauses(syntax.scan(text, 0))].filter(({ form }) => !form.isFreeText);
  const value = values.find(({ start, end }) => start === own.start && end === own.end);

  // Free text has no values, so there the neighbours are the strings that are recognised.
  const around = {
    start: Math.max(0, string.start - COLUMN_REACH),
    end: string.end + COLUMN_REACH,
  };
  const nearby: (Span & Partial<Value>)[] = value
    ? values
    : findStrings(whole, around, judgement).map((each) => moveSpan(each, -offset));
  const getColumn = ({ start, column }: Span & Partial<Value>): number | string =>
    column ?? describePlace(text, start);
  const column = getColumn(value ?? own);
  const isHeader = (each: Partial<Value>): boolean =>
    each.column !== undefined && offset === 0 && each.origin === 0;
  const inColumn = nearby.filter(
    (each) =>
      !overlap(each, own) &&
      each.end - each.start <= MAX_LENGTH &&
      !isHeader(each) &&
      getColumn(each) === column,
  );
  return [
    ...inColumn.filter(({ start }) => start < own.start).slice(-MAX_ON_EACH_SIDE),
    ...inColumn.filter(({ start }) => start > own.start).slice(0, MAX_ON_EACH_SIDE),
  ].map(({ start, end, form = {} }) => readText(text.slice(start, end), form));
}
