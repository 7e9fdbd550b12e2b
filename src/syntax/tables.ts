// CSV by RFC 4180 with the file's own separator, and TSV.
import { createEscapes } from './escapes';
import { findFrom } from './patterns';
import { CODE, type Form, type Syntax, type Value } from './value';

/** Of separators that fit equally well, the earlier is taken, as a comma also stands in numbers. */
export const SEPARATORS = '\t;,|';
/** How much of a file its separator is inferred from. */
export const SEPARATOR_SAMPLE = 8000;

/** The quote that opens a cell. Some writers put spaces before it. */
const OPENER = / *"/y;

/** A string in which a quote is written twice. */
export function createDoubledForm(quote: string): Form {
  return {
    quote,
    escapes: createEscapes({
      pattern: quote + quote,
      read: () => quote,
      special: quote,
      write: () => quote + quote,
    }),
  };
}

/** The offset of the quote that ends such a string, or -1. `start` is just after its first quote. */
export function findClosingQuote(text: string, start: number, quote: string): number {
  let at = text.indexOf(quote, start);
  while (at >= 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at;
}

/** @param separator If absent, the table has one column, and a reader may assume any separator. */
export function createCsv(separator?: string): Syntax {
  const quoted = createDoubledForm('"');
  // In a table of one column, an empty cell would be an empty line, which readers skip.
  const unsafe = separator ? `[${separator}"\\r\\n]` : `[${SEPARATORS}"\\r\\n]|^$`;
  return createTable(
    separator ?? ',',
    { unsafe: new RegExp(unsafe, 'g'), fallbacks: [quoted] },
    quoted,
  );
}

/** Some readers of TSV know quotes and others do not, so none is added. */
export function createTsv(): Syntax {
  return createTable(
    '\t',
    { unsafe: /[\t\r\n]|^"/g },
    { quote: '"', unsafe: /[\t\r\n"]/g, ambiguous: /"/ },
  );
}

function createTable(separator: string, bare: Form, quoted: Form): Syntax {
  const ends = `${separator}\\r\\n`;
  const toCellEnd = new RegExp(`[^${ends}]*`, 'y');
  const blanksToCellEnd = new RegExp(` *(?![^${ends}])`, 'y');

  /** The contents of the cell that starts at the offset, and where the cell ends. */
  function readCell(text: string, at: number, column: number): [value: Value, end: number] {
    const opener = findFrom(OPENER, text, at)?.[0];
    const start = at + (opener?.length ?? 0);
    const closer = opener ? findClosingQuote(text, start, '"') : -1;
    const blanks = closer >= 0 && findFrom(blanksToCellEnd, text, closer + 1);
    if (blanks)
      return [{ start, end: closer, form: quoted, column }, closer + 1 + blanks[0].length];
    const end = at + (findFrom(toCellEnd, text, at)?.[0].length ?? 0);
    // A quote that opens a cell and does not close it leaves the cell's bounds in doubt.
    return [{ start: at, end, form: text[at] === '"' ? CODE : bare, column }, end];
  }

  function* scan(text: string, from: number): Generator<Value> {
    let column = 0;
    for (let at = from + Number(text[from] === '\ufeff'); at <= text.length; at++) {
      const [value, end] = readCell(text, at, column);
      yield value;
      at = end;
      column = text[at] === separator ? column + 1 : 0;
      if (text.startsWith('\r\n', at)) at++;
    }
  }
  // Inside a cell, a quote is followed by another or by the cell's end. So this one opens a cell.
  const openingQuote = new RegExp(`(?<=[${ends}])(?="[^"${ends}])`);
  return { scan, restarts: [openingQuote, /\n/] };
}

/**
 * Infers the separator from the start of a table: the one that divides the most rows into the same
 * number of cells. So a title row does not count. Excel's first line `sep=;` settles it.
 */
export function inferSeparator(sample: string): string | undefined {
  const stated = /^\ufeff?sep=([\t;,|])\r?\n/.exec(sample)?.[1];
  if (stated) return stated;
  // What quotes hold divides nothing.
  const rows =
    sample.replace(/(?<![^\t;,|\r\n\ufeff])"[^"]*(?:""[^"]*)*"/g, 'x').match(/[^\r\n]+/g) ?? [];
  let best: { separator?: string; rows: number; width: number } = { rows: 0, width: 0 };
  for (const separator of SEPARATORS) {
    const rowsByWidth = new Map<number, number>();
    for (const { length } of rows.map((row) => row.split(separator)))
      rowsByWidth.set(length, (rowsByWidth.get(length) ?? 0) + 1);
    // A character that only a few rows have is part of their text.
    if ((rowsByWidth.get(1) ?? 0) > (rows.length * 3) / 4) continue;
    // The commas of `1,5;2,5` are decimal ones, however many cells they would make.
    const winsTies = separator !== ',' || /\D,|,\D/.test(sample);
    for (const [width, count] of rowsByWidth) {
      const isBetter = count === best.rows ? winsTies && width > best.width : count > best.rows;
      if (width > 1 && isBetter) best = { separator, rows: count, width };
    }
  }
  return best.separator;
}

/** Whether a spreadsheet would run a cell with this text as a formula. */
export function isFormula(cell: string): boolean {
  return /^[=+@-]/.test(cell) && !/^[+-](?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i.test(cell);
}
