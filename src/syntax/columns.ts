// Finds the column of a cursor: cells of a table, strings of JSON at one path, or lines of plain text.
import type { Steps } from '../codec/steps';
import { findValues } from './neighbourhood';
import { visitJsonStrings, type JsonPath } from './json-paths';
import { findFrom } from './patterns';
import { readText } from './spelling';
import { findHeader } from './table-header';
import { visitValues, type Form, type Syntax, type Value } from './value';

export interface Column {
  /** The header's text, or the path. Absent for lines, and for a column with no heading. */
  readonly name: string | undefined;
  /** The values that are not empty, in order. */
  readonly values: readonly Value[];
  readonly hasHeader: boolean;
  /** The syntax that has these values. */
  readonly syntax: Syntax;
}

const LINE: Form = { unsafe: /[\r\n]/g };

/** Plain text, read as one value in each line. */
const LINES: Syntax = {
  *scan(text, from) {
    for (let at = from, line; (line = findFrom(/[^\r\n]+/g, text, at));) {
      at = line.index + line[0].length;
      yield { start: line.index, end: at, form: LINE, origin: line.index };
    }
  },
  restarts: [/\n/],
};

/** @returns Undefined if the syntax has no columns, or the cursor is in none. */
export function* findColumn(
  text: string,
  syntax: Syntax,
  cursor: number,
): Steps<Column | undefined> {
  if (!syntax.columns) return undefined;
  if (syntax.columns === 'lines') {
    const values = yield* collect(text, LINES, () => true);
    return { name: undefined, values, hasHeader: false, syntax: LINES };
  }
  const [value] = yield* findValues({ text, offset: 0, syntax }, [{ start: cursor, end: cursor }]);
  return yield* syntax.columns === 'cells'
    ? findCells(text, syntax, value)
    : findAtSamePath(text, syntax, value);
}

function* findCells(text: string, syntax: Syntax, { column }: Value): Steps<Column | undefined> {
  if (column === undefined) return undefined;
  const header = findHeader(text, syntax);
  const headerEnd = header.at(-1)?.end ?? 0;
  const heading = header.at(column);
  const name = heading && readText(text.slice(heading.start, heading.end), heading.form);
  const isInColumn = (cell: Value): boolean => cell.column === column && cell.start > headerEnd;
  const values = yield* collect(text, syntax, isInColumn);
  return { name: name === '' ? undefined : name, values, hasHeader: true, syntax };
}

function* findAtSamePath(text: string, syntax: Syntax, atCursor: Value): Steps<Column | undefined> {
  // The cursor's path is known only once the scan gets there, so all strings are kept until then.
  const byPath = new Map<JsonPath, Value[]>();
  const found: JsonPath[] = [];
  yield* visitJsonStrings(text, syntax, (value, path) => {
    if (value.start === atCursor.start && !atCursor.form.isFreeText) found.push(path);
    if (value.start === value.end || (found.length > 0 && path !== found[0])) return;
    const values = byPath.get(path) ?? [];
    if (values.push(value) === 1) byPath.set(path, values);
  });
  const path = found.at(0);
  return path && { name: path.getName(), values: byPath.get(path) ?? [], hasHeader: false, syntax };
}

function* collect(
  text: string,
  syntax: Syntax,
  isWanted: (value: Value) => boolean,
): Steps<Value[]> {
  const values: Value[] = [];
  yield* visitValues(text, syntax, 0, (value) => {
    if (value.start < value.end && isWanted(value)) values.push(value);
    return undefined;
  });
  return values;
}
