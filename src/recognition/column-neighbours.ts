// Lists the values in the same column as a string, which help to infer the profile that wrote it.
import type { Text } from '../text/chunks';
import { moveSpan, type Span } from '../text/span';
import { guessNeighbourhood } from '../syntax/neighbourhood';
import { readText } from '../syntax/serialize';
import { skipPauses, type Value } from '../syntax/value';
import { getColumnId } from './column-evidence';
import type { Classification } from './classification';
import { findStrings } from './strings';

/** How far a column is read on each side of a value. It is short, as a hover waits for it. */
const VALUE_REACH = 4000;
/** The same in free text, where the neighbours must be recognised first, which takes longer. */
const FREE_TEXT_REACH = 600;
const MAX_ON_EACH_SIDE = 8;

type Neighbour = Span & Partial<Value>;

/** Returns the nearest values in the column, unescaped as the file's parser would. */
export function listNeighbours(
  whole: Text,
  string: Span,
  classification: Classification,
): string[] {
  if (classification.kind === 'whole') return [];
  const { text, offset, syntax } = guessNeighbourhood(
    whole,
    string,
    classification.syntax,
    VALUE_REACH,
  );
  const own = moveSpan(string, -offset);
  const values: Neighbour[] = [];
  for (const value of skipPauses(syntax.scan(text, 0))) {
    if (value.start > own.end + VALUE_REACH) break;
    if (!value.form.isFreeText && value.start >= own.start - VALUE_REACH) values.push(value);
  }
  const value = values.find(({ start, end }) => start === own.start && end === own.end);
  const nearby = value
    ? values
    : findStringsNear(whole, string, classification).map((each) => moveSpan(each, -offset));

  const getColumn = ({ start, column }: Neighbour): number | string =>
    column ?? getColumnId(text, start);
  const column = getColumn(value ?? own);
  const isHeader = (each: Neighbour): boolean =>
    each.column !== undefined && offset === 0 && each.origin === 0;
  function readFirstInColumn(list: readonly Neighbour[]): string[] {
    const found: string[] = [];
    for (const each of list) {
      if (found.length === MAX_ON_EACH_SIDE) break;
      if (!isHeader(each) && getColumn(each) === column)
        found.push(readText(text.slice(each.start, each.end), each.form ?? {}));
    }
    return found;
  }
  return [
    ...readFirstInColumn(nearby.filter(({ end }) => end <= own.start).reverse()),
    ...readFirstInColumn(nearby.filter(({ start }) => start >= own.end)),
  ];
}

function findStringsNear(text: Text, { start, end }: Span, classification: Classification): Span[] {
  const around = { start: Math.max(0, start - FREE_TEXT_REACH), end: end + FREE_TEXT_REACH };
  return findStrings(text, around, classification, FREE_TEXT_REACH);
}
