export type SchemeName = 'case-sensitive' | 'case-sensitive-shifted' | 'case-insensitive';

/** In each list of symbols, a symbol's index is its value. */
export interface Scheme {
  readonly name: SchemeName;
  readonly ignoresCase: boolean;
  /** The last symbol of every sequence. */
  readonly escapes: string;
  /** The first symbol of a 2-symbol sequence. */
  readonly firsts: string;
  /** The first two symbols of a 4-symbol sequence. */
  readonly leads: string;
  /** The third symbol of a 4-symbol sequence. */
  readonly thirds: string;
  /** Code units below this are written with 2 symbols, and the others with 4. */
  readonly shortLimit: number;
  /** Added to a code unit to get the value of its 2-symbol sequence. */
  readonly shortOffset: number;
  /** Added to a code unit to get the value of its 4-symbol sequence. */
  readonly longOffset: number;
  readonly softBreakTags: { readonly lf: string; readonly crlf: string };
  readonly signatures: { readonly text: string; readonly bytes: string };
}

const BASE_52 = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOP';

const caseSensitive: Scheme = {
  name: 'case-sensitive',
  ignoresCase: false,
  escapes: 'VWXYZ',
  firsts: BASE_52,
  leads: BASE_52,
  thirds: 'QRSTU',
  shortLimit: 0x100,
  shortOffset: 4,
  longOffset: 0,
  softBreakTags: { lf: 'UY', crlf: 'UZ' },
  signatures: { text: 'QQQV', bytes: 'QQQX' },
};

export const SCHEMES: Readonly<Record<SchemeName, Scheme>> = {
  'case-sensitive': caseSensitive,
  'case-sensitive-shifted': {
    ...caseSensitive,
    name: 'case-sensitive-shifted',
    longOffset: 4,
    // The two schemes share `QQQX`: they differ only in 4-symbol sequences, which bytes never need.
    signatures: { text: 'QQQW', bytes: 'QQQX' },
  },
  'case-insensitive': {
    name: 'case-insensitive',
    ignoresCase: true,
    escapes: '0123456789',
    firsts: 'abcdefghijklm',
    leads: 'abcdefghijklmnopqrstuvwxyz',
    thirds: 'nopqrstuvwxyz',
    shortLimit: 0x80,
    shortOffset: 2,
    longOffset: 2,
    softBreakTags: { lf: 'z8', crlf: 'z9' },
    signatures: { text: '00z0', bytes: '00z1' },
  },
};

export const DEFAULT_SCHEME = caseSensitive;

/**
 * Returns the case-sensitive scheme for the case-insensitive one, and the other way round. The
 * shifted scheme is never returned, because only a signature can identify it.
 */
export function getOtherScheme(scheme: Scheme): Scheme {
  return scheme.ignoresCase ? caseSensitive : SCHEMES['case-insensitive'];
}

const BY_NAME = new Map<unknown, Scheme>(Object.entries(SCHEMES));

export function isSchemeName(name: unknown): name is SchemeName {
  return BY_NAME.has(name);
}

export function getSchemeByName(name: SchemeName): Scheme {
  const scheme = BY_NAME.get(name);
  if (scheme) return scheme;
  throw new RangeError(`Unknown scheme "${name}". Use ${Object.keys(SCHEMES).join(', ')}.`);
}

/** Returns the sequence for one UTF-16 code unit. */
export function encodeUnit(unit: number, scheme: Scheme): string {
  const short = unit < scheme.shortLimit;
  const places = listPlaces(short ? 2 : 4, scheme);
  let value = unit + (short ? scheme.shortOffset : scheme.longOffset);
  return places.reduceRight((sequence, symbols) => {
    const symbol = symbols.charAt(value % symbols.length);
    value = Math.floor(value / symbols.length);
    return symbol + sequence;
  }, '');
}

/** Computes a code unit from the values of its 4 symbols. The result may be out of range. */
export function computeLongUnit(
  scheme: Scheme,
  a: number,
  b: number,
  third: number,
  escape: number,
): number {
  const { leads, thirds, escapes, longOffset } = scheme;
  return ((a * leads.length + b) * thirds.length + third) * escapes.length + escape - longOffset;
}

/** Lists the symbols allowed at each position in a sequence of the given length. */
export function listPlaces(length: number, scheme: Scheme): readonly string[] {
  const { firsts, leads, thirds, escapes } = scheme;
  return length === 2 ? [firsts, escapes] : [leads, leads, thirds, escapes];
}

/** Puts symbols into lower case if the scheme ignores case, so that they match its lists. */
export function foldCase(symbols: string, scheme: Scheme): string {
  return scheme.ignoresCase ? symbols.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : symbols;
}
