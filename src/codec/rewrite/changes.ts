// What differs between two texts, found line by line in linear time.
import type { Span } from '../decode/scanner';
import type { Eol } from '../format/sidebands';
import type { Steps } from '../steps';
import { mapChunks } from '../strings/chunks';
import { splitsCharacter } from '../strings/utf16';

export interface Change extends Span {
  readonly text: string;
}

const LINES_PER_STEP = 2000;
const STRIDE = 4096;
const LINE_END = /\r\n?$|\n$/;

/**
 * @param eol The line end that an editor gave all lines of `before`, if they were mixed.
 *   That is no change: those lines keep their own.
 */
export function* changesBetween(before: string, after: string, eol?: Eol): Steps<Change[]> {
  const [head, tail] = eol ? [0, 0] : sharedLines(before, after);
  const own = yield* linesIn(before.slice(head, before.length - tail));
  const old = eol ? yield* linesIn(before, eol) : own;
  const now = yield* linesIn(after.slice(head, after.length - tail));
  const changes: Change[] = [];
  let offset = head;
  function replace(from: string, to: string): void {
    if (from !== to) changes.push(narrowed(from, to, offset));
    offset += from.length;
  }

  for (let i = 0, j = 0; i < old.length || j < now.length;) {
    if (old[i] === now[j]) {
      offset += own[i++].length;
      if (++j % LINES_PER_STEP === 0) yield j / now.length;
      continue;
    }
    const [nextI, nextJ] = yield* nextMatch(old, now, i, j);
    if (nextI - i !== nextJ - j)
      replace(own.slice(i, nextI).join(''), now.slice(j, nextJ).join(''));
    for (let k = 0; nextI - i === nextJ - j && i + k < nextI; k++) {
      const ownEnd = eol && LINE_END.exec(own[i + k])?.[0];
      replace(own[i + k], ownEnd ? now[j + k].replace(LINE_END, ownEnd) : now[j + k]);
      if (k % LINES_PER_STEP === 0) yield j / now.length;
    }
    [i, j] = [nextI, nextJ];
  }
  return changes;
}

/** The lengths of the whole lines that both texts start with, and end with. */
function sharedLines(before: string, after: string): [number, number] {
  const { start, end } = narrowed(before, after, 0);
  const lineEnd = before.indexOf('\n', end);
  return [
    before.slice(0, start).lastIndexOf('\n') + 1,
    lineEnd < 0 ? 0 : before.length - lineEnd - 1,
  ];
}

/** Each with its line end, or with `eol` in place of it. */
function* linesIn(text: string, eol?: Eol): Steps<string[]> {
  const lines: string[] = [];
  const lineEnd = /\r\n?|\n/g;
  for (let start = 0; start < text.length;) {
    const end = lineEnd.test(text) ? lineEnd.lastIndex : text.length;
    const line = text.slice(start, end);
    lines.push(eol ? line.replace(LINE_END, eol) : line);
    start = end;
    if (lines.length % LINES_PER_STEP === 0) yield start / text.length;
  }
  return lines;
}

/** The nearest lines from `i` and `j` on that are the same again, or the ends of both. */
function* nextMatch(
  old: readonly string[],
  now: readonly string[],
  i: number,
  j: number,
): Steps<[number, number]> {
  const inOld = new Map<string, number>();
  const inNow = new Map<string, number>();
  let match: [number, number] | undefined;
  for (let k = 0; !match && (i + k < old.length || j + k < now.length); k++) {
    const [a, b] = [old.at(i + k) ?? '', now.at(j + k) ?? ''];
    // Blank lines are too common to tell where the texts meet again.
    if (a.trim() && !inOld.has(a)) inOld.set(a, i + k);
    if (b.trim() && !inNow.has(b)) inNow.set(b, j + k);
    const [forB, forA] = [inOld.get(b), inNow.get(a)];
    if (forB !== undefined) match = [forB, j + k];
    else if (forA !== undefined) match = [i + k, forA];
    if ((k + 1) % LINES_PER_STEP === 0) yield j / now.length;
  }
  let [a, b] = match ?? [old.length, now.length];
  while (a > i && b > j && old[a - 1] === now[b - 1]) [a, b] = [a - 1, b - 1];
  return [a, b];
}

/** The change less what both texts start and end with. It splits no pair and no CRLF. */
function narrowed(from: string, to: string, offset: number): Change {
  const limit = Math.min(from.length, to.length);
  let head = sharedLength(limit, (a, b) => from.slice(a, b) === to.slice(a, b));
  if (splitsCharacter(from, head) || splitsCharacter(to, head)) head--;
  const ending = (text: string, a: number, b: number): string =>
    text.slice(text.length - b, text.length - a);
  let tail = sharedLength(limit - head, (a, b) => ending(from, a, b) === ending(to, a, b));
  if (
    tail > 0 &&
    (splitsCharacter(from, from.length - tail) || splitsCharacter(to, to.length - tail))
  )
    tail--;
  return {
    start: offset + head,
    end: offset + from.length - tail,
    text: to.slice(head, to.length - tail),
  };
}

function sharedLength(limit: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let stride = STRIDE; stride >= 1; stride /= 8) {
    while (length + stride <= limit && isSame(length, length + stride)) length += stride;
  }
  return length;
}

/** The line end that VS Code gives a text whose line ends are mixed. Undefined if they are not. */
export function* unifiedEol(text: string): Steps<Eol | undefined> {
  if (!text.includes('\r')) return undefined;
  let [cr, lf, crlf] = [0, 0, 0];
  yield* mapChunks(text, (chunk) => {
    for (const end of chunk.match(/\r\n?|\n/g) ?? []) {
      if (end === '\r\n') crlf++;
      else if (end === '\r') cr++;
      else lf++;
    }
    return '';
  });
  if (cr + lf === 0) return undefined;
  return cr + crlf > lf ? '\r\n' : '\n';
}
