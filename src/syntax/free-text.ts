// Scans free text, such as a comment or a log, where quotes are the only known structure. Each
// quotation becomes a value, and the text between quotations is reported as free text.
import { chooseContents, createScanner, type Literal } from './literals';
import { anyOf, NOTHING } from './patterns';
import { createUnsafePattern, markAsParts, type Form, type ValueScanner } from './value';

const { raw } = String;

const LETTER = raw`[\dA-Za-z\xc0-\u1fff]`;
/** A `"` that does not follow a digit. In `5"` it means inches. */
const OPENING_DOUBLE_QUOTE = raw`"(?<!\d")`;
/** A `'` that does not follow a letter or a digit, unless that is a prefix as in `f'text'`. */
const OPENING_APOSTROPHE = raw`'(?:(?<!${LETTER}')|(?<=(?<!${LETTER})[bfruN]{1,2}'))`;
/** Any `'` except one inside a word, as in `it's`. */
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
  /** Other delimited things to find in this text, such as interpolations. */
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

/** Scans a long value that may contain another language, and marks its pieces as parts. */
export function createPartsScanner(freeText: FreeText): ValueScanner {
  const scan = createTextScanner(freeText);
  return (text, start, origin) => markAsParts(scan(text, start, origin));
}
