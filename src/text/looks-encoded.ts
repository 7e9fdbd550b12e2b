// Tells encoded words from ordinary ones that merely match the format, such as `maxWidth`.
// The rules are about the shape of a word, never its meaning. `npm run noise` measures them.
import { keepsUnit } from '../codec/characters';
import type { ResolvedProfile } from '../codec/profiles';
import { scanText, type Span } from '../codec/scanner';
import type { Scheme } from '../codec/schemes';
import { endsSequence, symbolValues } from '../codec/symbols';
import { isSurrogate } from '../codec/utf16';
import { decodeWith } from './conversion';
import { runAround } from './words';

const IN_WORD = /\w/;
/** What the URL profiles keep, so that one URL is one run of these. */
const IN_URL = /[\w.~%\xa1-\uffff-]/;
const isUnprintable = (text: string): boolean =>
  /(?![\t\r\n])[\p{Control}\p{Private_Use}\p{Unassigned}]/u.test(text);
const ALPHANUMERIC = /[a-z0-9]/i;
const isLetter = (text: string): boolean => /\p{Letter}/u.test(text);
const isLatinLetter = (text: string): boolean => /(?=\p{Script=Latin})\p{Cased_Letter}/u.test(text);
const isQuote = (text: string): boolean => /\p{Quotation_Mark}/u.test(text);
const OPENS = /[¡¿«]/;
const CLOSES = /[»\xa0]/;

/** Evidence that a sequence is no accident. A word needs `STRONG` in all. */
const NONE = 0;
const WEAK = 1;
const STRONG = 2;

/** The word at the offset if it looks encoded, or the URL that it is part of if that does. */
export function encodedWordAt(
  text: string,
  offset: number,
  profile: ResolvedProfile,
): Span | undefined {
  return [IN_URL, IN_WORD]
    .map((characters) => runAround(text, offset, characters))
    .find(({ start, end }) => looksEncoded(text.slice(start, end), profile));
}

function looksEncoded(word: string, profile: ResolvedProfile): boolean {
  return (
    couldBeOutput(word, profile) &&
    word.split(/\W+/).some((part) => isConvincing(part, profile.scheme))
  );
}

/** Whether the word decodes to printable text, which an encoder would turn into the same word. */
function couldBeOutput(word: string, { scheme, adjustments }: ResolvedProfile): boolean {
  const { sequences, problems } = scanText(word, scheme);
  if (sequences.length === 0 || problems.length > 0) return false;
  if (isUnprintable(decodeWith(word, scheme))) return false;

  // The word may come from any profile, but none escapes a letter or digit without need.
  return sequences.every(({ start, unit }, index) => {
    if (!ALPHANUMERIC.test(String.fromCharCode(unit)) || !keepsUnit(adjustments, unit)) return true;
    const previous = index > 0 ? sequences[index - 1] : undefined;
    const before = previous?.end === start ? previous.unit : word.charCodeAt(start - 1);
    return endsSequence(before, unit, symbolValues(scheme));
  });
}

function isConvincing(word: string, scheme: Scheme): boolean {
  const { sequences, sidebands } = scanText(word, scheme);
  if (sidebands.length > 0) return true;

  let evidence = 0;
  return sequences.some(({ start, end, unit }, index) => {
    const symbols = word.slice(start, end);
    evidence += weigh({
      unit,
      symbols,
      before: decodeWith(word.slice(0, start), scheme),
      after: decodeWith(word.slice(end), scheme),
      followsSequence: index > 0 && sequences[index - 1].end === start,
      inCapitals: !/[a-z]/.test(scheme.ignoresCase ? symbols : word),
      hasOddDigit: !scheme.ignoresCase && /\d/.test(symbols),
    });
    return evidence >= STRONG;
  });
}

/** A sequence in its word. */
interface Clue {
  readonly unit: number;
  readonly symbols: string;
  /** The rest of the word on each side, decoded. */
  readonly before: string;
  readonly after: string;
  readonly followsSequence: boolean;
  readonly inCapitals: boolean;
  /** It has a digit, where a scheme needs none. Names seldom have one in mid-word. */
  readonly hasOddDigit: boolean;
}

function weigh(clue: Clue): number {
  const { unit, symbols, before, after, followsSequence, inCapitals, hasOddDigit } = clue;
  const character = String.fromCharCode(unit);
  const long = symbols.length === 4;
  const rest = before.length + after.length;

  if (isSurrogate(unit) || (rest === 0 && isLetter(character))) return STRONG;
  // Constants are full of short sequences (`TEXT`, `INVALID`), but are seldom made of long ones.
  if (inCapitals) return long && (followsSequence || (hasOddDigit && rest <= 2)) ? STRONG : NONE;
  if (followsSequence) return STRONG;
  // An escaped escape symbol is also the hump in `multiValue`.
  if (ALPHANUMERIC.test(character)) return NONE;
  if (hasOddDigit) return STRONG;
  // So is `aV`, a full stop, in `dataView`; but few names have two such humps.
  if (unit < 0x80) return WEAK;
  if (isLatinLetter(character)) return fitsIn(before, character, after) ? STRONG : NONE;
  if ((OPENS.test(character) && !before) || (CLOSES.test(character) && !after)) return STRONG;
  // Another script within a Latin word is an acronym (`toSVG`, `parseCSV`), unless it is an ending.
  if (long) return isQuote(character) || (!after && /^[A-Z]/.test(symbols)) ? STRONG : WEAK;
  // What is left is a sign in mid-word, such as the `¢` of `maxWidth`.
  return NONE;
}

/** Whether the letter joins lower-case ones in a word that is cased as words are. */
function fitsIn(before: string, letter: string, after: string): boolean {
  return (
    /\p{Ll}/u.test(before.slice(-1) + after.charAt(0)) &&
    !/\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(before + letter + after)
  );
}
