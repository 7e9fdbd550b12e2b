// Finds what a command acts on: the selections, and the text at the bare cursors.
import type * as vscode from 'vscode';
import { mapInSteps, type Steps } from '../../codec/steps';
import { compareStarts, findOverlapping, overlap } from '../../codec/strings/span';
import {
  findMeceAtCursors,
  findPlainTextAtCursors,
  MAX_REACH,
  type TextAtCursor,
} from '../../recognition/cursors';
import { judgeDocument } from '../document/judge';
import { getLazyText, toSpan } from '../document/text';
import { notify, Refusal } from '../messages';
import { runWithProgress } from '../progress';
import { getProfileOrDefault } from '../settings';
import { formatCount, formatNumber } from '../wording/numbers';
import type { Snapshot } from './snapshot';

/**
 * What a command takes at a cursor. `plain` is the value, as plain text or another encoding. `string`
 * is the encoded string. `mece` is all of the value if an encoder wrote that, or else the string.
 */
export type InputKind = 'plain' | 'string' | 'mece';

/** A span that a command converts. A selection has no value, so it is taken exactly. */
export interface Target extends TextAtCursor {
  /** The selection or the cursor that it was found from. */
  readonly selection: vscode.Selection;
  /** The other cursors that led to the same text, by their distance from its start. */
  readonly otherCursors: number[];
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
    otherCursors: [],
  }));
  return all.sort(compareStarts);
}

/** Says how many bare cursors led to none of the targets that a command has converted. */
export function reportIdleCursors(
  { selections }: Snapshot,
  converted: readonly Pick<Target, 'selection' | 'otherCursors'>[],
): void {
  const cursors = selections.filter(({ isEmpty }) => isEmpty).length;
  let idle = cursors;
  for (const { selection, otherCursors } of converted)
    idle -= Number(selection.isEmpty) + otherCursors.length;
  if (idle > 0)
    notify(
      'Warning',
      `${formatNumber(idle)} of ${formatCount(cursors, 'cursor')} had nothing to convert.`,
    );
}

function* listTargets(snapshot: Snapshot, inputKind: InputKind): Steps<Target[]> {
  const all = yield* listSelections(snapshot);
  const selected = all.filter(({ start, end }) => start < end);
  const cursors = all.filter(({ start, end }) => start === end);
  const offsets = cursors.map(({ start }) => start);
  const found = yield* findAtCursors(snapshot.document, offsets, inputKind);

  const atCursors: Target[] = [];
  for (const [index, text] of found.entries()) {
    const cursor = offsets[index];
    if (text.start === text.end) continue;
    if (text.scheme && Math.max(cursor - text.start, text.end - cursor) >= MAX_REACH)
      throw new Refusal('This string is too long. Select it, or use MECE: Open Decoded.');
    // Spelling a result can change all of its value, so a selection there comes first.
    const changed = text.value && !text.value.form.isFreeText ? text.value : text;
    const previous = atCursors.at(-1);
    const taken =
      previous && overlap(previous, text) ? previous : findOverlapping(selected, changed).at(0);
    if (!taken) atCursors.push({ ...cursors[index], ...text });
    else if (overlap(taken, text)) taken.otherCursors.push(cursor - taken.start);
  }
  return [...selected, ...atCursors].sort(compareStarts);
}

function findAtCursors(
  document: vscode.TextDocument,
  cursors: readonly number[],
  inputKind: InputKind,
): Steps<TextAtCursor[]> {
  const [text, judgement] = [getLazyText(document), judgeDocument(document)];
  if (inputKind === 'plain') return findPlainTextAtCursors(text, cursors, judgement);
  const profile = inputKind === 'mece' ? getProfileOrDefault(document) : undefined;
  return findMeceAtCursors(text, cursors, judgement, profile);
}
