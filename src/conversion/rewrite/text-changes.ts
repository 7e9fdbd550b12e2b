// Compares the decoded text before an edit with the text after it.
import type { Steps } from '../../text/steps';
import type { Span } from '../../text/span';
import { LINES_PER_STEP, matchLines } from './match-lines';

/** A span of the old text that was replaced, and the length of its replacement. */
export interface Change extends Span {
  readonly length: number;
}

const LINE_END = /\r\n?$|\n$/;
/** A line with its line end, as in `abc\r\n`. The last line may have none. */
const LINE = /[^\r\n]+(?:\r\n?|\n)?|\r\n?|\n/g;
const LONE_CR_OR_LF = /\r(?!\n)|(?<!\r)\n/;

/** Lists the changes in order. Unchanged lines separate one change from the next. */
export function* findChanges(before: string, after: string): Steps<Change[]> {
  const { start, end, length } = trimCommonEnds(before, after, 0);
  const old = yield* splitLines(before.slice(start, end));
  const now = yield* splitLines(after.slice(start, start + length));
  const changes: Change[] = [];
  let [i, j, offset] = [0, 0, start];
  for (const [nextI, nextJ] of yield* matchLines(old, now)) {
    const [from, to] = [old.slice(i, nextI).join(''), now.slice(j, nextJ).join('')];
    if (from !== to) changes.push(trimCommonEnds(from, to, offset));
    offset += from.length + (old.at(nextI)?.length ?? 0);
    [i, j] = [nextI + 1, nextJ + 1];
  }
  return changes;
}

/**
 * Restores the original line end of each line that survived an edit. When VS Code opens a file, it
 * converts all line ends to the most common one, which must not count as the user's change.
 */
export function* restoreLineEnds(before: string, after: string): Steps<string> {
  if (!before.includes('\r')) return after;
  const own = yield* splitLines(before);
  const withCr = own.filter((line) => /\r\n?$/.test(line)).length;
  const eol = withCr > own.filter((line) => LINE_END.test(line)).length / 2 ? '\r\n' : '\n';
  // If the text has any other line end now, the user has converted them on purpose.
  if ((eol === '\n' ? /\r/ : LONE_CR_OR_LF).test(after)) return after;

  const old = own.map((line) => line.replace(LINE_END, eol));
  const now = yield* splitLines(after);
  const restored = [...now];
  let [i, j] = [0, 0];
  for (const [nextI, nextJ] of yield* matchLines(old, now)) {
    // Lines that were replaced one for one also get their original line ends.
    const first = nextI - i === nextJ - j ? j : nextJ;
    for (let at = first; at <= Math.min(nextJ, now.length - 1); at++) {
      restored[at] = now[at].replace(LINE_END, LINE_END.exec(own[at + nextI - nextJ])?.[0] ?? eol);
    }
    [i, j] = [nextI + 1, nextJ + 1];
  }
  // A lone CR followed by an empty line's LF would merge into one CRLF, so the CR becomes an LF. If
  // that LF would in turn merge with a lone CR before it, the CR becomes a CRLF instead.
  return restored
    .map((line, at) => {
      if (!line.endsWith('\r') || restored[at + 1] !== '\n') return line;
      return line === '\r' && at > 0 && restored[at - 1].endsWith('\r')
        ? '\r\n'
        : `${line.slice(0, -1)}\n`;
    })
    .join('');
}

/** Splits text into lines that keep their line ends. */
function* splitLines(text: string): Steps<string[]> {
  const lines: string[] = [];
  for (const { 0: line, index } of text.matchAll(LINE)) {
    lines.push(line);
    if (lines.length % LINES_PER_STEP === 0) yield index / text.length;
  }
  return lines;
}

/** Describes the change from one text to another, without their common prefix and suffix. */
function trimCommonEnds(from: string, to: string, offset: number): Change {
  const limit = Math.min(from.length, to.length);
  const head = countEqual(limit, (a, b) => from.slice(a, b) === to.slice(a, b));
  const fromEnd = (text: string, a: number, b: number): string =>
    text.slice(text.length - b, text.length - a);
  const tail = countEqual(limit - head, (a, b) => fromEnd(from, a, b) === fromEnd(to, a, b));
  return {
    start: offset + head,
    end: offset + from.length - tail,
    length: to.length - head - tail,
  };
}

/** Measures a common prefix or suffix. Comparing slices is far faster than comparing characters. */
function countEqual(limit: number, areEqual: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let stride = 4096; stride >= 1; stride /= 8) {
    while (length + stride <= limit && areEqual(length, length + stride)) length += stride;
  }
  return length;
}
