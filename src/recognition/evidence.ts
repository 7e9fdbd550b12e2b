// Weighs the evidence that an encoder wrote a run of text. Much ordinary text matches the format
// (`maxWidth`, `TEXT`, any random id), but what it decodes to is not shaped like words.
//
// A point is roughly a doubling of the odds. `npm run noise` measures a change to any of them.
import type { Scheme } from '../codec/format/schemes';
import { endsSequence, symbolValues } from '../codec/format/symbols';
import { isHighSurrogate, isLowSurrogate } from '../codec/strings/utf16';
import { glyphsOf, type Glyph } from './glyphs';
import { isLatin, shareScript } from './kinds';

/** Enough for a hover, which shows only when asked. */
export const LIKELY = 4;
/** Enough for a diagnostic, which shows unasked. */
export const SURE = 7;

const NONE = 0;
const FAINT = 1;
const WEAK = 3;
const GOOD = 5;
const STRONG = 7;
/** No encoder writes it, or no text holds it. */
const IMPOSSIBLE = -6;
export const WOUND = -2;
/** A change of case or script, or between letters and digits, inside a word. */
const SEAM = -2;
/** Code is full of punctuation that most profiles would escape. */
const RAW_PUNCTUATION = -0.5;

const IN_URL = '-._~%/';

/** A sequence in its word. */
interface Clue {
  readonly glyph: Glyph;
  readonly before: Glyph | undefined;
  readonly after: Glyph | undefined;
  /** Its word has no small letter as it stands, like a constant. */
  readonly inCapitals: boolean;
  /** It has a digit, where its scheme needs none. Names seldom have one in mid-word. */
  readonly hasOddDigit: boolean;
}

export function weigh(run: string, scheme: Scheme): number {
  const { glyphs, signatures, wounds } = glyphsOf(run, scheme);
  let points = signatures * 2 * STRONG + wounds * WOUND;
  const asItIs = new Set(glyphs.filter(({ symbols }) => !symbols).map(({ unit }) => unit));
  for (const [index, glyph] of glyphs.entries()) {
    const before = index > 0 ? glyphs[index - 1] : undefined;
    const after = glyphs.at(index + 1);
    points += weighShape(before, glyph, after);
    if (!glyph.symbols) continue;
    if (isAlphanumeric(glyph)) {
      points += weighAlphanumeric(glyph, before, run, scheme);
    } else if (asItIs.has(glyph.unit)) {
      // An encoder treats a character alike everywhere, so `dataView.x` is not its work.
      points -= FAINT;
    } else {
      const word = scheme.ignoresCase ? glyph.symbols : nearby(glyphs, index);
      const hasOddDigit = !scheme.ignoresCase && /\d/.test(glyph.symbols);
      points += weighSequence({
        glyph,
        before,
        after,
        inCapitals: !/[a-z]/.test(word),
        hasOddDigit,
      });
    }
  }
  return points;
}

/** What any character takes away, escaped or not. */
function weighShape(before: Glyph | undefined, glyph: Glyph, after: Glyph | undefined): number {
  const { kind, unit, symbols } = glyph;
  if (kind === 'punctuation' && !symbols && unit < 0x80) {
    return IN_URL.includes(String.fromCharCode(unit)) ? NONE : RAW_PUNCTUATION;
  }
  if (!before || !isInWord(before) || !isInWord(glyph)) return NONE;
  if (kind === 'foreign' && before.kind === 'foreign') {
    return shareScript(before.unit, unit) ? NONE : 2 * SEAM;
  }
  if (kind === 'upper' && before.kind === 'upper') return after?.kind === 'lower' ? SEAM : NONE;
  return kind === before.kind || (kind === 'lower' && before.kind === 'upper') ? NONE : SEAM;
}

/** An encoder escapes a letter or digit only if it would end a sequence, or to keep its case. */
function weighAlphanumeric(
  { unit, kind }: Glyph,
  before: Glyph | undefined,
  run: string,
  scheme: Scheme,
): number {
  const needed = before !== undefined && endsSequence(before.unit, unit, symbolValues(scheme));
  const keepsCase = scheme.ignoresCase && kind === 'upper' && !/[A-Z]/.test(run);
  return needed || keepsCase ? NONE : IMPOSSIBLE;
}

function weighSequence(clue: Clue): number {
  const { glyph, before, after } = clue;
  switch (glyph.kind) {
    case 'unprintable':
      return IMPOSSIBLE;
    case 'surrogate': {
      const [high, low] = isHighSurrogate(glyph.unit) ? [glyph, after] : [before, glyph];
      return isHighSurrogate(high?.unit ?? 0) && isLowSurrogate(low?.unit ?? 0) ? GOOD : IMPOSSIBLE;
    }
    case 'mark':
      return before && (before.symbols || isLatin(before.kind)) ? weighMark(glyph, before) : SEAM;
    case 'foreign':
      return weighForeignLetter(clue);
    case 'lower':
    case 'upper':
      return weighLatinLetter(clue);
    default:
      return glyph.unit < 0x80 ? weighAsciiSign(clue) : weighOtherSign(clue);
  }
}

function weighMark({ unit }: Glyph, before: Glyph): number {
  const isAccent = unit < 0x370;
  return isAccent || before.symbols ? GOOD : SEAM;
}

function weighForeignLetter({ glyph, before, after, inCapitals, hasOddDigit }: Clue): number {
  const joins = (other: Glyph | undefined): boolean =>
    other?.kind === 'mark' || (other?.kind === 'foreign' && shareScript(other.unit, glyph.unit));
  if (joins(before) || joins(after)) return GOOD;
  if (inCapitals && !hasOddDigit) {
    // By itself it is a word of one letter, unless it can be said aloud, as `CITY` can.
    return !before && !after && !/[AEIO].*Y/.test(glyph.symbols) ? LIKELY : NONE;
  }
  if (!isInWord(before) && !isInWord(after)) return LIKELY;
  // Next to Latin letters it is an acronym (`toSVG`, `parseCSV`), unless it is an ending.
  return !after && (hasOddDigit || /^[A-Z]/.test(glyph.symbols)) ? STRONG : FAINT;
}

function weighLatinLetter({ glyph, before, after, inCapitals }: Clue): number {
  const long = glyph.symbols.length === 4;
  const joinsSequence = isLatin(before?.kind) && before?.symbols !== '';
  if (glyph.kind === 'lower' && (before?.kind === 'lower' || after?.kind === 'lower')) {
    return long ? STRONG : GOOD;
  }
  const startsWord = !isInWord(before) && !glyph.followsWound;
  if (glyph.kind === 'upper' && after?.kind === 'lower' && startsWord) return GOOD;
  // Constants are full of short sequences (`TEXT`, `NY`), but few of their long ones are Latin.
  if (long) return GOOD;
  // Nor can many be said aloud with two consonants in place of a vowel, as in `LFZNEA`.
  const amidCapitals = [before, glyph, after].every((other) => other?.kind === 'upper');
  if (amidCapitals && /^[DFHJ][VZ]/.test(glyph.symbols)) return LIKELY;
  return inCapitals && !joinsSequence ? NONE : WEAK;
}

function weighAsciiSign({ before, after, inCapitals, hasOddDigit }: Clue): number {
  if (before?.symbols || after?.symbols) return hasOddDigit || !inCapitals ? GOOD : FAINT;
  if (inCapitals) return NONE;
  if (hasOddDigit) return GOOD;
  // `aV`, a full stop, is also the hump in `dataView`. Fewer names end in one, as `deltaV` does.
  return isInWord(after) ? 2 * FAINT : WEAK;
}

function weighOtherSign({ glyph, before, after, inCapitals }: Clue): number {
  const long = glyph.symbols.length === 4;
  const character = String.fromCharCode(glyph.unit);
  if (long && (before?.symbols || after?.symbols)) return GOOD;
  if (inCapitals) return NONE;
  if (/[‘-‟–—…€]/.test(character)) return STRONG;
  if (/[¡¿«]/.test(character) ? !isInWord(before) : /[»\xa0]/.test(character) && !isInWord(after)) {
    return GOOD;
  }
  // What is left in mid-word is the likes of the `¢` in `maxWidth`.
  if (isLatin(before?.kind) || isLatin(after?.kind)) return SEAM;
  return long ? WEAK : FAINT;
}

function isAlphanumeric({ unit, kind }: Glyph): boolean {
  return unit < 0x80 && (isLatin(kind) || kind === 'digit');
}

function isInWord(glyph: Glyph | undefined): boolean {
  return isLatin(glyph?.kind) || glyph?.kind === 'digit' || glyph?.kind === 'foreign';
}

/** A glyph and its two neighbours, as they stand in the text. */
function nearby(glyphs: readonly Glyph[], index: number): string {
  return glyphs
    .slice(Math.max(0, index - 1), index + 2)
    .map(({ symbols, unit }) => symbols || String.fromCharCode(unit))
    .join('');
}
