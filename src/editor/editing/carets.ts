// Says where the selections and cursors go when a command's edits are made. VS Code cannot: it gets
// many edits joined into one, and a value's new quotes as part of the result.
import * as vscode from 'vscode';
import { mapInSteps, type Steps } from '../../text/steps';
import { createOffsetMover, type Edit } from '../../text/edits';
import { compareStarts, countWhile, moveSpan, type Span } from '../../text/span';
import type { Change } from '../../conversion/conversions';
import { listParts, type PlannedEdit } from '../../conversion/serialize-changes';
import { toRange, toSpan } from '../document/text';
import type { Snapshot } from './snapshot';

/** A selection or a bare cursor, by offsets. */
export interface Caret extends Span {
  readonly isReversed?: boolean;
}

/** What becomes of a caret that led to a result. With `stay`, it keeps its place in the text. */
export type Placement = 'select' | 'cursor-after' | 'stay';

/** In the editor's own order, with the primary one first. */
export function readCarets({ document, selections }: Snapshot): Steps<Caret[]> {
  return mapInSteps(selections, (selection) => {
    const { start, end } = toSpan(document, selection);
    return { start, end, isReversed: selection.active.isBefore(selection.anchor) };
  });
}

export function sortCarets(carets: readonly Caret[]): Span[] {
  return carets.map(({ start, end }) => ({ start, end })).sort(compareStarts);
}

export function toSelection(document: vscode.TextDocument, caret: Caret): vscode.Selection {
  const { start, end } = toRange(document, caret);
  return caret.isReversed ? new vscode.Selection(end, start) : new vscode.Selection(start, end);
}

/** The edit that an offset lies in, or at either end of. */
export function findEditAt(edits: readonly Edit[], offset: number): Edit | undefined {
  const edit = edits.at(countWhile(edits, ({ end }) => end < offset));
  return edit && edit.start <= offset ? edit : undefined;
}

/** The changes of the edits, each at the place that its text will have. */
export function* placeChanges(edits: readonly PlannedEdit[], first = 0): Steps<Change[]> {
  const move = yield* createOffsetMover(edits);
  const lists = yield* mapInSteps(edits.slice(first), (edit) =>
    listParts(edit).map((part) => ({ ...part, ...moveSpan(part, move(edit.start)) })),
  );
  return lists.flat();
}

export function* moveCarets(
  carets: readonly Caret[],
  edits: readonly PlannedEdit[],
  placement: Placement,
): Steps<Caret[]> {
  const move = yield* createOffsetMover(edits);
  function keepPlace(offset: number): number {
    const edit = findEditAt(edits, offset);
    if (!edit || offset === edit.end) return move(offset);
    return move(edit.start) + Math.min(offset - edit.start, edit.text.length);
  }
  const results = new Map<number, Change>();
  for (const change of placement === 'stay' ? [] : yield* placeChanges(edits))
    for (const cursor of change.cursors ?? []) results.set(cursor, change);

  const moved = yield* mapInSteps(carets, (caret): Caret | Caret[] => {
    const result = results.get(caret.start);
    const kept = { ...caret, start: keepPlace(caret.start), end: keepPlace(caret.end) };
    if (placement === 'cursor-after') return toCursor((result ?? kept).end);
    // A cursor that led to nothing is dropped, so that the next command does not count it again.
    if (!result) return results.size > 0 && caret.start === caret.end ? [] : kept;
    const { start, end, value, cursors } = result;
    const isFirst = cursors?.at(0) === caret.start;
    if (!value) return isFirst ? { ...caret, start, end } : [];
    // A result in a value gets a cursor, and is not selected. So the next command reads the value
    // again, where it would take a selection exactly as it is.
    return toCursor(isFirst ? end : Math.max(start, Math.min(kept.start, end - 1)));
  });
  return moved.flat();
}

function toCursor(offset: number): Caret {
  return { start: offset, end: offset };
}
