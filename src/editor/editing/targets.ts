// Finds what a command acts on: the selections, and the text at the bare cursors.
import type * as vscode from 'vscode';
import { mapInSteps, type Steps } from '../../codec/steps';
import { compareStarts, overlap, overlapsAny } from '../../codec/strings/span';
import {
  findTextAtCursors,
  MAX_REACH,
  type InputKind,
  type TextAtCursor,
} from '../../recognition/cursors';
import { judgeDocument } from '../document/judge';
import { getLazyText, toSpan } from '../document/text';
import { Refusal } from '../messages';
import { runWithProgress } from '../progress';
import type { Snapshot } from './snapshot';

/** A span that a command converts. A selection has no value, so it is taken exactly. */
export interface Target extends TextAtCursor {
  /** The selection or the cursor that it was found from. */
  readonly selection: vscode.Selection;
}

/** Returns each selection, and the text at each bare cursor, in order. No two targets overlap. */
export function findTargets(snapshot: Snapshot, inputKind: InputKind): Promise<Target[]> {
  return runWithProgress('Converting', snapshot, listTargets(snapshot, inputKind));
}

export async function requireTargets(snapshot: Snapshot, inputKind: InputKind): Promise<Target[]> {
  const targets = await findTargets(snapshot, inputKind);
  if (targets.length > 0) return targets;
  throw new Refusal('There is nothing to convert. Select some text, or put the cursor in a word.');
}

/** The selections and cursors as they are, in order. */
export function* listSelections({ document, selections }: Snapshot): Steps<Target[]> {
  const all = yield* mapInSteps(selections, (selection) => ({
    ...toSpan(document, selection),
    selection,
  }));
  return all.sort(compareStarts);
}

function* listTargets(snapshot: Snapshot, inputKind: InputKind): Steps<Target[]> {
  const { document } = snapshot;
  const all = yield* listSelections(snapshot);
  const selected = all.filter(({ start, end }) => start < end);
  const cursors = all.filter(({ start, end }) => start === end);
  const found = yield* findTextAtCursors(
    getLazyText(document),
    cursors.map(({ start }) => start),
    judgeDocument(document),
    inputKind,
  );

  const atCursors: Target[] = [];
  for (const [index, text] of found.entries()) {
    const { start: cursor, selection } = cursors[index];
    if (text.scheme && Math.max(cursor - text.start, text.end - cursor) >= MAX_REACH)
      throw new Refusal('This string is too long. Select it, or use MECE: Open Decoded.');
    const previous = atCursors.at(-1);
    // Spelling a result can change all of its value, so a selection there comes first.
    const changed = text.value && !text.value.form.isFreeText ? text.value : text;
    const isTaken =
      (previous && overlap(previous, text)) === true || overlapsAny(selected, changed);
    if (text.start < text.end && !isTaken) atCursors.push({ ...text, selection });
  }
  return [...selected, ...atCursors].sort(compareStarts);
}
