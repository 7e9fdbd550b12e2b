// Finds plain text in MECE. Decoding a whole workspace would take too long, so a regular expression
// matches every possible encoding of the query's start, and only those candidates are decoded.
import { OffsetMap } from '../../codec/decode/offsets';
import { LONGEST_TOKEN, Reader } from '../../codec/decode/reader';
import { unescape } from '../../codec/decode/unescape';
import { encodeUnit, type Scheme } from '../../codec/format/schemes';
import { listDiscardables } from '../../codec/format/sidebands';
import { BLOCK_LENGTH, unitsToString } from '../../text/blocks';
import type { Span } from '../../text/span';

/** How many characters at the start of the query the regular expression covers. */
const MAX_PATTERN_CLUSTERS = 12;
/** An upper bound for the encoded length of a code unit: 4 symbols and a soft break. */
const SYMBOLS_PER_UNIT = 10;

/** A character with its accents, or a Korean syllable in its parts. */
const CLUSTER = /[\u1100-\u115f][\u1160-\u11a7][\u11a8-\u11ff]?|[^]\p{M}*/gu;
/** Rejects a further accent or Korean final consonant, which would make it another character. */
const NO_FURTHER_PART = '(?![\\p{M}\\u11a8-\\u11ff])';

/** The characters that a file's syntax may escape, as in `\"`, `&amp;` and `''`. */
const MAY_BE_ESCAPED = /["'`\\/&<>{}$\t\r\n]/;
/** Matches an escape such as `\"`, `\n` or `&amp;`. A notebook's JSON adds more backslashes. */
const ANY_ESCAPE = String.raw`(?:\\{1,3}[^\w\s]|\\{1,2}[nrt]|&#?\w{2,6};)`;

export function escapeRegExp(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
}

const joinAlternatives = (sources: readonly string[]): string =>
  `(?:${[...new Set(sources)].join('|')})`;

export class Query {
  /** The greatest encoded length that a match can have. */
  readonly reach: number;
  /** Matches the query at the start of decoded text. */
  private readonly plain: RegExp;
  private readonly anywhere: RegExp;
  /** For each cluster of each text, its distinct forms: as typed, composed and decomposed. */
  private readonly forms: readonly string[][][];
  private readonly patterns = new Map<Scheme, RegExp>();

  /** @param texts The texts to search for. Any one of them is a match. */
  constructor(
    texts: readonly string[],
    private readonly matchCase: boolean,
  ) {
    this.reach =
      (Math.max(...texts.map((text) => text.normalize('NFD').length)) + 2) * SYMBOLS_PER_UNIT;
    this.forms = texts.map((text) =>
      (text.match(CLUSTER) ?? []).map((typed) => [
        ...new Set([typed, typed.normalize('NFC'), typed.normalize('NFD')]),
      ]),
    );
    const source = joinAlternatives(this.forms.map(matchPlainText));
    this.plain = new RegExp(`^${source}`, matchCase ? 'u' : 'iu');
    this.anywhere = new RegExp(source, `g${this.plain.flags}`);
  }

  /** Finds the matches in text that is already decoded. */
  *findInPlainText(text: string): Generator<Span> {
    for (const {
      0: { length },
      index,
    } of text.matchAll(this.anywhere))
      yield { start: index, end: index + length };
  }

  /** Returns the first offset at or after `from` where a match may start, or -1. */
  findNextCandidate(text: string, from: number, scheme: Scheme): number {
    let pattern = this.patterns.get(scheme);
    if (!pattern) {
      const sources = this.forms.map((clusters) =>
        matchSymbols(clusters.slice(0, MAX_PATTERN_CLUSTERS), scheme, this.matchCase),
      );
      pattern = new RegExp(sources.join('|'), scheme.ignoresCase ? 'gi' : 'g');
      this.patterns.set(scheme, pattern);
    }
    pattern.lastIndex = from;
    return pattern.exec(text)?.index ?? -1;
  }

  /** Returns the span of the symbols at `start` that decode to the query, if there are any. */
  matchAt(text: string, start: number, scheme: Scheme): Span | undefined {
    const reader = Reader.of(scheme);
    if (reader.splitsSequenceAt(text, start)) return undefined;
    const symbols = text.slice(start, start + this.reach);
    // A common word has thousands of candidates, and nearly all are ordinary text.
    const kept = this.plain.exec(symbols)?.[0].length;
    if (kept && reader.findNextEnd(symbols.slice(0, kept + LONGEST_TOKEN), 0) < 0)
      return { start, end: start + kept };
    const length = this.plain.exec(unescape(symbols, reader))?.[0].length;
    return length
      ? { start, end: start + new OffsetMap(symbols, reader).findEnd(length) }
      : undefined;
  }
}

function matchPlainText(clusters: readonly string[][]): string {
  return clusters
    .map(([typed, ...others], index) => {
      const guard = index === clusters.length - 1 ? NO_FURTHER_PART : '';
      return joinAlternatives([
        escapeRegExp(typed),
        ...others.map((form) => escapeRegExp(form) + guard),
      ]);
    })
    .join('');
}

/** Builds a pattern for every encoding of these clusters, with sidebands allowed between units. */
function matchSymbols(clusters: readonly string[][], scheme: Scheme, matchCase: boolean): string {
  const discarded = listDiscardables(scheme).flatMap(({ symbols }) => [
    escapeRegExp(symbols),
    escapeRegExp(symbols).replace(/[\r\n]/g, ANY_ESCAPE),
  ]);
  const sidebands = `${joinAlternatives(discarded)}*`;
  const overlong = { ...scheme, shortLimit: 0 };
  const matchUnit = (unit: string): string[] => [
    escapeRegExp(unit),
    ...(MAY_BE_ESCAPED.test(unit) ? [ANY_ESCAPE, escapeRegExp(unit + unit)] : []),
    ...[scheme, overlong].map((each) => encodeUnit(unit.charCodeAt(0), each)),
  ];
  const matchCharacter = (character: string): string[] =>
    character.length === 1
      ? matchUnit(character)
      : [
          character
            .split('')
            .map((unit) => joinAlternatives(matchUnit(unit)))
            .join(sidebands),
        ];
  const matchForm = (form: string): string =>
    Array.from(form, (character) =>
      joinAlternatives((matchCase ? [character] : listCases(character)).flatMap(matchCharacter)),
    ).join(sidebands);
  return clusters.map((forms) => joinAlternatives(forms.map(matchForm))).join(sidebands);
}

let allUnits: string | undefined;

/** Lists all the cases of a character. Some letters have more than two, as `σ`, `ς` and `Σ` do. */
function listCases(character: string): string[] {
  allUnits ??= Array.from({ length: 0x10000 / BLOCK_LENGTH }, (_, block) =>
    unitsToString(
      new Uint16Array(BLOCK_LENGTH).map((_, index) => block * BLOCK_LENGTH + index),
      BLOCK_LENGTH,
    ),
  ).join('');
  const known = [character, character.toLowerCase(), character.toUpperCase(), allUnits].join('\0');
  return known.match(new RegExp(escapeRegExp(character), 'giu')) ?? [character];
}
