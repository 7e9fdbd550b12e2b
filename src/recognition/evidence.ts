// Weighs the evidence that an encoder wrote one word, a run of letters and digits.
//
// Evidence is a log-likelihood ratio, in bits. The text model measures the bits needed to describe
// the word in two ways: as ordinary text (a name, acronym, quantity or id), and as the encoding of
// its decoded text. The evidence is the first minus the second. It is high for `reportaVpdf`, since
// `report.pdf` is probable, and negative for `dataView`, since `dat.iew` is not.
import { Reader } from '../codec/decode/reader';
import type { Scheme } from '../codec/format/schemes';
import { endsSequence } from '../codec/format/symbols';
import { measureBits } from './text-model';
import { SUGGESTIVE, WEIGHTS } from './weights';

const IN_CAPITALS = /^[A-ZÀ-ÖØ-ÞĀ-ƯḀ-ỿ]{4,}$/;
/** A word of Latin letters in which only the first may be a capital. */
const LATIN_WORD = /^[A-ZÀ-ÖØ-ɏḀ-ỿ]?[\u0300-\u036fa-zß-öø-ʯʻʼḀ-ỿ]+$/;

/** Letters and then digits, as in `db2` and `tenant12`. */
const NUMBERED_NAME = /^([A-Za-z]+)\d+$/;
/** A name of up to this many letters may be an abbreviation, such as `cdn`, and need not be a word. */
const MAX_ABBREVIATION = 4;
/** A number with a unit, as in `9V` and `5kW`. Matches the digits. */
const QUANTITY = /^\d+(?=[km]?[A-Z]$)/;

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
  /** The evidence if a random id is ruled out. Encoded text may contain an id, but not a name. */
  readonly bitsOverName: number;
  /** The ASCII punctuation and blanks that the word escapes. */
  readonly escaped: string;
  /** Whether the word contains an invalid sequence. */
  readonly isDamaged: boolean;
}

const NOT_ENCODED: Evidence = {
  bits: -WEIGHTS.notCanonical,
  bitsOverName: -WEIGHTS.notCanonical,
  escaped: '',
  isDamaged: false,
};

/** A word's decoded text, and the cost in bits of each way it differs from an encoder's output. */
interface Decoded {
  /** The decoded text between the invalid sequences. */
  readonly parts: string[];
  readonly escaped: string;
  readonly irregularityBits: number;
  readonly sequenceCount: number;
}

/**
 * The evidence of recent words is cached for each scheme, because logs and code repeat their words,
 * and each word of a key is weighed once for every profile.
 */
const MAX_CACHED = 4000;
const MAX_CACHED_LENGTH = 80;
const cache = new Map<Scheme, Map<string, Evidence>>();

export function weighWord(word: string, scheme: Scheme): Evidence {
  let known = cache.get(scheme);
  if (!known || known.size > MAX_CACHED) {
    known = new Map<string, Evidence>();
    cache.set(scheme, known);
  }
  let evidence = known.get(word);
  if (!evidence) {
    evidence = computeEvidence(word, scheme);
    // The key is a copy, since a slice would keep all of its document in memory.
    if (word.length <= MAX_CACHED_LENGTH) known.set(` ${word}`.slice(1), evidence);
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
  // The case-insensitive encoder never writes a capital before a digit, but many names have one.
  if (scheme.ignoresCase && !isUpperCased && /[A-Z]\d/.test(word)) return NOT_ENCODED;
  const { parts, escaped, irregularityBits, sequenceCount } = decodeWord(
    isUpperCased ? word.toLowerCase() : word,
    reader,
  );

  const isDamaged = parts.length > 1;
  // A cheap exit for most camelCase words: `getValue` decodes to a control character.
  if (sequenceCount === 1 && !isDamaged && /[\x80-\x9f]/.test(parts[0])) return NOT_ENCODED;
  // With this many irregular symbols no decoded text is probable enough, so skip the model.
  if (irregularityBits >= WEIGHTS.notCanonical * Math.max(1, sequenceCount / 2) && !isDamaged) {
    return NOT_ENCODED;
  }

  let encodedBits =
    irregularityBits +
    (isUpperCased ? WEIGHTS.upperCased : 0) +
    (scheme.ignoresCase ? WEIGHTS.caseInsensitive : 0);
  // A word that ends in an accented letter has the same shape, as `cafabx5` does.
  const mayBeNumbered = isNumberedName(word, scheme) && computeAccentBonus(parts[0], word) === 0;
  for (const part of parts) {
    const bits = measureDecodedBits(part) - computeAccentBonus(part, word);
    encodedBits += mayBeNumbered ? Math.min(bits, measureNumberedBits(part)) : bits;
  }

  const nameBits = Math.min(
    measureNameBits(word),
    mayBeNumbered ? measureNumberedBits(word) : Infinity,
  );
  const randomBits = measureIdBits(word);
  // An unusual name like `JSXAttribute` is not a damaged string unless it has a valid sequence too.
  // The case-insensitive scheme requires two, since a name with digits often has one by chance.
  const neededSequences = isDamaged && scheme.ignoresCase ? 2 : 1;
  const maxBits = sequenceCount >= neededSequences ? Infinity : SUGGESTIVE;
  const bitsOverName = Math.min(maxBits, nameBits - encodedBits);
  return {
    bits: Math.min(bitsOverName, randomBits - encodedBits),
    bitsOverName,
    escaped,
    isDamaged,
  };
}

/** Returns the bits of a short word's most probable reading: a name, an id, or encoded text. */
export function measureWord(word: string, scheme: Scheme): number {
  const evidence = Reader.of(scheme).hasSequence(word) ? weighWord(word, scheme).bits : 0;
  return Math.min(measureNameBits(word), measureIdBits(word)) - Math.max(0, evidence);
}

function measureNameBits(word: string): number {
  return Math.min(measureWordBits(word), measureAcronymBits(word), measureQuantityBits(word));
}

function measureIdBits(word: string): number {
  return (
    measureRandomBits(word) + (/^[A-Za-z]{2,3}$/.test(word) ? WEIGHTS.shortName : WEIGHTS.randomId)
  );
}

/** Whether an encoder could have written the word exactly as it is. */
export function isCanonical(word: string, scheme: Scheme): boolean {
  return decodeWord(word, Reader.of(scheme)).irregularityBits === 0;
}

/** Removes the symbols at the end of a word that may be the remains of a broken sequence. */
export function dropLeftoverSymbols(word: string, scheme: Scheme): string {
  const unused = Reader.of(scheme).countUnusedBefore(word, word.length);
  return unused <= MAX_LEFTOVER_SYMBOLS ? word.slice(0, word.length - unused) : word;
}

/** How many bits more probable the word is as random symbols than as a name. */
export function weighRandomness(word: string): number {
  const start = word.slice(0, MAX_WEIGHED);
  return measureBits(start) - measureRandomBits(start);
}

/** Returns the bits that a word like `café` or `Übersicht` gains for its accents. `getÉ` gets 0. */
function computeAccentBonus(text: string, word: string): number {
  if (!IN_CAPITALS.test(text) && !LATIN_WORD.test(text)) return 0;
  if (/^[A-Za-z]+$/.test(text)) return 0;
  // Constants and codes, such as `DEVNULL` and `NY`, decode to accents by chance.
  return WEIGHTS.accent / (/^[A-Z]+$/.test(word) ? (word.length > 3 ? 2 : 3) : 1);
}

/** Measures decoded text. ASCII is capped, since the model has seen little text like `{0}`. */
function measureDecodedBits(text: string): number {
  if (!text) return 0;
  const cap = /^[ -~]+$/.test(text)
    ? WEIGHTS.anyAscii + WEIGHTS.asciiCharacter * text.length
    : Infinity;
  return Math.min(measureWordBits(text), cap);
}

/** The model has seen few words in capitals, so such a word is also measured in lower case. */
function measureWordBits(word: string): number {
  const bits = measureBits(word);
  return IN_CAPITALS.test(word)
    ? Math.min(bits, measureBits(word.toLowerCase()) + WEIGHTS.inCapitals)
    : bits;
}

function measureAcronymBits(word: string): number {
  if (!/^[A-Z]+\d?$/.test(word)) return Infinity;
  return (
    WEIGHTS.acronym +
    WEIGHTS.capital * word.length +
    WEIGHTS.longAcronym * Math.max(0, word.length - 4)
  );
}

/** Whether a word is a name with a number, like `tenant7`, and the scheme is case-insensitive. */
export function isNumberedName(word: string, scheme: Scheme): boolean {
  return scheme.ignoresCase && NUMBERED_NAME.test(word);
}

/** Measures a name and its number separately, since the model has seen few such words. */
function measureNumberedBits(word: string): number {
  const name = NUMBERED_NAME.exec(word)?.[1];
  if (!name) return Infinity;
  const isShort = name.length <= MAX_ABBREVIATION;
  const asAbbreviation = isShort ? measureAcronymBits(name.toUpperCase()) : Infinity;
  const nameBits = Math.min(measureBits(name), asAbbreviation);
  return nameBits + WEIGHTS.digit * (word.length - name.length);
}

/** Measures a number with a unit, such as `9V` or `5kW`. */
function measureQuantityBits(word: string): number {
  const digits = QUANTITY.exec(word)?.[0].length;
  if (!digits) return Infinity;
  return WEIGHTS.quantity + Math.log2(10) * digits + WEIGHTS.capital * (word.length - digits);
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
    // An encoder checks the previous character of the original text, even if it escaped that one.
    if (done < end && endsSequence(getLastUnit(), word.charCodeAt(done), values)) {
      irregularityBits += WEIGHTS.notCanonical;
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
      irregularityBits += WEIGHTS.lostSymbol * (end - lostFrom);
      continue;
    }
    addPlain(start);
    if (kind !== 'sequence') {
      irregularityBits += WEIGHTS.notCanonical + WEIGHTS.lostSymbol * length;
      continue;
    }
    const character = String.fromCharCode(unit);
    if (/[\dA-Za-z]/.test(character)) {
      const keepsCase = scheme.ignoresCase && /[A-Z]/.test(character) && !/[A-Z]/.test(word);
      if (!keepsCase && !endsSequence(getLastUnit(), unit, values))
        irregularityBits += WEIGHTS.notCanonical;
    } else if (unit < 0x80 && !escaped.includes(character)) {
      escaped += character;
    }
    if (scheme.ignoresCase && /[A-Z]/.test(word.slice(start, end)))
      irregularityBits += WEIGHTS.notCanonical;
    part += character;
    sequenceCount++;
  }
  addPlain(word.length);
  return { parts: [...parts, part], escaped, irregularityBits, sequenceCount };
}
