// Infers the separator of a CSV file from its start.
//
// The true separator divides the header and every row after it, though perhaps not a title above
// them, and not always into the same number of cells. So it has the longest run of rows that it
// divides. If another has a run as long, the file can be read in both ways.
import { SEPARATORS } from './tables';

/** Excel's first line, as in `sep=;`. */
const STATED = /^\ufeff?sep=([\t;,|])\r?\n/;
/** A cell in quotes, under any separator. What it holds divides nothing. */
const QUOTED_CELL = /(?<![^\t;,|\r\n\ufeff])"[^"]*(?:""[^"]*)*(?:"|$)/g;
/** A comma that has no digit on one of its sides, unlike those of `1,5;2,5`. */
const NO_DECIMAL_COMMA = /(?<!\d),|,(?!\d)/;

/** @returns The possible separators, the likeliest first. There is none in a table of one column. */
export function inferSeparators(sample: string): string {
  const stated = STATED.exec(sample)?.[1];
  if (stated) return stated;
  const rows = sample.replace(QUOTED_CELL, 'x').match(/[^\r\n]+/g) ?? [];
  const found = Array.from(SEPARATORS, (separator) => measure(rows, separator))
    // A character that only a few rows have is part of their text.
    .filter(({ dividedRows }) => dividedRows > 0 && dividedRows >= rows.length / 4)
    .sort((a, b) => b.run - a.run || b.evenRows - a.evenRows || b.width - a.width);
  const possible = found
    .filter(({ run }) => run === found[0].run)
    .map(({ separator }) => separator);
  const withOtherCommas = rows.filter((row) => NO_DECIMAL_COMMA.test(row));
  const isCommaDecimal = possible.length > 1 && withOtherCommas.length < rows.length / 2;
  return possible.filter((separator) => separator !== ',' || !isCommaDecimal).join('');
}

interface Fit {
  readonly separator: string;
  readonly dividedRows: number;
  /** The most rows after one another that it divides. */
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
