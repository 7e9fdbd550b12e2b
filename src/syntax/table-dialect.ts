// Detects a table's dialect from its first lines. A separator that the file or its language
// declares is always used.
//
// Otherwise the separator is inferred. The true one splits the header and every later row, though
// perhaps not a title, and not always into the same number of cells. So the one that splits the
// most consecutive rows wins. If another splits as many, or gives as many rows of equal width, the
// file is ambiguous and both are returned.
import type { Text } from '../text/chunks';
import { SEPARATORS, type TableDialect } from './tables';

const SAMPLE_LENGTH = 8000;
/** A sample with fewer lines than this is taken again, longer. */
const MIN_LINES = 5;
const LONG_SAMPLE_LENGTH = 100_000;

/** Excel's first line, as in `sep=;`. Some writers put it in quotes, or write a tab as `\t`. */
export const DECLARATION = /^\ufeff?"?sep=(\\t|[^"\r\n])[^\r\n]{0,200}\r?\n/i;
/** A quoted cell, whatever the separator. A separator inside it does not count. */
const QUOTED_CELL = /(?<=(?:^|[\t;,|\r\n\ufeff]) ?)"[^"]*(?:""[^"]*)*(?:"|$)/g;
/** The placeholder for a quoted cell. */
const QUOTED = '"';
/** A comma that has no digit on one of its sides, unlike those of `1,5;2,5`. */
const NON_DECIMAL_COMMA = /(?<!\d),|,(?!\d)/;

/** @param stated The separator that the file's language or name implies, if any. */
export function readDialect(text: Text, stated?: string): TableDialect {
  const sample = takeWholeLines(text);
  const declared = DECLARATION.exec(sample)?.[1].replace('\\t', '\t');
  if (stated === '\t' && (declared ?? stated) === stated)
    return { separators: stated, isTsv: true };
  const rows =
    sample
      .replace(DECLARATION, '')
      .replace(QUOTED_CELL, QUOTED)
      .match(/[^\r\n]+/g) ?? [];
  const separators = declared ?? stated ?? inferSeparators(rows);
  return { separators, padding: inferPadding(rows, separators.at(0) ?? ',') };
}

/** Plain text is a table if its lines all have the same number of tabs, and not only as indents. */
export function readTabbedText(text: Text): TableDialect | undefined {
  if (!text.slice(0, SAMPLE_LENGTH).includes('\t')) return undefined;
  const lines =
    takeWholeLines(text)
      .replace(QUOTED_CELL, QUOTED)
      .match(/[^\r\n]+/g) ?? [];
  const widths = new Set(lines.map((line) => line.split('\t').length));
  const isTable =
    lines.length > 1 && widths.size === 1 && lines.some((line) => /[^\t]\t/.test(line));
  return isTable ? { separators: '\t', isTsv: true, mayBeOneText: true } : undefined;
}

function takeWholeLines(text: Text): string {
  let sample = text.slice(0, SAMPLE_LENGTH);
  if (sample.split('\n', MIN_LINES).length < MIN_LINES) sample = text.slice(0, LONG_SAMPLE_LENGTH);
  const lastLine = sample.lastIndexOf('\n') + 1;
  return sample.length < text.length && lastLine > 0 ? sample.slice(0, lastLine) : sample;
}

/**
 * Finds whether all or most cells after a separator start with a space. Quoted cells, empty cells
 * and titles do not count.
 */
function inferPadding(rows: readonly string[], separator: string): TableDialect['padding'] {
  const { width } = measure(rows, separator);
  const cells = rows
    .map((row) => row.split(separator))
    .filter((row) => row.length === width && !row[0].startsWith('# '))
    .flatMap((row) => row.slice(1).filter((cell) => cell !== '' && cell !== QUOTED));
  const padded = cells.filter((cell) => cell[0] === ' ').length;
  if (padded === 0 || padded < cells.length / 2) return undefined;
  return padded === cells.length ? 'all' : 'most';
}

/** @returns The possible separators, likeliest first. A table of one column has none. */
function inferSeparators(rows: readonly string[]): string {
  const found = Array.from(SEPARATORS, (separator) => measure(rows, separator))
    // A character that only a few rows have is part of their text.
    .filter(({ dividedRows }) => dividedRows > 0 && dividedRows >= rows.length / 4)
    .sort((a, b) => b.run - a.run || b.evenRows - a.evenRows || b.width - a.width);
  const possible = found
    .filter(({ run, evenRows }) => run === found[0].run || evenRows >= found[0].evenRows)
    .map(({ separator }) => separator);
  const withOtherCommas = rows.filter((row) => NON_DECIMAL_COMMA.test(row));
  const isCommaDecimal = possible.length > 1 && withOtherCommas.length < rows.length / 2;
  return possible.filter((separator) => separator !== ',' || !isCommaDecimal).join('');
}

interface Fit {
  readonly separator: string;
  readonly dividedRows: number;
  /** The greatest number of consecutive rows that the separator splits. */
  readonly run: number;
  /** The commonest number of cells, and how many rows have that many. */
  readonly width: number;
  readonly evenRows: number;
}

function measure(rows: readonly string[], separator: string): Fit {
  const fit = { separator, dividedRows: 0, run: 0, width: 0, evenRows: 0 };
  const rowsByWidth = new Map<number, number>();
  let run = 0;
  for (const { length: width } of rows.map((row) => row.split(separator))) {
    run = width > 1 ? run + 1 : 0;
    if (run === 0) continue;
    const evenRows = (rowsByWidth.get(width) ?? 0) + 1;
    rowsByWidth.set(width, evenRows);
    if (evenRows > fit.evenRows) Object.assign(fit, { width, evenRows });
    fit.dividedRows++;
    fit.run = Math.max(fit.run, run);
  }
  return fit;
}
