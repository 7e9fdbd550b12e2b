// Moves spans of a document to where an edit has put their text.
import { countWhile, type Span } from '../../text/span';

/** One change of an edit, as VS Code reports it. */
export interface ContentChange {
  readonly rangeOffset: number;
  readonly rangeLength: number;
  readonly text: { readonly length: number };
}

/**
 * Moves spans through a list of changes. A span grows with text typed inside it, and is dropped if
 * all of it is replaced, as by Undo. An empty span moves to the end of a change that covers it.
 * @param changes The offsets of each change refer to the text after the earlier changes.
 */
export function moveSpans<Item extends Span>(
  spans: readonly Item[],
  changes: readonly ContentChange[],
): readonly Item[] {
  return splitIntoBatches(changes).reduce(moveByBatch, spans);
}

/**
 * Groups changes whose offsets refer to the same text. VS Code reports a multi-cursor edit from
 * last to first, so each such run is one batch. A batch is returned in document order.
 */
function splitIntoBatches(changes: readonly ContentChange[]): ContentChange[][] {
  const batches: ContentChange[][] = [];
  for (const [index, change] of changes.entries()) {
    const goesOn = index > 0 && getEnd(change) <= changes[index - 1].rangeOffset;
    if (goesOn) batches[batches.length - 1].push(change);
    else batches.push([change]);
  }
  return batches.map((batch) => batch.reverse());
}

function moveByBatch<Item extends Span>(
  spans: readonly Item[],
  batch: readonly ContentChange[],
): readonly Item[] {
  // At each index, how far the changes before that one move the text.
  const shifts = [0];
  for (const { text, rangeLength } of batch)
    shifts.push(shifts[shifts.length - 1] + text.length - rangeLength);

  return spans.flatMap((span) => {
    // If a change covers one end of the span, the covered part is removed from the span.
    const started = countWhile(batch, ({ rangeOffset }) => rangeOffset <= span.start);
    const from = Math.max(span.start, started > 0 ? getEnd(batch[started - 1]) : 0);
    const start = from + shifts[started];
    if (span.start === span.end) return { ...span, start, end: start };
    if (from >= span.end) return [];
    const reached = countWhile(batch, ({ rangeOffset }) => rangeOffset < span.end);
    const last = reached > 0 ? batch[reached - 1] : undefined;
    const end =
      last && getEnd(last) > span.end
        ? last.rangeOffset + shifts[reached - 1]
        : span.end + shifts[reached];
    return { ...span, start, end };
  });
}

function getEnd({ rangeOffset, rangeLength }: ContentChange): number {
  return rangeOffset + rangeLength;
}
