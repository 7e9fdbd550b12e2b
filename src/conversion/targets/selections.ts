// The targets of a command that acts on the selections, and on the text at the bare cursors.
import type { Steps } from '../../text/steps';
import { compareStarts, findOverlapping, overlap, type Span } from '../../text/span';
import { Refusal } from '../refusal';
import type { Source } from '../source';
import type { InputKind, Target } from '../target';
import { findMeceAtCursors, findPlainTextAtCursors, recogniseSelections } from './cursors';
import { MAX_REACH } from './unrecognised';

/**
 * @param selections In order. An empty one is a bare cursor.
 * @returns In order, with no overlap.
 */
export function* listAtSelections(
  source: Source,
  selections: readonly Span[],
  reads: InputKind,
): Steps<Target[]> {
  const ranges = selections.filter(({ start, end }) => start < end);
  const cursors = selections.filter(({ start, end }) => start === end).map(({ start }) => start);
  const isMece = reads === 'mece';
  const recognised = isMece ? yield* recogniseSelections(source, ranges) : ranges;
  const selected = recognised.map((target) => withCursor(target, target.start));
  const found = yield* (isMece ? findMeceAtCursors : findPlainTextAtCursors)(source, cursors);

  const atCursors: typeof selected = [];
  for (const [index, target] of found.entries()) {
    const cursor = cursors[index];
    if (target.start === target.end) continue;
    if (target.scheme && Math.max(cursor - target.start, target.end - cursor) >= MAX_REACH)
      throw new Refusal(
        'The string at the cursor is too long to find automatically. Select it, or use MECE: Open Decoded.',
      );
    // Spelling a result can change all of its value, so a selection there comes first.
    const changed = target.value && !target.value.form.isFreeText ? target.value : target;
    const previous = atCursors.at(-1);
    const taken =
      previous && overlap(previous, target) ? previous : findOverlapping(selected, changed).at(0);
    if (!taken) atCursors.push(withCursor(target, cursor));
    else if (overlap(taken, target)) taken.cursors.push(cursor);
  }
  return [...selected, ...atCursors].sort(compareStarts);
}

/** Like `listAtSelections`, for a command that has nothing to do without a target. */
export function* requireAtSelections(
  source: Source,
  selections: readonly Span[],
  reads: InputKind,
): Steps<Target[]> {
  const targets = yield* listAtSelections(source, selections, reads);
  if (targets.length > 0) return targets;
  throw new Refusal('There is nothing to convert. Select some text, or put the cursor in a word.');
}

/** The fields are named, since a spread that adds one is slow enough to show at 10,000 cursors. */
function withCursor(target: Target, cursor: number): Target & { cursors: number[] } {
  const { start, end, value, scheme, whole } = target;
  return { start, end, value, scheme, whole, cursors: [cursor] };
}
