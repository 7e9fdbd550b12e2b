// Scans text in which only quotes are known, such as a comment or a log.
import { createScanner, type Literal } from './literals';
import { anyOf, NOTHING } from './patterns';
import { createUnsafePattern, type ValueScanner } from './value';

const { raw } = String;

const LETTER = raw`[\dA-Za-z\xc0-\u1fff]`;
/** The `"` of `5"` stands for inches. */
const OPENING_DOUBLE_QUOTE = raw`"(?<!\d")`;
/** An apostrophe inside a word is no quote. Python's prefixes, as in `f'text'`, are no word. */
const OPENING_APOSTROPHE = raw`'(?:(?<!${LETTER}')|(?<=(?<!${LETTER})[bfruN]{1,2}'))`;
const CLOSING_APOSTROPHE = raw`'(?:(?<!${LETTER}')|(?!${LETTER}))`;

const QUOTES = [
  { quote: '"', open: OPENING_DOUBLE_QUOTE, close: '"' },
  { quote: '`', open: '`', close: '`' },
  { quote: "'", open: OPENING_APOSTROPHE, close: CLOSING_APOSTROPHE },
];

/** What is known of the quoted text in free text. */
interface InQuotes {
  readonly unsafe?: string;
  readonly interpolation?: string;
  readonly ambiguous?: RegExp;
}

/**
 * @param unsafe A pattern for what is unsafe in all of this text, besides control characters.
 * @param inQuotes What is known of quoted text here, if that differs.
 */
export function createTextScanner(unsafe?: string, inQuotes: InQuotes = { unsafe }): ValueScanner {
  const quotations = QUOTES.map(({ quote, open, close }): Literal => {
    // A backslash hides a quote only if another follows, as a path can end in one.
    const hiddenQuote = raw`\\${quote}(?=[^${quote}\n]*${quote})`;
    return {
      open,
      close,
      skip: anyOf(raw`\\\\`, hiddenQuote),
      interpolation: inQuotes.interpolation,
      contents: {
        quote,
        ambiguous: inQuotes.ambiguous ?? /\\/,
        unsafe: createUnsafePattern(anyOf(raw`[\\${quote}]`, inQuotes.unsafe ?? NOTHING)),
      },
    };
  });
  return createScanner(quotations, { isFreeText: true, unsafe: createUnsafePattern(unsafe) });
}
