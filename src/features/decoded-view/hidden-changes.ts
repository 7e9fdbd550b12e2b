// Finds the changes between two versions of a file that a diff of their decoded texts does not
// show. For example, the key `cafLX` may have become `cafabx5` or `café`, and all three are shown
// as `café`.
//
// The decoded lines are matched, as the diff matches them. Each matched pair is then compared by
// itself, and all other lines as one group. In a group, every text that either version stores
// encoded is looked up in both versions, and the forms in which they store it are compared.
import { matchLines } from '../../conversion/rewrite/match-lines';
import { runToEnd, type Steps } from '../../text/steps';
import { applyEdits, type Edit } from '../../text/edits';
import { findOverlapping, type Span } from '../../text/span';

/** One version of the file, with the edits that decode it. */
export interface Version {
  readonly text: string;
  readonly edits: readonly Edit[];
}

/** A span of a decoded line, and the text that the file has in its place. */
interface Occurrence extends Span {
  readonly line: number;
  readonly stored: string;
}

export interface Mark extends Occurrence {
  readonly storedInOther: string;
}

export interface HiddenChanges {
  /** Two lists: the marks of the old version, and the marks of the new one. */
  readonly marks: readonly Mark[][];
  /** True if the line ends or the byte-order mark of the decoded text have changed. */
  readonly hasFormatChange: boolean;
  readonly looksUnchanged: boolean;
}

interface Line {
  readonly index: number;
  text: string;
  stored: string;
  /** The edits that turn the decoded line back into the stored one. */
  readonly values: Edit[];
}

/** A word, or any other single character: `a.b` has three tokens. */
const TOKEN = /[\p{L}\p{N}]{1,100}|[^]/gu;

export function* findHiddenChanges(original: Version, modified: Version): Steps<HiddenChanges> {
  const sides = [yield* readLines(original), yield* readLines(modified)];
  // By default, a diff ignores the whitespace at the start and the end of a line.
  const [old, now] = sides.map((lines) => lines.map(({ text }) => text.trim()));
  const marks: Mark[][][] = [];
  const unmatched = sides.map((lines) => new Set(lines));
  for (const indexes of (yield* matchLines(old, now)).slice(0, -1)) {
    const pair = sides.map((lines, side) => lines[indexes[side]]);
    pair.forEach((line, side) => unmatched[side].delete(line));
    if (pair[0].stored.trim() !== pair[1].stored.trim()) marks.push(yield* compareLines(pair));
    yield 0;
  }
  marks.push(yield* compareGroups(unmatched.map((lines) => [...lines])));

  const hasBom = sides.map(([first]) => first.text.startsWith('\ufeff'));
  const hasCrLf = sides
    .filter((lines) => lines.length > 1)
    .map(([{ text }]) => text.endsWith('\r'));
  return {
    marks: [0, 1].map((side) => marks.flatMap((each) => each[side])),
    hasFormatChange: new Set(hasBom).size > 1 || new Set(hasCrLf).size > 1,
    looksUnchanged: unmatched.every(({ size }) => size === 0),
  };
}

function* readLines({ text, edits }: Version): Steps<Line[]> {
  const lines: Line[] = [{ index: 0, text: '', stored: '', values: [] }];
  function append(decoded: string, stored: string): void {
    const storedRows = stored.split('\n');
    for (const [index, row] of decoded.split('\n').entries()) {
      if (index > 0) lines.push({ index: lines.length, text: '', stored: '', values: [] });
      // Soft breaks and signatures decode to nothing, and are not compared.
      if (!row) continue;
      const line = lines[lines.length - 1];
      const start = line.text.length;
      if (decoded !== stored)
        line.values.push({ start, end: start + row.length, text: storedRows[index] });
      line.text += row;
      line.stored += storedRows[index];
    }
  }
  let done = 0;
  for (const edit of [...edits, { start: text.length, end: text.length, text: '' }]) {
    const plain = text.slice(done, edit.start);
    append(plain, plain);
    append(edit.text, text.slice(edit.start, edit.end));
    done = edit.end;
    yield 0;
  }
  return lines;
}

/** Marks the values that differ in two lines that look the same, or else the whole lines. */
function* compareLines(pair: readonly Line[]): Steps<Mark[][]> {
  const marks = yield* compareGroups(pair.map((line) => [line]));
  if (marks.flat().length > 0) return marks;
  return pair.map(({ index, text, stored }, side) => [
    { line: index, start: 0, end: text.length, stored, storedInOther: pair[1 - side].stored },
  ]);
}

function* compareGroups(groups: readonly Line[][]): Steps<Mark[][]> {
  // The texts to look up, and their lengths by their first token, so that one pass finds all of
  // them.
  const texts = new Set<string>();
  const lengths = new Map<string, Set<number>>();
  for (const line of groups.flat()) {
    const tokens = yield* listTokens(line);
    for (const value of line.values) {
      const own = findOverlapping(tokens, value);
      const text = line.text.slice(own[0].start, own[own.length - 1].end);
      texts.add(text);
      lengths.set(own[0].text, (lengths.get(own[0].text) ?? new Set<number>()).add(text.length));
      yield 0;
    }
  }

  const found = groups.map(() => new Map<string, Occurrence[]>());
  for (const [side, lines] of groups.entries()) {
    for (const line of lines) {
      let end = 0;
      for (const { start, text: token } of yield* listTokens(line)) {
        if (start < end || !lengths.has(token)) continue;
        const text = [...(lengths.get(token) ?? [])]
          .sort((a, b) => b - a)
          .map((length) => line.text.slice(start, start + length))
          .find((each) => texts.has(each));
        yield 0;
        if (text === undefined) continue;
        end = start + text.length;
        if (!found[side].has(text)) found[side].set(text, []);
        found[side].get(text)?.push(readOccurrence(line, { start, end }));
      }
    }
  }
  const marks: Mark[][] = [[], []];
  for (const [side, own] of found.entries()) {
    for (const [text, list] of own) {
      for (const mark of markOccurrences(list, found[1 - side].get(text) ?? []))
        marks[side].push(mark);
      yield 0;
    }
  }
  return marks;
}

function* listTokens({ text }: Line): Steps<Edit[]> {
  const tokens: Edit[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    tokens.push({ start: index, end: index + token.length, text: token });
    if (tokens.length % 1000 === 1) yield 0;
  }
  return tokens;
}

/** Widens the span to whole values, because a part of a value has no stored form of its own. */
function readOccurrence(line: Line, span: Span): Occurrence {
  const values = findOverlapping(line.values, span);
  const start = Math.min(span.start, values.at(0)?.start ?? Infinity);
  const end = Math.max(span.end, values.at(-1)?.end ?? 0);
  const stored = runToEnd(applyEdits(line.text, { start, end }, values));
  return { line: line.index, start, end, stored };
}

/** Compares the occurrences of one text in one version with those in the other version. */
function markOccurrences(own: readonly Occurrence[], other: readonly Occurrence[]): Mark[] {
  const [forms, otherForms] = [own, other].map((list) => list.map(({ stored }) => stored));
  const isReordered = forms.toSorted().join('\n') === otherForms.toSorted().join('\n');
  if (other.length === 0 || isReordered) return [];
  const [here, there] = [new Set(forms), new Set(otherForms)];
  // If this version has more occurrences, its extra form may be an addition and not a change.
  const fallback = own.length < other.length ? otherForms[0] : undefined;
  const replacement = otherForms.find((form) => !here.has(form)) ?? fallback;
  return own.flatMap((occurrence, index) => {
    // If occurrences were added or removed, they cannot be paired in order. Then only a form that
    // the other version does not have at all counts as a change.
    const unpaired = there.has(occurrence.stored)
      ? occurrence.stored
      : (replacement ?? occurrence.stored);
    const storedInOther = own.length === other.length ? otherForms[index] : unpaired;
    return storedInOther === occurrence.stored ? [] : [{ ...occurrence, storedInOther }];
  });
}
