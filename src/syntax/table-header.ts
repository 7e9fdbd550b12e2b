// Finds the header of a table, which may have title rows and empty rows above it.
import type { Text } from '../codec/strings/chunks';
import { SAMPLE_LENGTH } from './tables';
import { skipPauses, type Syntax, type Value } from './value';

const MAX_ROWS = 30;

/**
 * The cells of the first row that is filled like the rows of data. A table is always taken to have a
 * header, since nothing tells a first row of data from one.
 * @returns No cells if the text is no table.
 */
export function findHeader(text: Text, syntax: Syntax): Value[] {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const rows: Value[][] = [];
  for (const cell of skipPauses(syntax.scan(sample, 0))) {
    if (cell.column === undefined) return [];
    if (cell.column === 0 && rows.push([]) > MAX_ROWS) break;
    rows[rows.length - 1].push(cell);
  }
  const filled = rows.map((row) => row.filter(({ start, end }) => start < end).length);
  const most = Math.max(...filled);
  // A title such as `Exported:,2026-12-21` can fill half of a row, and then an empty row sets it off.
  const isTitle = (count: number, index: number): boolean =>
    count <= most / 2 ||
    ((count < most || most === 1) && filled.at(index + 1) === 0 && index + 2 < filled.length);
  return (
    rows.at(
      Math.max(
        0,
        filled.findIndex((count, index) => !isTitle(count, index)),
      ),
    ) ?? []
  );
}
