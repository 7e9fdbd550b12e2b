// The thresholds of recognition, and its hand-set weights. All are in bits of evidence: each bit
// doubles the odds that an encoder wrote the text. `npm run noise -- --without NAME` shows how the
// error rates change if a weight is 0. The costs of single characters are in outline.ts.

/** Enough for a hover, which appears only when the user asks for it. */
export const LIKELY = 8;
/** Enough for a diagnostic, an inlay hint or Decode Strings, where the user picked no string. */
export const SURE = 14;
/** A word with more than this suggests that the text around it is encoded too. */
export const SUGGESTIVE = 4;
/** A word with less than this is ordinary text, whatever its context. */
export const ORDINARY = -10;

export const WEIGHTS = {
  // What it costs to explain a word as ordinary text. A higher cost is more evidence.
  /** A random id. */
  randomId: 12,
  /** A name of 2 or 3 letters, since minified code uses every one of those. */
  shortName: 6,
  /** An acronym, each of its capitals, and each capital after the fourth. */
  acronym: 6,
  capital: 4.5,
  longAcronym: 2,
  /** A number with a unit, in addition to the cost of its digits and letters. */
  quantity: 1,
  /** Each digit of a name with a number, such as `tenant7`. */
  digit: 3,

  /** An escape that seldom precedes a word, like `\r` or `%ca`, if the syntax has no escapes. */
  rareEscape: 12,

  // What it costs to explain a word as encoded. A higher cost is less evidence.
  /** Each symbol that no encoder would have written that way. */
  notCanonical: 24,
  /** Each symbol that damage discards. */
  lostSymbol: 5,
  /** The case-insensitive scheme, which names and ids with digits often match by chance. */
  caseInsensitive: 5,
  /** Case-insensitive MECE that was converted to capitals. */
  upperCased: 16,
  /** Decoded text in capitals, of which the model has seen little. */
  inCapitals: 4,
  /** Decoded text of arbitrary ASCII, such as `{0}`, and each of its characters. */
  anyAscii: 12,
  asciiCharacter: 7.5,

  // What adds evidence.
  /** Accented letters, which are more common in encoded text than in the model's samples. */
  accent: 9,
  /** A signature, or a soft break with its `=` inside a word. */
  sideband: 40,
  /** Spaces in a string. An accidental sequence is rarer in a phrase than in a name. */
  phrase: 4,
  /** Escaped punctuation at the start or end of a word in such a phrase. */
  punctuation: 4,
  /** Filling a table cell, where identifiers are rare. This lowers the `LIKELY` threshold. */
  cell: 6,
  /** Each sure string in the same column, and the most that all of them add. */
  sureNeighbour: 6,
  allNeighbours: 18,
  /** The active profile's scheme, when both schemes have a candidate. */
  activeScheme: 2,
  /** A user's profile that could have written the text, when there is a competing reading. */
  definedProfile: 6,
  /** A decoded word that costs less than this is common enough for a sure key, as `mp3` is. */
  commonWord: 28,

  // What takes evidence away.
  /** Random text around the word, as in base64. */
  randomNeighbours: 18,
  /** Subtracted from the randomness of each of those neighbouring words. */
  wordEnd: 3,
  /** Each damaged word after the first. Acronyms repeat, and damage seldom does. */
  furtherDamage: 8,
  /** A column of ordinary words. */
  ordinaryColumn: 6,
  /** Code outside string literals, where most words are names. This raises the `SURE` threshold. */
  outsideStrings: 5,
  /** The most negative evidence that a short value's words may have for it to be one string. */
  againstPhrase: 16,
};
