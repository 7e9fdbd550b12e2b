// CSV by RFC 4180 with the file's own separator, and TSV.
import { createEscapes } from './escapes';
import { findFrom } from './patterns';
import { CODE, type Form, type Syntax, type Value } from './value';

export const SEPARATORS = '\t;,|';
/** How much of a table its separator and its header are inferred from. */
export const SAMPLE_LENGTH = 8000;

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

/**
 * @param separators The likeliest first. With none, the table has one column, and a reader may assume
 * any separator. With several, only what is read alike under all of them is written.
 */
export function createCsv(separators: string): Syntax {
  const quoted = createDoubledForm('"');
  // In a table of one column, an empty cell would be an empty line, which readers skip.
  const unsafe = separators ? `[${separators}"\\r\\n]` : `[${SEPARATORS}"\\r\\n]|^$`;
  const bare =
    separators.length > 1
      ? { unsafe: new RegExp(unsafe, 'g'), ambiguous: new RegExp(unsafe) }
      : { unsafe: new RegExp(unsafe, 'g'), fallbacks: [quoted] };
  return createTable(separators.at(0) ?? ',', bare, quoted);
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
  function readCell(
    text: string,
    at: number,
    column: number,
    origin: number,
  ): [value: Value, end: number] {
    const opener = findFrom(OPENER, text, at)?.[0];
    const start = at + (opener?.length ?? 0);
    const closer = opener ? findClosingQuote(text, start, '"') : -1;
    const blanks = closer >= 0 && findFrom(blanksToCellEnd, text, closer + 1);
    if (blanks)
      return [{ start, end: closer, form: quoted, column, origin }, closer + 1 + blanks[0].length];
    const end = at + (findFrom(toCellEnd, text, at)?.[0].length ?? 0);
    // A quote that opens a cell and does not close it leaves the cell's bounds in doubt.
    return [{ start: at, end, form: text[at] === '"' ? CODE : bare, column, origin }, end];
  }

  function* scan(text: string, from: number): Generator<Value> {
    let [column, origin] = [0, from];
    for (let at = from + Number(from === 0 && text[0] === '\ufeff'); at <= text.length; at++) {
      if (column === 0) origin = at;
      const [value, end] = readCell(text, at, column, origin);
      yield value;
      at = end;
      column = text[at] === separator ? column + 1 : 0;
      if (text.startsWith('\r\n', at)) at++;
    }
  }
  // Inside a cell, a quote is followed by another or by the cell's end. So this one opens a cell.
  const openingQuote = new RegExp(`(?<=[${ends}])(?="[^"${ends}])`);
  return { scan, restarts: [openingQuote, /\n/], columns: 'cells' };
}

/** A sign by itself, or before a number such as `1,234.5`, `.5e3` or `20%`. */
const SIGNED_NUMBER = /^[+-](?:[.,]?\d[\d.,]*(?:e[+-]?\d+)?%?)?$/i;

/** Whether a spreadsheet would run a cell with this text as a formula. */
export function isFormula(cell: string): boolean {
  return /^[=+@-]/.test(cell) && !SIGNED_NUMBER.test(cell);
}
