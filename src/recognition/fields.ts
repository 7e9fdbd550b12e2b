// Divides a value into fields: the longest spans that could each be one encoded string. A field
// contains words, and the spaces and `_.~-` between them. An escape ends a field. So does other
// punctuation, such as `/`, `=` or a comma, unless the whole value looks like prose.
import type { Span } from '../text/span';
import { anyOf, findFrom } from '../syntax/patterns';

const { raw } = String;

export interface Field extends Span {
  /** What bounds the field: a value's ends or quotes, separators such as tabs, or line ends. */
  readonly enclosure: 'value' | 'dividers' | 'line' | undefined;
}

/** The last two symbols of a sequence, in either family of schemes. Text with none is skipped. */
export const SEQUENCE_END = /[\da-zA-U][V-Z]|[A-Za-z]\d/g;
/** Includes accented Latin letters, since some profiles leave them unencoded. */
export const LETTER_OR_DIGIT = '[\\dA-Za-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u024f]';
/** A soft break. Any line can start with `UZ`, so a break without `=` needs a sequence after it. */
export const SOFT_BREAK = `=\\r?\\n(?:UY|[zZ]8)|\\r?\\n(?:UZ|[zZ]9)(?=[\\w .~-]{0,80}?(?:${SEQUENCE_END.source}))`;

const IN_FIELD = `[ _.~${LETTER_OR_DIGIT.slice(1, -1)}-]`;
const FIELD = new RegExp(`(?:${IN_FIELD}+|${SOFT_BREAK})+`, 'g');
/** The punctuation of prose. Each pattern ends with the character that it allows. */
const PROSE_MARKS = anyOf(
  // The end of a clause, as in `one, two`.
  raw`[,;:!?](?![^ )\\"'])`,
  // As in `one (two) & three`.
  raw`(?<![^ ])\(|\)|(?<= )&(?= )`,
  // A quote, or the backslash before one, unless JSON syntax follows, as in `"a":1`.
  raw`["'](?![,:\]]\S)|\\(?=["'](?![,:\]]\S))`,
);
/** Matches a character that prose would not have in that position. */
const NOT_PROSE = new RegExp(`[^${IN_FIELD.slice(1)}(?<!${PROSE_MARKS})`);
/** Matches a character that cannot be part of a word or of a soft break. */
const BETWEEN_WORDS = new RegExp(`[^=\\r\\n${LETTER_OR_DIGIT.slice(1, -1)}]`, 'g');
/** Ends in a separator and a field's first character, as in `,a` and `|a`, but not `, `. */
const AFTER_SEPARATOR = /[,;]\S$|[\t|>].$/;
/** Starts with a separator, as in `,a` and `</td>`. The `, ` of prose does not count. */
const STARTS_WITH_SEPARATOR = /^[,;](?! )|^[\t|<]/;
/** Weighing this many characters takes a few milliseconds. */
const MAX_PIECE = 8192;

export function isProse(text: string): boolean {
  return !NOT_PROSE.test(text);
}

/** Returns a whole span as one field, if it is prose. The wildcards of `'%a b%'` are excluded. */
export function readAsOneField(text: string, span: Span): Field | undefined {
  const start = span.start + Number(text[span.start] === '%');
  const end = span.end - Number(text[span.end - 1] === '%');
  return isProse(text.slice(start, end)) ? { start, end, enclosure: 'value' } : undefined;
}

export function* listFields(text: string, { start, end }: Span): Generator<Field> {
  const limited = text.slice(0, end);
  for (let at = start, found; (found = findFrom(FIELD, limited, at));) {
    at = found.index + found[0].length;
    const enclosure = mayContainSequence(found[0])
      ? findEnclosure(text, found.index, at, start, end)
      : undefined;
    yield { start: found.index, end: at, enclosure };
  }
}

/** Cuts a long field between words, into pieces of about the same length. */
export function* splitIntoPieces(text: string, field: Field): Generator<Field> {
  const length = field.end - field.start;
  const size = Math.ceil(length / Math.ceil(length / MAX_PIECE));
  const limited = text.slice(0, field.end);
  for (let { start } = field; start < field.end;) {
    const isLast = start + 1.5 * size > field.end;
    const end = (!isLast && findFrom(BETWEEN_WORDS, limited, start + size)?.index) || field.end;
    yield { ...field, start, end };
    start = end;
  }
}

export function mayContainSequence(text: string): boolean {
  return text.search(SEQUENCE_END) >= 0;
}

/** Whether quotes enclose a field. The closing quote may be escaped, as in `k = \"a b\"`. */
function isQuoted(before: string, after: string): boolean {
  return /["']/.test(before) && after.replace('\\', '').startsWith(before);
}

/** `first` and `last` bound the searched text, and are treated as the start and end of a line. */
function findEnclosure(
  text: string,
  start: number,
  end: number,
  first: number,
  last: number,
): Field['enclosure'] {
  const before = text.slice(Math.max(first, start - 2), start + 1);
  const after = text.slice(end, Math.min(last, end + 2));
  if (start > first && isQuoted(text[start - 1], after)) return 'value';
  const startsLine = start === first || text[start - 1] === '\n';
  const endsLine = /^[\r\n]|^$/.test(after);
  // A comma between digits, as in the time `09:30:15,123`, is not a separator.
  const followsDivider = AFTER_SEPARATOR.test(before) && !/^\d,\d$/.test(before);
  const endsInDivider = STARTS_WITH_SEPARATOR.test(after);
  if (followsDivider ? endsInDivider || endsLine : startsLine && endsInDivider) return 'dividers';
  return endsLine && (startsLine || /[:=] $/.test(before)) ? 'line' : undefined;
}
