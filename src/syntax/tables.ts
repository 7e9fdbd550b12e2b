// CSV by RFC 4180 with the file's own separator, and TSV.
import { writeUnicodeEscape } from './backslashes';
import { createEscapes } from './escapes';
import { anyOf, findFrom, NOTHING } from './patterns';
import { CODE, type Form, type Syntax, type Value } from './value';

const { raw } = String;

export const SEPARATORS = '\t;,|';

export interface TableDialect {
  /**
   * The possible separators, likeliest first. With none, the table has one column, and a parser may
   * assume any separator. With several, only text that reads the same under all is written.
   */
  readonly separators: string;
  /** Whether a space follows all separators, as in `1, a`, or only most, which is ambiguous. */
  readonly padding?: 'all' | 'most' | undefined;
  /** Only some TSV parsers understand quotes, so a cell of TSV is never given any. */
  readonly isTsv?: boolean;
  readonly mayBeOneText?: boolean;
}

/** The quote that opens a cell. Some writers put spaces before it. */
const OPENER = / *"/y;
const SPACES = / */y;
/** What PostgreSQL and MySQL write for NULL. */
export const NULL = raw`\N`;
/** A line with only this ends the data for PostgreSQL's `COPY`. */
export const END_OF_DATA = raw`^\\\.$`;
/** An escape of those databases in TSV, such as `\t`. Other parsers see a plain backslash. */
const DATABASE_ESCAPE = raw`\\(?:[\\bfnrtvNZ0]|$)`;

/** A cell or a line that contains only NULL. */
const NULL_CELL = /(?<![^\t\n])\\N(?![^\t\r\n])/;

/** Whether a table has a NULL, which shows that every backslash in it is an escape. */
export function isDatabaseDump(text: string): boolean {
  return NULL_CELL.test(text);
}

/** Creates the form of a string in which a quote is escaped by doubling it. */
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

/** Finds the first quote from `start` on that is not doubled. Returns -1 if there is none. */
export function findClosingQuote(text: string, start: number, quote: string): number {
  let at = text.indexOf(quote, start);
  while (at >= 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at;
}

export function createTable(dialect: TableDialect): Syntax {
  const separator = dialect.separators.at(0) ?? ',';
  const [bare, quoted] = dialect.isTsv ? createTsvForms() : createCsvForms(dialect);
  return { ...createRows(separator, bare, quoted, dialect), mayBeOneText: dialect.mayBeOneText };
}

/** Escapes characters for a character class, where a `^` or a `]` would be special. */
function toClass(characters: string): string {
  return characters.replace(/[^]/g, (each) => writeUnicodeEscape(each.charCodeAt(0)));
}

function createCsvForms({ separators, padding }: TableDialect): [bare: Form, quoted: Form] {
  const escapes = separators === '\t' ? DATABASE_ESCAPE : raw`^\\N$`;
  const quoted = createDoubledForm('"');
  // In a table of one column, an empty cell would be an empty line, which readers skip.
  const dividers = separators
    ? `[${toClass(separators)}"\\r\\n]`
    : anyOf(`[${SEPARATORS}"\\r\\n]|^$`, END_OF_DATA);
  const unsafe = new RegExp(anyOf(dividers, escapes, padding ? '^ ' : NOTHING), 'g');
  if (separators.length > 1) return [{ unsafe, ambiguous: new RegExp(unsafe.source) }, quoted];
  const ambiguous = new RegExp(anyOf('"', escapes, padding ? '^ ' : NOTHING));
  return [{ unsafe, ambiguous, fallbacks: [quoted] }, quoted];
}

function createTsvForms(): [bare: Form, quoted: Form] {
  return [
    {
      // To a CSV reader that is set to tabs, a quote anywhere in a cell is an error or opens a
      // string.
      unsafe: new RegExp(anyOf('[\t\r\n"]', DATABASE_ESCAPE, END_OF_DATA), 'g'),
      ambiguous: new RegExp(DATABASE_ESCAPE),
    },
    { quote: '"', unsafe: /[\t\r\n"\\]/g, ambiguous: /["\\]/ },
  ];
}

function createRows(
  separator: string,
  bare: Form,
  quoted: Form,
  { padding }: TableDialect,
): Syntax {
  const ends = `${toClass(separator)}\\r\\n`;
  const toCellEnd = new RegExp(`[^${ends}]*`, 'y');
  const blanksToCellEnd = new RegExp(` *(?![^${ends}])`, 'y');

  /** Returns the contents of the cell that starts at the offset, and where the cell ends. */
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
    const first = padding === 'all' ? at + (findFrom(SPACES, text, at)?.[0].length ?? 0) : at;
    // If a cell's opening quote is not closed, its bounds are uncertain, so it counts as code.
    return [{ start: first, end, form: text[first] === '"' ? CODE : bare, column, origin }, end];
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
  return { scan, restarts: [openingQuote, /\n/], columns: 'cells', hasNulls: separator === '\t' };
}

/** A sign by itself, or before a number such as `1,234.5`, `.5e3` or `20%`. */
const SIGNED_NUMBER = /^[+-](?:[.,]?\d[\d.,]*(?:e[+-]?\d+)?%?)?$/i;

/** Whether a spreadsheet would run a cell with this text as a formula. */
export function isFormula(cell: string): boolean {
  return /^[=+@-]/.test(cell) && !SIGNED_NUMBER.test(cell);
}
