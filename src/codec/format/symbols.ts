// Lookup tables for a scheme's symbols, built on first use.
import type { Scheme } from './schemes';

/** For each position in a sequence, a table from code unit to symbol value, or -1 for no symbol. */
export interface SymbolValues {
  readonly scheme: Scheme;
  readonly escape: Int8Array;
  readonly first: Int8Array;
  readonly lead: Int8Array;
  readonly third: Int8Array;
  /** Caches the sequence of each code unit. It is large, so only the encoder creates it. */
  sequences: (string | undefined)[] | undefined;
}

const cache = new Map<Scheme, SymbolValues>();
/** The most recently used tables. For a short string, even the lookup in `cache` is a real cost. */
let latest: SymbolValues | undefined;

export function getSymbolValues(scheme: Scheme): SymbolValues {
  if (latest?.scheme === scheme) return latest;
  let values = cache.get(scheme);
  if (!values) {
    values = {
      scheme,
      escape: createTable(scheme.escapes, scheme),
      first: createTable(scheme.firsts, scheme),
      lead: createTable(scheme.leads, scheme),
      third: createTable(scheme.thirds, scheme),
      sequences: undefined,
    };
    cache.set(scheme, values);
  }
  return (latest = values);
}

export function getSequenceCache(values: SymbolValues): (string | undefined)[] {
  return (values.sequences ??= new Array<undefined>(0x10000));
}

function createTable(symbols: string, scheme: Scheme): Int8Array {
  // With an entry for every code unit, the inner loops need no range check.
  const table = new Int8Array(0x10000).fill(-1);
  for (const variant of scheme.ignoresCase ? [symbols, symbols.toUpperCase()] : [symbols]) {
    for (let value = 0; value < variant.length; value++) table[variant.charCodeAt(value)] = value;
  }
  return table;
}

/** Whether a decoder would read these two code units as the end of a sequence, valid or not. */
export function endsSequence(before: number, unit: number, values: SymbolValues): boolean {
  return values.escape[unit] >= 0 && (values.first[before] >= 0 || values.third[before] >= 0);
}
