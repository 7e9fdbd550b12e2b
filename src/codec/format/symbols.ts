// A scheme as tables, which are built on first use.
import type { Scheme } from './schemes';

/** For each role, a table from code unit to symbol value, or to -1 if it cannot play that role. */
export interface SymbolValues {
  readonly scheme: Scheme;
  readonly escape: Int8Array;
  readonly first: Int8Array;
  readonly lead: Int8Array;
  readonly third: Int8Array;
  /** The other way: per code unit, its sequence, once it has been asked for. */
  readonly sequences: (string | undefined)[];
}

const built = new Map<Scheme, SymbolValues>();
/** Spares a short string the look-up. */
let latest: SymbolValues | undefined;

export function symbolValues(scheme: Scheme): SymbolValues {
  if (latest?.scheme === scheme) return latest;
  let values = built.get(scheme);
  if (!values) {
    values = {
      scheme,
      escape: tabulate(scheme.escapes, scheme),
      first: tabulate(scheme.firsts, scheme),
      lead: tabulate(scheme.leads, scheme),
      third: tabulate(scheme.thirds, scheme),
      sequences: new Array<undefined>(0x10000),
    };
    built.set(scheme, values);
  }
  return (latest = values);
}

function tabulate(symbols: string, scheme: Scheme): Int8Array {
  // A row for every code unit spares the inner loops a range check.
  const table = new Int8Array(0x10000).fill(-1);
  for (const spelling of scheme.ignoresCase ? [symbols, symbols.toUpperCase()] : [symbols]) {
    for (let value = 0; value < spelling.length; value++) table[spelling.charCodeAt(value)] = value;
  }
  return table;
}

/** Whether a decoder would read these two neighbours as the end of a sequence, valid or not. */
export function endsSequence(before: number, unit: number, values: SymbolValues): boolean {
  return values.escape[unit] >= 0 && (values.first[before] >= 0 || values.third[before] >= 0);
}
