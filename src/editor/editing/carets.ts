// Works out where the selections and cursors go after a command's edits. VS Code cannot do this
// itself, because many edits are joined into one, and a result may include a value's new quotes.
import * as vscode from 'vscode';
import { mapInSteps, type Steps } from '../../text/steps';
import { createOffsetMover, type Edit } from '../../text/edits';
import { compareStarts, countWhile, moveSpan, type Span } from '../../text/span';
import type { Change } from '../../conversion/conversions';
import { listParts, type PlannedEdit } from '../../conversion/serialize-changes';
import { toRange, toSpan } from '../document/text';
import type { Snapshot } from './snapshot';

/** A selection or a cursor, as offsets. */
export interface Caret extends Span {
  readonly isReversed?: boolean;
}

/** Where a caret goes after its text is converted. With `stay`, it keeps its place in the text. */
export type Placement = 'select' | 'cursor-after' | 'stay';

/** Returns the carets in the editor's order, with the primary one first. */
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

/** Finds the edit that contains or touches an offset. */
export function findEditAt(edits: readonly Edit[], offset: number): Edit | undefined {
  const edit = edits.at(countWhile(edits, ({ end }) => end < offset));
  return edit && edit.start <= offset ? edit : undefined;
}

/** Returns the changes in the edits from index `first` on, at their offsets after the edits. */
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
    // A result inside a value gets a cursor instead of being selected. The next command then reads
    // it as a value again, whereas it would convert a selection literally.
    return toCursor(isFirst ? end : Math.max(start, Math.min(kept.start, end - 1)));
  });
  return moved.flat();
}

function toCursor(offset: number): Caret {
  return { start: offset, end: offset };
}
