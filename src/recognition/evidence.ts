// Weighs the evidence that an encoder wrote one word, a run of letters and digits.
//
// Evidence is a likelihood ratio, in bits: how probable the decoded text is, against how probable
// the word is as it stands, as a name or as a random id. `reportaVpdf` has much, as `report.pdf` is
// probable. `dataView` has less than none, as `dat.iew` is not. `npm run noise` measures a change.
import { Reader } from '../codec/decode/reader';
import type { Scheme } from '../codec/format/schemes';
import { endsSequence } from '../codec/format/symbols';
import { measureBits } from './text-model';

/** Enough for a hover, which shows only when asked. */
export const LIKELY = 8;
/** Enough for a diagnostic or an inlay hint, which show unasked. */
export const SURE = 14;
/** A word with less is ordinary, whatever stands around it. */
export const ORDINARY = -10;

/** The price of each symbol that no encoder would have written as it is. */
const NOT_CANONICAL = 24;
/** The price of supposing that a word was damaged, and of each symbol that the damage took. */
const DAMAGE = 2;
const LOST_SYMBOL = 5;
/** The price of supposing that a word is a random id, unless it stands among random text. */
const RANDOM_ID = 12;
/** The same for a word of 2 or 3 letters, as minified code uses every one of those. */
const SHORT_NAME = 6;
/** What a random id gains instead, if it does stand among random text. */
const AMID_RANDOM = 6;
/** Text that gets encoded has letters beyond ASCII far more often than the model's samples do. */
const ACCENTED_WORD = 9;
const FURTHER_ACCENT = 4;
/** The price of supposing that case-insensitive text was put into capitals. */
const UPPER_CASED = 16;
/** Names and ids are full of digits, so they match the case-insensitive scheme far more often. */
const CASE_INSENSITIVE = 4;
/** The further price if the word is a name with a number, as `ipv4` is. */
const NUMBERED_NAME = 5;
/** The price of supposing that a word is an acronym, and of each of its capitals. */
const ACRONYM = 6;
const BITS_PER_CAPITAL = 4.5;
/** The further price of each capital after the fourth, as few acronyms are that long. */
const LONG_ACRONYM = 2;
/** The price of writing a word in capitals. */
const CAPITALS = 4;
const IN_CAPITALS = /^[A-ZÀ-ÖØ-ÞĀ-ƯḀ-ỿ]{4,}$/;
/** The price of supposing that decoded text is arbitrary ASCII, and of each of its characters. */
const ANY_ASCII = 12;
const BITS_PER_ASCII = 7.5;

/** Damage to a sequence leaves up to 3 of its symbols behind. */
const REMNANTS = 3;
/** The start of a longer word is evidence enough. */
const MAX_WEIGHED = 160;

const BITS_PER_SYMBOL: readonly (readonly [alphabet: RegExp, bits: number])[] = [
  [/^[\da-f]+$|^[\dA-F]+$/, 4],
  [/^[\da-z]+$|^[\dA-Z]+$/, 5.2],
  [/^/, 6],
];

export interface Evidence {
  readonly bits: number;
  /** The same, if the word is known to stand among random text, as in base64. */
  readonly bitsAmidRandom: number;
  /** The ASCII punctuation and blanks that the word escapes. */
  readonly escaped: string;
  /** Whether the word holds an invalid sequence. */
  readonly isDamaged: boolean;
}

const NOT_ENCODED: Evidence = {
  bits: -NOT_CANONICAL,
  bitsAmidRandom: -NOT_CANONICAL,
  escaped: '',
  isDamaged: false,
};

/** What a word decodes to, and what is odd about the way that it is written. */
interface Decoded {
  /** The decoded text between the invalid sequences. */
  readonly parts: string[];
  readonly escaped: string;
  readonly oddityBits: number;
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
    ? whole.slice(0, MAX_WEIGHED - reader.unusedBefore(whole, MAX_WEIGHED))
    : whole;
  const isUpperCased = scheme.ignoresCase && !/[a-z]/.test(word);
  // The case-insensitive encoder writes no capital before a digit, and most other words have one.
  if (scheme.ignoresCase && !isUpperCased && /[A-Z]\d/.test(word)) return NOT_ENCODED;
  const { parts, escaped, oddityBits, sequenceCount } = decodeWord(
    isUpperCased ? word.toLowerCase() : word,
    reader,
  );

  const isDamaged = parts.length > 1;
  // No likelihood could make up for this much, so the model need not be asked.
  if (oddityBits >= NOT_CANONICAL * Math.max(1, sequenceCount / 2) && !isDamaged) {
    return NOT_ENCODED;
  }

  let encodedBits =
    oddityBits + (isUpperCased ? UPPER_CASED : 0) + (scheme.ignoresCase ? CASE_INSENSITIVE : 0);
  if (scheme.ignoresCase && /^[A-Za-z]+\d+$/.test(word)) encodedBits += NUMBERED_NAME;
  for (const part of parts) encodedBits += measureDecodedBits(part) - creditAccents(part, word);

  const [nameBits, randomBits] = [
    Math.min(measureWordBits(word), measureAcronymBits(word)),
    measureRandomBits(word),
  ];
  // An odd name such as `JSXAttribute` is no evidence of damage, if nothing in it decodes.
  const most = sequenceCount > 0 ? Infinity : LIKELY / 2;
  return {
    bits: Math.min(
      most,
      Math.min(nameBits, randomBits + (/^[A-Za-z]{2,3}$/.test(word) ? SHORT_NAME : RANDOM_ID)) -
        encodedBits,
    ),
    bitsAmidRandom: Math.min(most, Math.min(nameBits, randomBits - AMID_RANDOM) - encodedBits),
    escaped,
    isDamaged,
  };
}

/** Whether an encoder could have written the word just as it is. */
export function isCanonical(word: string, scheme: Scheme): boolean {
  return decodeWord(word, Reader.of(scheme)).oddityBits === 0;
}

/** The word without the symbols at its end that may be left of a broken sequence. */
export function dropRemnants(word: string, scheme: Scheme): string {
  const unused = Reader.of(scheme).unusedBefore(word, word.length);
  return unused <= REMNANTS ? word.slice(0, word.length - unused) : word;
}

/** How many bits more probable the word is as random symbols than as a name. */
export function weighRandomness(word: string): number {
  const start = word.slice(0, MAX_WEIGHED);
  return measureBits(start) - measureRandomBits(start);
}

/** The bits that a word such as `café` or `Übersicht` gains for its accents. `getÉ` gains none. */
function creditAccents(text: string, word: string): number {
  if (!IN_CAPITALS.test(text) && !/^[A-ZÀ-ÖØ-ə]?[a-zß-öø-əḀ-ỿ]+$/.test(text)) return 0;
  const accents = text.replace(/[A-Za-z]/g, '').length;
  if (accents === 0) return 0;
  // Constants and codes, such as `DEVNULL` and `NY`, decode to accents by chance.
  const first = ACCENTED_WORD / (/^[A-Z]+$/.test(word) ? (word.length > 3 ? 2 : 3) : 1);
  return first + (accents - 1) * FURTHER_ACCENT;
}

/** The model knows little of text that is mostly punctuation, such as `"{0}"`, so this has a cap. */
function measureDecodedBits(text: string): number {
  if (!text) return 0;
  const cap = /^[ -~]+$/.test(text) ? ANY_ASCII + BITS_PER_ASCII * text.length : Infinity;
  return Math.min(measureWordBits(text), cap);
}

/** The model has seen few words in capitals, so such a word is also measured in small letters. */
function measureWordBits(word: string): number {
  const bits = measureBits(word);
  return IN_CAPITALS.test(word) ? Math.min(bits, measureBits(word.toLowerCase()) + CAPITALS) : bits;
}

function measureAcronymBits(word: string): number {
  if (!/^[A-Z]+\d?$/.test(word)) return Infinity;
  return ACRONYM + BITS_PER_CAPITAL * word.length + LONG_ACRONYM * Math.max(0, word.length - 4);
}

function measureRandomBits(word: string): number {
  return word.length * (BITS_PER_SYMBOL.find(([alphabet]) => alphabet.test(word))?.[1] ?? 0);
}

function decodeWord(word: string, reader: Reader): Decoded {
  const { scheme, values } = reader;
  const parts: string[] = [];
  let part = '';
  let escaped = '';
  let oddityBits = 0;
  let sequenceCount = 0;
  let done = 0;
  const lastUnit = (): number => part.charCodeAt(part.length - 1) || 0;
  const addPlain = (end: number): void => {
    // An encoder looks at the character before in the original, even if it has escaped that one.
    if (done < end && endsSequence(lastUnit(), word.charCodeAt(done), values)) {
      oddityBits += NOT_CANONICAL;
    }
    part += word.slice(done, end);
  };

  for (let end = 0; (end = reader.nextEnd(word, end)) >= 0; done = end) {
    const { kind, length, unit } = reader.read(word, end);
    const start = end - length;
    if (kind === 'invalid-sequence') {
      const lostFrom = start - done > REMNANTS ? start : done;
      addPlain(lostFrom);
      parts.push(part);
      part = '';
      oddityBits += DAMAGE + LOST_SYMBOL * (end - lostFrom);
      continue;
    }
    addPlain(start);
    if (kind !== 'sequence') {
      oddityBits += NOT_CANONICAL + LOST_SYMBOL * length;
      continue;
    }
    const character = String.fromCharCode(unit);
    if (/[\dA-Za-z]/.test(character)) {
      const keepsCase = scheme.ignoresCase && /[A-Z]/.test(character) && !/[A-Z]/.test(word);
      if (!keepsCase && !endsSequence(lastUnit(), unit, values)) oddityBits += NOT_CANONICAL;
    } else if (unit < 0x80 && !escaped.includes(character)) {
      escaped += character;
    }
    if (scheme.ignoresCase && /[A-Z]/.test(word.slice(start, end))) oddityBits += NOT_CANONICAL;
    part += character;
    sequenceCount++;
  }
  addPlain(word.length);
  return { parts: [...parts, part], escaped, oddityBits, sequenceCount };
}
