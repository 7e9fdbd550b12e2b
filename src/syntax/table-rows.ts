// Reads a table row by row, and finds the cells whose bounds parsers would disagree on.
import type { Steps } from '../text/steps';
import { findFrom } from './patterns';
import { DECLARATION } from './table-dialect';
import { SEPARATORS } from './tables';
import { visitValues, type Syntax, type Value } from './value';

/** A quote that does not follow a backslash. */
const BARE_QUOTE = /(?<!\\)"/g;
const ESCAPE_OR_QUOTE = /\\[\\"]|"/g;
const ANY_SEPARATOR = new RegExp(`[${SEPARATORS}]`);

/** Visits each row, until `visit` returns `stop`. A declaration such as `sep=;` is left out. */
export function* visitRows(
  text: string,
  syntax: Syntax,
  visit: (row: readonly Value[]) => 'stop' | undefined,
): Steps<void> {
  let row: Value[] = [];
  yield* visitValues(text, syntax, DECLARATION.exec(text)?.[0].length ?? 0, (cell) => {
    if (cell.column === 0 && row.length > 0) {
      const finished = row;
      row = [];
      if (visit(finished) === 'stop') return 'stop';
    }
    row.push(cell);
    return undefined;
  });
  if (row.length > 0) visit(row);
}

/**
 * @param width How many cells most rows have.
 * @returns A function to call with each row in turn. It returns the index from which the row's
 * cells have uncertain bounds, or Infinity if none has.
 */
export function createBoundsCheck(text: string, width: number): (row: readonly Value[]) => number {
  /** An earlier cell may continue up to this offset. */
  let reached = -1;
  const isInQuotes = text.includes('\\"') ? followEscapedQuotes(text) : undefined;
  return (row) => {
    const isReached = row[0].start <= reached || isInQuotes?.(row[0].origin) === true;
    const first = row.findIndex((_, index) => isBroken(text, row, index));
    for (const { start, end, form } of first < 0 ? [] : row.slice(first)) {
      if (form.isFreeText && start > reached)
        reached = findFrom(BARE_QUOTE, text, start + 1)?.index ?? -1;
      // MySQL escapes a line end in the same way.
      if (!form.quote && endsInEscape(text.slice(start, end))) reached = Math.max(reached, end + 2);
    }
    // A line that the separator does not divide may belong to a table with another one.
    const isOtherTable =
      row.length === 1 &&
      !row[0].form.quote &&
      ANY_SEPARATOR.test(text.slice(row[0].start, row[0].end));
    if (isReached || row.length > width || isOtherTable) return 0;
    return first < 0 ? Infinity : first;
  };
}

/**
 * @returns A function to call with ascending offsets. It says whether the offset is inside quotes
 * for a parser that reads `\"` as an escape. Before the first `\"` all parsers agree, so it is
 * false.
 */
function followEscapedQuotes(text: string): (offset: number) => boolean {
  let next = findFrom(ESCAPE_OR_QUOTE, text, 0);
  let [isOpen, hasEscapedQuote] = [false, false];
  return (offset) => {
    while (next && next.index < offset) {
      if (next[0] === '"') isOpen = !isOpen;
      hasEscapedQuote ||= next[0] === '\\"';
      next = findFrom(ESCAPE_OR_QUOTE, text, next.index + next[0].length);
    }
    return isOpen && hasEscapedQuote;
  };
}

/** Whether a text ends in an odd number of backslashes. */
function endsInEscape(text: string): boolean {
  let count = 0;
  while (text.at(-1 - count) === '\\') count++;
  return count % 2 === 1;
}

function isBroken(text: string, row: readonly Value[], index: number): boolean {
  const { start, end, form } = row[index];
  // A cell whose quote is not closed is scanned as free text.
  if (form.isFreeText) return true;
  const cell = text.slice(start, end);
  // Some programs escape with a backslash: the quote of `"a \"b"`, or the separator of `a\,b`.
  if (cell.includes('\\"') || endsInEscape(cell)) return true;
  if (form.quote) return false;
  // In TSV, a quote that is already inside a cell is read as a plain character.
  const isStrayQuote = cell.includes('"') && form.ambiguous?.test('"') === true;
  // Some programs quote with apostrophes: `'Doe, Jane'`.
  const next = row.at(index + 1);
  const isHalfQuoted = cell[0] === "'" && !cell.endsWith("'") && next && text[next.end - 1] === "'";
  return isStrayQuote || isHalfQuoted === true;
}
