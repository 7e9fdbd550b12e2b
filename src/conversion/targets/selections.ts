// Lists the targets of a command that acts on the selections, or on the text at each cursor.
import type { Steps } from '../../text/steps';
import { compareStarts, findOverlapping, overlap, type Span } from '../../text/span';
import { Refusal } from '../refusal';
import type { Source } from '../source';
import type { InputKind, Target } from '../target';
import { findMeceAtCursors, findPlainTextAtCursors, recogniseSelections } from './cursors';
import { MAX_REACH } from './unrecognised';

/**
 * @param selections In order. An empty one is a cursor.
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
    // Serializing a result can change its whole value, so a selection in that value takes priority.
    const changed = target.value && !target.value.form.isFreeText ? target.value : target;
    const previous = atCursors.at(-1);
    const existing =
      previous && overlap(previous, target) ? previous : findOverlapping(selected, changed).at(0);
    if (!existing) atCursors.push(withCursor(target, cursor));
    else if (overlap(existing, target)) existing.cursors.push(cursor);
  }
  return [...selected, ...atCursors].sort(compareStarts);
}

/** Like `listAtSelections`, but throws a `Refusal` if there are no targets. */
export function* requireAtSelections(
  source: Source,
  selections: readonly Span[],
  reads: InputKind,
): Steps<Target[]> {
  const targets = yield* listAtSelections(source, selections, reads);
  if (targets.length > 0) return targets;
  throw new Refusal('There is nothing to convert. Select some text, or put the cursor in a word.');
}

/** Lists each field, because adding one to a spread is noticeably slow with 10,000 cursors. */
function withCursor(target: Target, cursor: number): Target & { cursors: number[] } {
  const { start, end, value, scheme, whole } = target;
  return { start, end, value, scheme, whole, cursors: [cursor] };
}
