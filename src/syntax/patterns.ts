// Pieces of regular expressions that several syntaxes use, as source text.
//
// Any pattern may run on unfinished text, since a scan's window can cut a literal. So no pattern
// may backtrack heavily: test/syntax/patterns.test.mjs checks each with `recheck`. Nor may one
// repeat a group without a limit, as V8 keeps a stack entry for each repetition.

import type { Steps } from '../text/steps';
import type { Span } from '../text/span';

const { raw } = String;

/** Never matches. It is the default for an optional pattern. */
export const NOTHING = '[]';
/** The place before a line's CR or LF, or at the end of the text. */
export const LINE_END = raw`(?![^\r\n])`;
/** A backslash, with the character or the line end that it escapes: `\"`. */
export const BACKSLASH_PAIR = raw`\\(?:\r\n|[^])`;
/** A variable in braces, as shells and most configuration files have it: `${HOME}`. */
export const BRACED_VARIABLE = raw`\$\{[^{}]*\}`;
/** An expression of a template language: `{{ name }}`. */
export const DOUBLE_BRACES = matchEnclosed(raw`\{\{`, raw`\}\}`);

export const HEX_2 = raw`[\da-fA-F]{2}`;
export const HEX_4 = raw`[\da-fA-F]{4}`;
export const HEX_8 = raw`[\da-fA-F]{8}`;
/** The `{1f600}` of `\u{1f600}`. */
export const HEX_IN_BRACES = raw`\{[\da-fA-F]+\}`;

/** The control characters, for use in a character class. They are unsafe unless escaped. */
export const CONTROLS = raw`\0-\x1f\x7f-\x9f\u2028\u2029`;
/** ASCII other than letters, digits and `_`, which can mean something in any language. */
export const PUNCTUATION = raw`[^\w\x80-\uffff]`;

export function anyOf(...patterns: readonly string[]): string {
  return patterns.join('|');
}

/**
 * Returns a pattern for up to 500 characters between an opener and a closer. The search for a
 * closer ends at the next opener, so a run of openers is not searched again for each.
 */
export function matchEnclosed(open: string, close: string): string {
  return `${open}(?:(?!${open})[^]){0,500}?${close}`;
}

/** Runs a global or sticky pattern from an offset. */
export function findFrom(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** Lists the non-blank lines from an offset on, without their leading and trailing blanks. */
export function* listLines(text: string, from: number): Generator<Span> {
  for (let at = from, line; (line = findFrom(/\S[^\r\n]*/g, text, at));) {
    at = line.index + line[0].length;
    yield { start: line.index, end: line.index + line[0].trimEnd().length };
  }
}

/** About a millisecond's worth of matches, and of text that has none. */
export const MATCHES_PER_STEP = 2000;
const LONG_TEXT = 100_000;

/** Visits each match of a global pattern. */
export function* forEachMatch(
  text: string,
  pattern: RegExp,
  visit: (match: string, offset: number) => void,
): Steps<void> {
  for (let [at, count] = [0, 0], found; (found = findFrom(pattern, text, at));) {
    at = found.index + (found[0].length || 1);
    visit(found[0], found.index);
    if (++count % MATCHES_PER_STEP === 0) yield at / text.length;
  }
  if (text.length > LONG_TEXT) yield 1;
}
