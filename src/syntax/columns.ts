// Finds the column at a cursor: cells of a table, JSON strings at one path, or plain lines.
import type { Steps } from '../text/steps';
import { countWhile } from '../text/span';
import { findValues } from './neighbourhood';
import { findNumberedObjects, visitJsonStrings, type JsonPath } from './json-paths';
import { anyOf, findFrom } from './patterns';
import { readText } from './serialize';
import { inferLayout } from './table-header';
import { createBoundsCheck, visitRows } from './table-rows';
import { END_OF_DATA, NULL } from './tables';
import { visitValues, type Form, type Syntax, type Value } from './value';

export interface Column {
  readonly kind: 'cells' | 'strings' | 'keys' | 'lines';
  /** The header's text, or the path. */
  readonly name?: string | undefined;
  /** The column's position in a row, counted from 0. */
  readonly index?: number | undefined;
  /** The values that are not empty, in order. The header and any title are among them. */
  readonly values: readonly Value[];
  /** How many more values are empty or NULL. Blank lines are not counted. */
  readonly emptyCount: number;
  /** How many of the first values are the header, or are above it. */
  readonly headerCount?: number;
  /** The cells whose start or end is uncertain, because parsers would disagree on it. */
  readonly unsure?: ReadonlySet<Value>;
  /** The syntax whose scanner found these values. */
  readonly syntax: Syntax;
}

/** A line with a tab may be a row of a table, and the file may be a database dump of one column. */
const LINE: Form = {
  unsafe: new RegExp(anyOf(String.raw`[\r\n]|^\\N$`, END_OF_DATA), 'g'),
  ambiguous: /\t/,
};

/** Plain text, read as one value per line. */
const LINES: Syntax = {
  *scan(text, from) {
    for (let at = from, line; (line = findFrom(/[^\r\n]+/g, text, at));) {
      at = line.index + line[0].length;
      yield { start: line.index, end: at, form: LINE, origin: line.index };
    }
  },
  restarts: [/\n/],
  hasNulls: true,
};

/** @returns Undefined if the syntax has no columns, or the cursor is in none. */
export function* findColumn(
  text: string,
  syntax: Syntax,
  cursor: number,
  hasHeader = true,
): Steps<Column | undefined> {
  if (!syntax.columns) return undefined;
  if (syntax.columns === 'lines') return yield* findLines(text);
  const [value] = yield* findValues({ text, offset: 0, syntax }, [{ start: cursor, end: cursor }]);
  return yield* syntax.columns === 'cells'
    ? findCells(text, syntax, value, hasHeader)
    : findAtSamePath(text, syntax, value);
}

function isNull(text: string, { start, end, form }: Value): boolean {
  return !form.quote && end - start === NULL.length && text.startsWith(NULL, start);
}

function* findLines(text: string): Steps<Column> {
  const values: Value[] = [];
  let emptyCount = 0;
  yield* visitValues(text, LINES, 0, (line): undefined => {
    if (isNull(text, line)) emptyCount++;
    else values.push(line);
  });
  return { kind: 'lines', values, emptyCount, syntax: LINES };
}

function* findCells(
  text: string,
  syntax: Syntax,
  { column: index }: Value,
  hasHeader: boolean,
): Steps<Column | undefined> {
  if (index === undefined) return undefined;
  const { header, width } = yield* inferLayout(text, syntax);
  const headerEnd = (hasHeader ? header.at(-1)?.end : undefined) ?? -1;
  const findFirstUnsure = createBoundsCheck(text, width);
  const values: Value[] = [];
  const unsure = new Set<Value>();
  let emptyCount = 0;
  yield* visitRows(text, syntax, (row): undefined => {
    const [cell, firstUnsure] = [row.at(index), findFirstUnsure(row)];
    if (!cell) return;
    if (cell.start === cell.end || (syntax.hasNulls && isNull(text, cell))) {
      const isBlankLine = row.length === 1 && cell.origin === cell.end;
      if (!isBlankLine && cell.start > headerEnd) emptyCount++;
      return;
    }
    values.push(cell);
    if (index >= firstUnsure) unsure.add(cell);
  });
  const heading = hasHeader ? header.at(index) : undefined;
  const name = heading ? readText(text.slice(heading.start, heading.end), heading.form) : '';
  const headerCount = countWhile(values, ({ start }) => start <= headerEnd);
  return {
    kind: 'cells',
    name: name || undefined,
    index,
    values,
    emptyCount,
    headerCount,
    unsure,
    syntax,
  };
}

function* findAtSamePath(text: string, syntax: Syntax, atCursor: Value): Steps<Column | undefined> {
  // The cursor's path is known only once the scan gets there, so all strings are kept until then.
  const byPath = new Map<JsonPath, Value[]>();
  const found: JsonPath[] = [];
  function collect(value: Value, path: JsonPath): void {
    if (value.start === atCursor.start && !atCursor.form.isFreeText) found.push(path);
    if (found.length > 0 && path !== found[0]) return;
    const values = byPath.get(path) ?? [];
    values.push(value);
    byPath.set(path, values);
  }
  yield* visitJsonStrings(text, syntax, collect, yield* findNumberedObjects(text, syntax));
  const path = found.at(0);
  if (!path) return undefined;
  const kind = path.isOfKeys ? 'keys' : 'strings';
  const all = byPath.get(path) ?? [];
  const values = all.filter(({ start, end }) => start < end);
  const emptyCount = all.length - values.length;
  return { kind, name: path.getName(), index: path.index, values, emptyCount, syntax };
}
