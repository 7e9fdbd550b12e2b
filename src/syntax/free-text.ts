// Scans text in which only quotes are known, such as a comment or a log.
import { chooseContents, createScanner, type Literal } from './literals';
import { anyOf, NOTHING } from './patterns';
import { createUnsafePattern, markAsParts, type Form, type ValueScanner } from './value';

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

interface QuotationRules {
  /** A pattern for what is unsafe between quotes, besides a backslash and the quote itself. */
  readonly unsafe?: string;
  readonly interpolation?: string;
  /** If this returns false, the quotation is not one value, and is read like the text around it. */
  readonly isValue?: (quoted: string) => boolean;
}

interface FreeText {
  /** A pattern for what is unsafe in this text, besides control characters. */
  readonly unsafe?: string;
  /** The rules for quoted text. By default, the same characters are unsafe as outside quotes. */
  readonly inQuotes?: QuotationRules;
  /** What else opens and closes in this text, besides quotes. */
  readonly literals?: readonly Literal[];
  readonly isProse?: boolean;
}

export function createTextScanner({
  unsafe,
  inQuotes = { unsafe },
  literals = [],
  isProse,
}: FreeText = {}): ValueScanner {
  const outside = { isFreeText: true, isProse, unsafe: createUnsafePattern(unsafe) };
  const scanIgnoringQuotes = createScanner(literals, outside);
  const { isValue, interpolation } = inQuotes;
  const quotations = QUOTES.map(({ quote, open, close }): Literal => {
    const form = { ...createQuotationForm(quote, inQuotes.unsafe), isProse };
    const contents = isValue ? chooseContents(isValue, form, scanIgnoringQuotes) : form;
    return { open, close, skip: matchEscapeInQuotation(quote), interpolation, contents };
  });
  return createScanner([...literals, ...quotations], outside);
}

function createQuotationForm(quote: string, unsafe = NOTHING): Form {
  return {
    quote,
    isQuotation: true,
    ambiguous: /\\/,
    unsafe: createUnsafePattern(anyOf(raw`[\\${quote}]`, unsafe)),
  };
}

/**
 * Returns a pattern for an escaped backslash or quote. A quote counts as escaped only if another
 * follows in its line, because a path such as `"C:\temp\"` can end in a backslash.
 */
function matchEscapeInQuotation(quote: string): string {
  return anyOf(raw`\\\\`, raw`\\${quote}(?=[^${quote}\n]*${quote})`);
}

/** Scans one value that may be long and hold another language, such as a string of many lines. */
export function createPartsScanner(freeText: FreeText): ValueScanner {
  const scan = createTextScanner(freeText);
  return (text, start, origin) => markAsParts(scan(text, start, origin));
}
