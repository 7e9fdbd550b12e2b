// Guesses which row of a table is its header. The column commands skip that row and any above it,
// and list them in Review, so a wrong guess loses nothing.
import type { Steps } from '../text/steps';
import { visitRows } from './table-rows';
import type { Syntax, Value } from './value';

/** The guess is made from this many rows at the start, each of them whole. */
const MAX_ROWS = 200;

export interface Layout {
  /** The cells of the header. */
  readonly header: readonly Value[];
  /** How many cells most rows have. */
  readonly width: number;
}

type Row = readonly Value[];

export function* inferLayout(text: string, syntax: Syntax): Steps<Layout> {
  const rows: Row[] = [];
  yield* visitRows(text, syntax, (row) => {
    // A comment, as in `# exported today`, is not a row of the table.
    if (!text.startsWith('# ', row[0].start)) rows.push(row);
    return rows.length === MAX_ROWS ? 'stop' : undefined;
  });
  const width = findUsualWidth(rows.filter((row) => !isBlank(row)));
  const header = rows.find((_, index) => !isTitle(rows.slice(index, index + 4), width));
  return { header: header ?? rows.find((row) => !isBlank(row)) ?? [], width };
}

/** Returns the commonest width. In a tie the first wins, unless it is a title's single cell. */
function findUsualWidth(rows: readonly Row[]): number {
  const counts = new Map<number, number>();
  for (const { length } of rows) counts.set(length, (counts.get(length) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return [...counts.keys()].find((width) => width > 1 && counts.get(width) === most) ?? 1;
}

/** Whether the first of these rows is a title, or a blank row, that may come before a header. */
function isTitle([row, ...below]: readonly Row[], width: number): boolean {
  const isShort = row.length < width;
  // A spreadsheet pads its titles with empty cells: `Sales,,`.
  const isFilledUp = width > 1 && isBlank(row.slice(1));
  // A longer title is set off from the table by a blank row: `Created:,2026,` and then `,,`.
  const isSetOff =
    (width === 1 || isBlank(row.slice(-1))) &&
    below.length === 3 &&
    below.every((each, index) => isBlank(each) === (index === 0));
  return isBlank(row) || isShort || isFilledUp || isSetOff;
}

function isBlank(cells: Row): boolean {
  return cells.every(({ start, end }) => start === end);
}
