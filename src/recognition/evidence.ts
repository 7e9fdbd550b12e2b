// Weighs the evidence that an encoder wrote one word, a run of letters and digits.
//
// Evidence is a likelihood ratio, in bits. The text model says how many bits it takes to describe
// the word in two ways: as a name, an acronym or a random id, and as the encoding of its decoded
// text. The evidence is the first less the second. `reportaVpdf` has much, since `report.pdf` is
// probable. `dataView` has negative evidence, since `dat.iew` is not.
//
// A cost below is in bits, and makes one explanation less probable. A bonus makes it more probable.
// `npm run noise` measures the effect of changing one.
import { Reader } from '../codec/decode/reader';
import type { Scheme } from '../codec/format/schemes';
import { endsSequence } from '../codec/format/symbols';
import { measureBits } from './text-model';

/** The evidence needed for a hover, which shows only when asked. */
export const LIKELY = 8;
/** The evidence needed for a diagnostic or an inlay hint, which show unasked. */
export const SURE = 14;
/** A word with less evidence than this is ordinary, whatever stands around it. */
export const ORDINARY = -10;

/** The cost of each symbol that no encoder would have written that way. */
const NOT_CANONICAL_COST = 24;
/** The cost of assuming that a word was damaged, and of each symbol that the damage discards. */
const DAMAGE_COST = 2;
const LOST_SYMBOL_COST = 5;
/** The cost of assuming that a word is a random id. */
const RANDOM_ID_COST = 12;
/** The cost instead for a word of 2 or 3 letters, since minified code uses every one of those. */
const SHORT_NAME_COST = 6;
/** The bonus instead for a word among other random text, as in base64. */
const AMID_RANDOM_BONUS = 6;
/**
 * Bonuses for accented letters, which encoded text has far more often than the model's samples do.
 */
const FIRST_ACCENT_BONUS = 9;
const FURTHER_ACCENT_BONUS = 4;
/** The cost of assuming that case-insensitive text was put into capitals. */
const UPPER_CASED_COST = 16;
/**
 * The cost of the case-insensitive scheme, which names and ids with digits often match by chance.
 */
const CASE_INSENSITIVE_COST = 5;
/** A further cost of that scheme if the word is a name with a number, such as `ipv4`. */
const NUMBERED_NAME_COST = 5;
/** The cost of assuming that a word is an acronym, and of each of its capitals. */
const ACRONYM_COST = 6;
const BITS_PER_CAPITAL = 4.5;
/** A further cost of each capital after the fourth, since few acronyms are that long. */
const LONG_ACRONYM_COST = 2;
/** The cost of writing a word in capitals. */
const CAPITALS_COST = 4;
const IN_CAPITALS = /^[A-ZÀ-ÖØ-ÞĀ-ƯḀ-ỿ]{4,}$/;
/** The cost of assuming that decoded text is arbitrary ASCII, and of each of its characters. */
const ANY_ASCII_COST = 12;
const BITS_PER_ASCII = 7.5;

/** Damage to a sequence leaves up to 3 of its symbols behind. */
const MAX_LEFTOVER_SYMBOLS = 3;
/** Only this many characters of a word are weighed. */
const MAX_WEIGHED = 160;

const BITS_PER_SYMBOL: readonly (readonly [alphabet: RegExp, bits: number])[] = [
  [/^(?:0x)?(?:[\da-f]+|[\dA-F]+)$/, 4],
  [/^[\da-z]+$|^[\dA-Z]+$/, 5.2],
  [/^/, 6],
];

export interface Evidence {
  readonly bits: number;
  /** The evidence if the word is known to stand among random text, as in base64. */
  readonly bitsAmidRandom: number;
  /** The ASCII punctuation and blanks that the word escapes. */
  readonly escaped: string;
  /** Whether the word holds an invalid sequence. */
  readonly isDamaged: boolean;
}

const NOT_ENCODED: Evidence = {
  bits: -NOT_CANONICAL_COST,
  bitsAmidRandom: -NOT_CANONICAL_COST,
  escaped: '',
  isDamaged: false,
};

/** A word's decoded text, and the cost of the ways in which its spelling is not an encoder's. */
interface Decoded {
  /** The decoded text between the invalid sequences. */
  readonly parts: string[];
  readonly escaped: string;
  readonly irregularityBits: number;
  readonly sequenceCount: number;
}

/** Logs and code repeat their words, so the latest few thousand are remembered for each scheme. */
const MAX_REMEMBERED = 4000;
const remembered = new Map<Scheme, Map<string, Evidence>>();

export function weighWord(word: string, scheme: Scheme): Evidence {
  let known = remembered.get(scheme);
  if (!known || known.size > MAX_REMEMBERED)
    remembered.set(scheme, (known = new Map<string, Evidence>()));
  let evidence = known.get(word);
  if (!evidence) {
    evidence = computeEvidence(word, scheme);
    // The key is a copy, since a slice would keep all of its document in memory.
    if (word.length <= MAX_WEIGHED) known.set(` ${word}`.slice(1), evidence);
  }
  return evidence;
}

function computeEvidence(whole: string, scheme: Scheme): Evidence {
  const reader = Reader.of(scheme);
  const isLong = whole.length > MAX_WEIGHED;
  const word = isLong
    ? whole.slice(0, MAX_WEIGHED - reader.countUnusedBefore(whole, MAX_WEIGHED))
    : whole;
  const isUpperCased = scheme.ignoresCase && !/[a-z]/.test(word);
  // The case-insensitive encoder writes no capital before a digit, and most other words have one.
  if (scheme.ignoresCase && !isUpperCased && /[A-Z]\d/.test(word)) return NOT_ENCODED;
  const { parts, escaped, irregularityBits, sequenceCount } = decodeWord(
    isUpperCased ? word.toLowerCase() : word,
    reader,
  );

  const isDamaged = parts.length > 1;
  // Most camelCase ends here, at little cost: `getValue` decodes to a control character.
  if (sequenceCount === 1 && !isDamaged && /[\x80-\x9f]/.test(parts[0])) return NOT_ENCODED;
  // With this many irregular symbols no text is probable enough, so the model is not asked.
  if (irregularityBits >= NOT_CANONICAL_COST * Math.max(1, sequenceCount / 2) && !isDamaged) {
    return NOT_ENCODED;
  }

  let encodedBits =
    irregularityBits +
    (isUpperCased ? UPPER_CASED_COST : 0) +
    (scheme.ignoresCase ? CASE_INSENSITIVE_COST : 0);
  if (scheme.ignoresCase && /^[A-Za-z]+\d+$/.test(word)) encodedBits += NUMBERED_NAME_COST;
  for (const part of parts)
    encodedBits += measureDecodedBits(part) - computeAccentBonus(part, word);

  const [nameBits, randomBits] = [
    Math.min(measureWordBits(word), measureAcronymBits(word)),
    measureRandomBits(word),
  ];
  // An odd name such as `JSXAttribute` is no evidence of damage, if nothing in it decodes.
  // Case-insensitive damage needs two whole sequences, since a name with digits often has one.
  const neededSequences = isDamaged && scheme.ignoresCase ? 2 : 1;
  const maxBits = sequenceCount >= neededSequences ? Infinity : LIKELY / 2;
  return {
    bits: Math.min(
      maxBits,
      Math.min(
        nameBits,
        randomBits + (/^[A-Za-z]{2,3}$/.test(word) ? SHORT_NAME_COST : RANDOM_ID_COST),
      ) - encodedBits,
    ),
    bitsAmidRandom: Math.min(
      maxBits,
      Math.min(nameBits, randomBits - AMID_RANDOM_BONUS) - encodedBits,
    ),
    escaped,
    isDamaged,
  };
}

/** Whether an encoder could have written the word just as it is. */
export function isCanonical(word: string, scheme: Scheme): boolean {
  return decodeWord(word, Reader.of(scheme)).irregularityBits === 0;
}

/** The word without the symbols at its end that may be left of a broken sequence. */
export function dropLeftoverSymbols(word: string, scheme: Scheme): string {
  const unused = Reader.of(scheme).countUnusedBefore(word, word.length);
  return unused <= MAX_LEFTOVER_SYMBOLS ? word.slice(0, word.length - unused) : word;
}

/** How many bits more probable the word is as random symbols than as a name. */
export function weighRandomness(word: string): number {
  const start = word.slice(0, MAX_WEIGHED);
  return measureBits(start) - measureRandomBits(start);
}

/** The bits that a word such as `café` or `Übersicht` gains for its accents. `getÉ` gains none. */
function computeAccentBonus(text: string, word: string): number {
  if (!IN_CAPITALS.test(text) && !/^[A-ZÀ-ÖØ-ə]?[a-zß-öø-əḀ-ỿ]+$/.test(text)) return 0;
  const accents = text.replace(/[A-Za-z]/g, '').length;
  if (accents === 0) return 0;
  // Constants and codes, such as `DEVNULL` and `NY`, decode to accents by chance.
  const first = FIRST_ACCENT_BONUS / (/^[A-Z]+$/.test(word) ? (word.length > 3 ? 2 : 3) : 1);
  return first + (accents - 1) * FURTHER_ACCENT_BONUS;
}

/**
 * Measures decoded text. The bits are capped, since the model knows little of text such as `{0}`.
 */
function measureDecodedBits(text: string): number {
  if (!text) return 0;
  const cap = /^[ -~]+$/.test(text) ? ANY_ASCII_COST + BITS_PER_ASCII * text.length : Infinity;
  return Math.min(measureWordBits(text), cap);
}

/** The model has seen few words in capitals, so such a word is also measured in small letters. */
function measureWordBits(word: string): number {
  const bits = measureBits(word);
  return IN_CAPITALS.test(word)
    ? Math.min(bits, measureBits(word.toLowerCase()) + CAPITALS_COST)
    : bits;
}

function measureAcronymBits(word: string): number {
  if (!/^[A-Z]+\d?$/.test(word)) return Infinity;
  return (
    ACRONYM_COST + BITS_PER_CAPITAL * word.length + LONG_ACRONYM_COST * Math.max(0, word.length - 4)
  );
}

function measureRandomBits(word: string): number {
  return word.length * (BITS_PER_SYMBOL.find(([alphabet]) => alphabet.test(word))?.[1] ?? 0);
}

function decodeWord(word: string, reader: Reader): Decoded {
  const { scheme, values } = reader;
  const parts: string[] = [];
  let part = '';
  let escaped = '';
  let irregularityBits = 0;
  let sequenceCount = 0;
  let done = 0;
  const getLastUnit = (): number => part.charCodeAt(part.length - 1) || 0;
  const addPlain = (end: number): void => {
    // An encoder looks at the character before in the original, even if it has escaped that one.
    if (done < end && endsSequence(getLastUnit(), word.charCodeAt(done), values)) {
      irregularityBits += NOT_CANONICAL_COST;
    }
    part += word.slice(done, end);
  };

  for (let end = 0; (end = reader.findNextEnd(word, end)) >= 0; done = end) {
    const { kind, length, unit } = reader.read(word, end);
    const start = end - length;
    if (kind === 'invalid-sequence') {
      const lostFrom = start - done > MAX_LEFTOVER_SYMBOLS ? start : done;
      addPlain(lostFrom);
      parts.push(part);
      part = '';
      irregularityBits += DAMAGE_COST + LOST_SYMBOL_COST * (end - lostFrom);
      continue;
    }
    addPlain(start);
    if (kind !== 'sequence') {
      irregularityBits += NOT_CANONICAL_COST + LOST_SYMBOL_COST * length;
      continue;
    }
    const character = String.fromCharCode(unit);
    if (/[\dA-Za-z]/.test(character)) {
      const keepsCase = scheme.ignoresCase && /[A-Z]/.test(character) && !/[A-Z]/.test(word);
      if (!keepsCase && !endsSequence(getLastUnit(), unit, values))
        irregularityBits += NOT_CANONICAL_COST;
    } else if (unit < 0x80 && !escaped.includes(character)) {
      escaped += character;
    }
    if (scheme.ignoresCase && /[A-Z]/.test(word.slice(start, end)))
      irregularityBits += NOT_CANONICAL_COST;
    part += character;
    sequenceCount++;
  }
  addPlain(word.length);
  return { parts: [...parts, part], escaped, irregularityBits, sequenceCount };
}
