// Finds plain text in MECE. Decoding a whole workspace would take too long, so a pattern of every
// way to spell the query's start finds the candidates, and only those are decoded.
import { OffsetMap } from '../../codec/decode/offsets';
import type { Span } from '../../codec/decode/scanner';
import { LONGEST_TOKEN, Reader, unescape } from '../../codec/decode/unescape';
import { sequenceFor, type Scheme } from '../../codec/format/schemes';
import { discardablesOf } from '../../codec/format/sidebands';
import { BLOCK, stringOfUnits } from '../../codec/strings/blocks';
import { escapeRegExp } from './globs';

/** How many characters of the query the pattern spells. */
const SPELT = 12;
/** The most that a code unit takes: 4 symbols and a soft break. */
const SYMBOLS_PER_UNIT = 10;

export class Query {
  /** How many symbols a match can take. */
  readonly reach: number;
  private readonly plain: RegExp;
  /** For each of its first characters, those that count as the same. */
  private readonly start: readonly string[][];
  private readonly patterns = new Map<Scheme, RegExp>();

  constructor(text: string, matchCase: boolean) {
    this.reach = (text.length + 1) * SYMBOLS_PER_UNIT;
    this.plain = new RegExp(`^${escapeRegExp(text)}`, matchCase ? 'u' : 'iu');
    this.start = Array.from(text.slice(0, 2 * SPELT))
      .slice(0, SPELT)
      .map((character) => (matchCase ? [character] : casesOf(character)));
  }

  /** The first offset from `from` on where a match may start, or -1. */
  nextCandidate(text: string, from: number, scheme: Scheme): number {
    let pattern = this.patterns.get(scheme);
    if (!pattern) this.patterns.set(scheme, (pattern = patternFor(this.start, scheme)));
    pattern.lastIndex = from;
    return pattern.exec(text)?.index ?? -1;
  }

  /** The symbols from this offset on that decode to the query, if they do. */
  matchAt(text: string, start: number, scheme: Scheme): Span | undefined {
    const reader = Reader.of(scheme);
    if (reader.splitsAt(text, start)) return undefined;
    const symbols = text.slice(start, start + this.reach);
    // A common word has thousands of candidates, and nearly all are ordinary text.
    const kept = this.plain.exec(symbols)?.[0].length;
    if (kept && reader.nextEnd(symbols.slice(0, kept + LONGEST_TOKEN), 0) < 0)
      return { start, end: start + kept };
    const length = this.plain.exec(unescape(symbols, reader))?.[0].length;
    return length
      ? { start, end: start + new OffsetMap(symbols, reader).endAt(length) }
      : undefined;
  }
}

function patternFor(characters: readonly string[][], scheme: Scheme): RegExp {
  const anyOf = (sources: string[]): string => `(?:${[...new Set(sources)].join('|')})`;
  const sidebands = `${anyOf(discardablesOf(scheme).map(({ spelling }) => escapeRegExp(spelling)))}*`;
  const overlong = { ...scheme, shortLimit: 0 };
  const spellingsOf = (unit: string): string[] => [
    escapeRegExp(unit),
    ...[scheme, overlong].map((each) => sequenceFor(unit.charCodeAt(0), each)),
  ];
  const source = characters
    .map((cases) =>
      anyOf(
        cases.flatMap((character) =>
          character.length === 1
            ? spellingsOf(character)
            : character
                .split('')
                .map((unit) => anyOf(spellingsOf(unit)))
                .join(sidebands),
        ),
      ),
    )
    .join(sidebands);
  return new RegExp(source, scheme.ignoresCase ? 'gi' : 'g');
}

let allUnits: string | undefined;

/** Some letters have more than two cases, as `σ`, `ς` and `Σ`. */
function casesOf(character: string): string[] {
  allUnits ??= Array.from({ length: 0x10000 / BLOCK }, (_, block) =>
    stringOfUnits(
      new Uint16Array(BLOCK).map((_, index) => block * BLOCK + index),
      BLOCK,
    ),
  ).join('');
  const known = [character, character.toLowerCase(), character.toUpperCase(), allUnits].join('\0');
  return known.match(new RegExp(escapeRegExp(character), 'giu')) ?? [character];
}
