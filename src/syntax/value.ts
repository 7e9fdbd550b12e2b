// The types that describe a syntax. A syntax divides a text into values, and each value has a form:
// its quotes and escapes. docs/architecture.md explains these terms with an example.
import type { Steps } from '../text/steps';
import type { Span } from '../text/span';
import type { Escapes } from './escapes';
import { CONTROLS, PUNCTUATION } from './patterns';

export interface Form {
  /** The quote on both sides, if there is one. */
  readonly quote?: string;
  readonly escapes?: Escapes;
  /** A global pattern for what cannot be written safely in this form. */
  readonly unsafe?: RegExp;
  /** Matches what parsers read in different ways, such as a backslash in SQL. */
  readonly ambiguous?: RegExp;
  /** The forms that a value can change to, if its own cannot represent the new text. */
  readonly fallbacks?: readonly Form[];
  /** The form to write in if the file is all ASCII, and its readers may assume another encoding. */
  readonly inAsciiFile?: Form;
  /** True for a comment, a log or other text that is not one value, but may contain several. */
  readonly isFreeText?: boolean;
  /** True for quoted text within free text. Its quotes may mean nothing to a parser. */
  readonly isQuotation?: boolean;
  /** True for plain text, which no character can make invalid. It is converted verbatim. */
  readonly isProse?: boolean;
}

/** The contents of a string, a cell or a scalar without its quotes, or a span of free text. */
export interface Value extends Span {
  readonly form: Form;
  /** Where a scan can start to find this value again: at its opener, or at its row's start. */
  readonly origin: number;
  /** The index of a cell in its row. */
  readonly column?: number | undefined;
  /** Present for a key. All keys of one object, mapping or table have the same number. */
  readonly object?: number | undefined;
  /** True for a piece of a value: the text beside an interpolation, or one line of several. */
  readonly isPart?: boolean | undefined;
}

/** What a scan yields: a value, or during a long search the offset reached, to allow a pause. */
export type Scanned = Value | number;

/**
 * Lists the values from `start`, which must be outside any value, to the end of the text.
 * @param origin If the text is the contents of another literal, the origin of that literal.
 */
export type ValueScanner = (text: string, start: number, origin?: number) => Iterable<Scanned>;

export type KeyVisitor = (value: Value) => undefined;

export interface Syntax {
  readonly scan: ValueScanner;
  /** Patterns, best first, whose matches end at a place from which a scan can probably start. */
  readonly restarts: readonly RegExp[];
  /** True if only free text can span lines, so a scan can start at any line. */
  readonly isLineByLine?: boolean;
  /** True if nothing is known of the file's structure, so that all of it may be one text. */
  readonly mayBeOneText?: boolean;
  /** True for prose and logs, whose data need not be in strings. */
  readonly isFreeText?: boolean;
  /** What makes up a column, if the syntax has any. */
  readonly columns?: 'cells' | 'paths' | 'lines';
  /** True if the file may be a database dump, in which `\N` stands for NULL. */
  readonly hasNulls?: boolean;
  /** Matches a character that is unsafe anywhere in the file, unless it is written as an escape. */
  readonly unsafe?: RegExp;
  /** Present if keys must be unique. It visits every key, and may visit other values too. */
  readonly visitKeys?: (text: string, syntax: Syntax, visit: KeyVisitor) => Steps<void>;
  /** Captures the encoding that the start of a file declares. */
  readonly encodingDeclaration?: RegExp;
}

/** @param unsafe A pattern for what is unsafe there besides control characters. */
export function createUnsafePattern(unsafe?: string): RegExp {
  return new RegExp(`[${CONTROLS}]${unsafe ? `|${unsafe}` : ''}`, 'g');
}

/** The text between the values of a known syntax, such as names and keys. */
export const CODE: Form = { isFreeText: true, unsafe: createUnsafePattern(PUNCTUATION) };

/** Lists the values of a scan, for a caller that has too little text to need a pause. */
export function* skipPauses(scanned: Iterable<Scanned>): Generator<Value> {
  for (const each of scanned) if (typeof each !== 'number') yield each;
}

export function* markAsParts(scanned: Iterable<Scanned>): Generator<Scanned> {
  for (const each of scanned) yield typeof each === 'number' ? each : { ...each, isPart: true };
}

/** About a millisecond's worth of scanning. */
const CHARACTERS_PER_STEP = 8000;

/** Visits the values of a text from an offset on, until `visit` returns `stop`. */
export function* visitValues(
  text: string,
  syntax: Syntax,
  start: number,
  visit: (value: Value) => 'stop' | undefined,
): Steps<void> {
  let stepEnd = start + CHARACTERS_PER_STEP;
  for (const each of syntax.scan(text, start)) {
    if (typeof each !== 'number') {
      if (visit(each) === 'stop') return;
      if (each.end < stepEnd) continue;
    }
    const reached = typeof each === 'number' ? each : each.end;
    stepEnd = reached + CHARACTERS_PER_STEP;
    yield reached / text.length;
  }
}
