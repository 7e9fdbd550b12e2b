// Lists of edits. A list is sorted, has no overlaps, and uses offsets in the original text.
import type { Steps } from './steps';
import { mapChunks, sliceLazily, type Text } from './chunks';
import { countWhile, type Span } from './span';

export interface Edit extends Span {
  readonly text: string;
}

const EDITS_PER_STEP = 1000;

/** Returns the text of a span after the edits, which must all lie inside it. */
export function* applyEdits(whole: Text, span: Span, edits: readonly Edit[]): Steps<string> {
  const old = yield* mapChunks(sliceLazily(whole, span), (chunk) => chunk);
  // Join the pieces at each step. A string built with `+=` keeps every piece in memory.
  const pieces: string[] = [];
  let [result, done] = ['', 0];
  for (const { start, end, text } of edits) {
    pieces.push(old.slice(done, start - span.start), text);
    done = end - span.start;
    if (pieces.length < 2 * EDITS_PER_STEP) continue;
    result += pieces.splice(0).join('');
    yield done / old.length;
  }
  return result + pieces.join('') + old.slice(done);
}

/**
 * @returns A function that maps an offset in the original text to the edited text. The offset may
 * be the start or the end of an edit, but must not lie inside one.
 */
export function* createOffsetMover(edits: readonly Edit[]): Steps<(offset: number) => number> {
  const shifts = [0];
  for (const { start, end, text } of edits) {
    shifts.push(shifts[shifts.length - 1] + text.length - (end - start));
    if (shifts.length % EDITS_PER_STEP === 0) yield shifts.length / edits.length;
  }
  return (offset) => offset + shifts[countWhile(edits, ({ start }) => start < offset)];
}
