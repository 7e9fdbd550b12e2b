// What every syntax is described in. A syntax divides a text into values, and each value has a form,
// which says how text is spelt there.
import type { Span } from '../codec/strings/span';
import type { Escapes } from './escapes';
import { CONTROLS, PUNCTUATION } from './patterns';

export interface Form {
  /** The quote on both sides, if there is one. */
  readonly quote?: string;
  readonly escapes?: Escapes;
  /** Matches what has no sure spelling in this form. It is global. */
  readonly unsafe?: RegExp;
  /** Matches what parsers read in different ways, such as a backslash in SQL. */
  readonly ambiguous?: RegExp;
  /** The forms that a value can change to, if its own cannot hold a text. */
  readonly fallbacks?: readonly Form[];
  /** True for a comment, a log or other text that is not one value, but may hold several. */
  readonly isFreeText?: boolean;
}

/** The contents of a string, a cell or a scalar without its quotes, or a stretch of free text. */
export interface Value extends Span {
  readonly form: Form;
  /** The index of a cell in its row. */
  readonly column?: number;
  /** True for the text beside an interpolation. Such a value cannot change its form. */
  readonly isPart?: boolean;
}

/** What a scan gives: a value, or in a long search for one the offset reached, as a chance to pause. */
export type Scanned = Value | number;

/** Lists the values from `start`, which is in none of them, to the end of the text. */
export type ValueScanner = (text: string, start: number) => Iterable<Scanned>;

export interface Syntax {
  readonly scan: ValueScanner;
  /** Patterns, best first, whose matches end at a place from which the text can be scanned. */
  readonly restarts: readonly RegExp[];
  /** True if no value but free text goes on to the next line, so a scan can start at any line. */
  readonly isLineByLine?: boolean;
  /** True if nothing is known of the file's structure, so that all of it may be one text. */
  readonly mayBeOneText?: boolean;
  /** True for prose and logs, whose data need not stand in strings. */
  readonly isFreeText?: boolean;
  /** True for plain text and Markdown, which no character can make invalid. */
  readonly isProse?: boolean;
}

/** @param unsafe A pattern for what is unsafe there besides control characters. */
export function createUnsafePattern(unsafe?: string): RegExp {
  return new RegExp(`[${CONTROLS}]${unsafe ? `|${unsafe}` : ''}`, 'g');
}

/** The text between the values of a known syntax, such as names and keys. */
export const CODE: Form = { isFreeText: true, unsafe: createUnsafePattern(PUNCTUATION) };
