// Turns changes, each a span with the plain text to put there, into the edits that a file needs.
// Every command that writes, and the preview, gets its edits from here.
//
// 1. Changes in one value are grouped, since the value's quotes may have to change.
// 2. Each group is spelt for its value.
// 3. What cannot be written safely is marked as doubtful. The caller asks, or leaves it out.
import type { Eol } from '../codec/format/sidebands';
import type { Edit } from '../codec/rewrite/read-back';
import type { Steps } from '../codec/steps';
import type { Text } from '../codec/strings/chunks';
import { spellInValue, type Spelt } from './spelling';
import type { Value } from './value';

export interface Change extends Edit {
  /** The value that it lies in. Without one, its text is written exactly as it is. */
  readonly value?: Value | undefined;
}

export interface PlannedEdit<Item extends Change> extends Spelt {
  readonly changes: readonly Item[];
}

/** What is to be changed. */
export interface Subject {
  readonly text: Text;
  readonly eol: Eol;
}

/** @param changes In order, with no overlap. */
export function* planEdits<Item extends Change>(
  { text, eol }: Subject,
  changes: readonly Item[],
): Steps<PlannedEdit<Item>[]> {
  const edits: PlannedEdit<Item>[] = [];
  for (const group of groupByValue(changes)) {
    const [{ start, end, text: exact, value }] = group;
    if (value) {
      const spelt = yield* spellInValue(text, value, group);
      const doubtful = spelt.doubtful ?? findForeignLineEnd(spelt.text, eol);
      edits.push({ ...spelt, doubtful, changes: group });
    } else {
      const places = [{ start: 0, end: exact.length }];
      edits.push({ start, end, text: exact, places, changes: group });
    }
    yield end / text.length;
  }
  return edits;
}

/** Free text has no quotes to change, so each change in it is a group of its own. */
function* groupByValue<Item extends Change>(changes: readonly Item[]): Generator<Item[]> {
  for (let next = 0; next < changes.length;) {
    const first = next++;
    const { value } = changes[first];
    if (value && !value.form.isFreeText)
      while (changes.at(next)?.value?.start === value.start) next++;
    yield changes.slice(first, next);
  }
}

/** An editor gives all line ends the document's own, which would change the value. */
function findForeignLineEnd(text: string, eol: Eol): string | undefined {
  return (eol === '\n' ? /\r\n?/ : /\r(?!\n)|(?<!\r)\n/).exec(text)?.[0];
}
