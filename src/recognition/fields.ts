// Finds the field around an offset: the widest stretch of text that could be one encoded string.
// A field holds words and the blanks and light punctuation between them. `/`, `=`, a quote or a
// comma with no space after it ends one.
import type { Span } from '../codec/strings/span';
import { unitAt } from '../codec/strings/utf16';

export interface Field extends Span {
  /** What stands on both sides of it: quotes, the dividers of a table, or the ends of a line. */
  readonly enclosure: 'quotes' | 'cell' | 'line' | undefined;
}

/** The profiles that keep letters beyond ASCII can leave accented ones in a word. */
export const LETTER_OR_DIGIT = '[\\dA-Za-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u024f]';
export const SOFT_BREAK = '=\\r?\\n(?:UY|[zZ]8)|\\r?\\n(?:UZ|[zZ]9)';

/** Matches at a character that stands before the tag of a soft break, as part of that break. */
const IN_SOFT_BREAK =
  /=\r?\n(?:UY|[zZ]8)|(?<==\r?)\r?\n(?:UY|[zZ]8)|(?<=[\w ]\r?)\r?\n(?:UZ|[zZ]9)/y;
/** Matches at punctuation as prose has it. */
const IN_PROSE = /[,;:!?](?=[ "'`)])|(?<=\w)'(?=\w)|(?<=[ "'`])\(|\)|(?<= )&(?= )/y;
/**
 * How far a field is widened across prose. That is repeated for each field in it, so it has a
 * limit.
 */
const PROSE_REACH = 300;

const FIELD_CHARACTER = new RegExp(`${LETTER_OR_DIGIT}|[ _.~-]`);
/** Remembers the pattern's answer for each code unit, up to the last one that it can match. */
const fieldUnits = new Array<boolean | undefined>(0x250);

function isFieldUnit(unit: number): boolean {
  return (
    unit < fieldUnits.length &&
    (fieldUnits[unit] ??= FIELD_CHARACTER.test(String.fromCharCode(unit)))
  );
}

export function findField(text: string, offset: number): Field {
  const bare = widen(text, { start: offset, end: offset }, false);
  const before = text.slice(Math.max(0, bare.start - PROSE_REACH), bare.start);
  if (/["'`]/.test(before)) {
    const prose = widen(text, bare, true);
    if (isQuoted(text, prose)) return { start: prose.start, end: prose.end, enclosure: 'quotes' };
  }
  return { start: bare.start, end: bare.end, enclosure: findEnclosure(text, bare) };
}

function widen(text: string, span: Span, withProse: boolean): Span {
  const isOtherInside = (at: number): boolean =>
    matchesAt(IN_SOFT_BREAK, text, at) || (withProse && matchesAt(IN_PROSE, text, at));
  const reach = withProse ? PROSE_REACH : text.length;
  const [first, last] = [Math.max(0, span.start - reach), Math.min(text.length, span.end + reach)];
  let { start, end } = span;
  while (start > first && (isFieldUnit(unitAt(text, start - 1)) || isOtherInside(start - 1)))
    start--;
  while (end < last && (isFieldUnit(unitAt(text, end)) || isOtherInside(end))) end++;
  return { start, end };
}

function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

function isQuoted(text: string, { start, end }: Span): boolean {
  const quote = text.charAt(start - 1);
  if (!/["'`]/.test(quote) || text[end] !== quote) return false;
  // The text between two strings has quotes on both sides too, as `b` has in `"a" b "c"`.
  const followsString = /\w/.test(text.charAt(start - 2)) && /\W/.test(text[start]);
  return !followsString && !/\w/.test(text.charAt(end + 1));
}

function findEnclosure(text: string, { start, end }: Span): Field['enclosure'] {
  const before = text.slice(Math.max(0, start - 2), start + 1);
  const after = text.slice(end, end + 2);
  const startsLine = start === 0 || text[start - 1] === '\n';
  const endsLine = /^[\r\n]|^$/.test(after);
  // A comma between digits, as in the time `09:30:15,123`, divides no cells.
  const startsCell = /[,;]\S$|[\t|>].$/.test(before) && !/^\d,\d$/.test(before);
  const endsCell = /^[,;](?! )|^[\t|<]/.test(after);
  if (startsCell ? endsCell || endsLine : startsLine && endsCell) return 'cell';
  return endsLine && (startsLine || /[:=] $/.test(before)) ? 'line' : undefined;
}
