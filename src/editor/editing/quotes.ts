// Finds what surrounds a cursor in one line: quotes, a run of text, a word or a URL.
import type { Span } from '../../codec/strings/span';

/** A quoted string. The span covers its contents, without the quotes. */
export interface Quoted extends Span {
  readonly quote: string;
}

const LETTER = /[\p{L}\p{N}]/u;
/** Python's prefixes, as in `f'text'`, whose quote only looks like an apostrophe. */
const STRING_PREFIX = /(?<![\p{L}\p{N}])[bfru]{1,2}$/u;

/** The quoted strings of a line, in order. Quotes inside one are part of its contents. */
export function findQuoted(line: string): Quoted[] {
  const found: Quoted[] = [];
  const unclosed = new Set<string>();
  const quotes = /["'`]/g;
  for (let match; (match = quotes.exec(line));) {
    const { 0: quote, index } = match;
    if (unclosed.has(quote) || !canOpen(line, index)) continue;
    const end = findClosingQuote(line, index);
    if (end < 0) {
      unclosed.add(quote);
    } else {
      found.push({ start: index + 1, end, quote });
      quotes.lastIndex = end + 1;
    }
  }
  return found;
}

function canOpen(line: string, at: number): boolean {
  if (line[at] !== "'" || !LETTER.test(line.charAt(at - 1))) return true;
  return STRING_PREFIX.test(line.slice(Math.max(0, at - 3), at));
}

function findClosingQuote(line: string, opening: number): number {
  let escapedQuote = -1;
  for (let at = opening + 1; at < line.length; at++) {
    if (line[at] === '\\') {
      if (line[++at] === line[opening]) escapedQuote = at;
    } else if (line[at] === line[opening] && !isApostrophe(line, at)) {
      return at;
    }
  }
  // In a language with no escapes, a string can end in a backslash.
  return escapedQuote;
}

function isApostrophe(line: string, at: number): boolean {
  return line[at] === "'" && LETTER.test(line.charAt(at - 1)) && LETTER.test(line.charAt(at + 1));
}

export function findQuotedAround(
  quoted: readonly Quoted[],
  { start, end }: Span,
): Quoted | undefined {
  return quoted.find((each) => each.start <= start && end <= each.end);
}

/** The contents of the quotes around the offset, or else the run of text there, up to a quote. */
export function findPlainText(line: string, offset: number, quoted = findQuoted(line)): Span {
  const around = findQuotedAround(quoted, { start: offset, end: offset });
  if (around) return around;
  const run = findRun(line, offset, (at) => !/[\s"'`]/.test(line[at]) || isApostrophe(line, at));
  const touching = quoted.find(({ start, end }) => start === offset + 1 || end === offset - 1);
  return run.start === run.end && touching ? touching : run;
}

/** The letters, digits, underscores and hyphens at the offset. */
export function findWord(line: string, offset: number): Span {
  return findRun(line, offset, (at) => /[\p{L}\p{M}\p{N}_-]/u.test(line[at]));
}

function findRun(line: string, offset: number, isInside: (at: number) => boolean): Span {
  let [start, end] = [offset, offset];
  while (start > 0 && isInside(start - 1)) start--;
  while (end < line.length && isInside(end)) end++;
  return { start, end };
}

/** Whether a result would end the quoted string that it is put into, or break its line. */
export function breaksQuotes(original: string, result: string, quote: string): boolean {
  const countBreakers = (text: string): number =>
    Array.from(text.replace(/\\./g, '').matchAll(new RegExp(`${quote}|\\r\\n?|\\n`, 'g'))).length;
  return countBreakers(result) > countBreakers(original);
}

/** Whether the text between these two neighbours is part of a URL or a path. */
export function isInUrlOrPath(before: string, after: string): boolean {
  const left = /[^\s"'`<>(),;]*$/.exec(before)?.[0] ?? '';
  const right = /^[^\s"'`<>(),;]*/.exec(after)?.[0] ?? '';
  return /[/\\]|[?&][\w.-]+=|^mailto:/.test(left) || /\/|^\\(?![nrt]$)./.test(right);
}
