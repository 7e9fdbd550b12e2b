// The thresholds of a verdict, and the weights that are set by hand. All are in bits of evidence:
// each bit doubles the odds that an encoder wrote the text. `npm run noise -- --without NAME` shows
// what becomes of the rates if a weight is 0. What single characters cost is in outline.ts.

/** Enough for a hover, which shows only when asked. */
export const LIKELY = 8;
/** Enough for what is shown or written unasked: a diagnostic, an inlay hint, Decode Strings. */
export const SURE = 14;
/** A word with more than this speaks for the text around it. */
export const SUGGESTIVE = 4;
/** A word with less than this is ordinary, whatever stands around it. */
export const ORDINARY = -10;

export const WEIGHTS = {
  // What it costs to explain a word as ordinary text. A higher cost is more evidence.
  /** A random id. */
  randomId: 12,
  /** A name of 2 or 3 letters, since minified code uses every one of those. */
  shortName: 6,
  /** An acronym, and each of its capitals. */
  acronym: 6,
  capital: 4.5,
  longAcronym: 2,
  /** A number with a unit, besides its digits and letters. */
  quantity: 1,
  /** Each digit of a name with a number, such as `tenant7`. */
  digit: 3,

  /** An escape that seldom stands before a word, such as `\r` or `%ca`, where the syntax has none. */
  rareEscape: 12,

  // What it costs to explain a word as encoded. A higher cost is less evidence.
  /** Each symbol that no encoder would have written that way. */
  notCanonical: 24,
  /** Each symbol that damage discards. */
  lostSymbol: 5,
  /** The case-insensitive scheme, which names and ids with digits often match by chance. */
  caseInsensitive: 5,
  /** That scheme's text, put into capitals. */
  upperCased: 16,
  /** Decoded text in capitals, of which the model has seen little. */
  inCapitals: 4,
  /** Decoded text of arbitrary ASCII, such as `{0}`, and each of its characters. */
  anyAscii: 12,
  asciiCharacter: 7.5,

  // What adds evidence.
  /** Accented letters, which are commoner than in the model's samples. */
  accent: 9,
  /** A signature, or a soft break with its `=` inside a word. */
  sideband: 40,
  /** Spaces in a string: among plain words, a sequence is less often an accident than in a name. */
  phrase: 4,
  /** Escaped punctuation at the start or end of a word in such a phrase. */
  punctuation: 4,
  /** For being likely: filling a table's cell, which seldom holds an odd name from a program. */
  cell: 6,
  /** Each sure string in the same column, and the most that all of them add. */
  sureNeighbour: 6,
  allNeighbours: 18,
  /** The active profile's scheme, where it competes with the other. */
  activeScheme: 2,
  /** A profile of the user's that could have written the text, where another reading competes. */
  definedProfile: 6,
  /** A decoded word that costs less than this is common enough for a sure key, as `mp3` is. */
  commonWord: 28,

  // What takes evidence away.
  /** Random text around the word, as in base64. */
  amidRandom: 18,
  wordEnd: 3,
  /** Each damaged word after the first. Acronyms repeat, and damage seldom does. */
  furtherDamage: 8,
  /** A column of ordinary words. */
  ordinaryColumn: 6,
  /** For being sure: standing outside the strings of code, where most such words are names. */
  outsideStrings: 5,
  /** The most that words may have against them for their value to be one string. */
  againstPhrase: 16,
};
