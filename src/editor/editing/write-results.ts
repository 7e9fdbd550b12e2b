// Puts the results of a conversion into the editor or the clipboard.
//
// Writing goes in four steps: plan the edits, ask if anything could be lost, make them as one, and
// select the results.
import * as vscode from 'vscode';
import type { Edit } from '../../codec/rewrite/read-back';
import type { Steps } from '../../codec/steps';
import { moveSpan } from '../../codec/strings/span';
import { planEdits, type PlannedEdit } from '../../syntax/plan';
import { getSubject } from '../document/subject';
import { getEol, toRange } from '../document/text';
import { noteVersion } from '../document/version';
import { rememberWritten } from '../document/written';
import { notify } from '../messages';
import { runPaced } from '../pacing';
import { runWithProgress } from '../progress';
import { applyEdits, assertFits, reverseEdits, select } from './apply-edit';
import { confirmHazards, confirmSpelling, findHazardsOnSave, reportLosses } from './confirmations';
import type { Result } from './convert-targets';
import { takeSnapshot, type Snapshot } from './snapshot';
import { convertLineEnds, findHazards } from './unsafe-characters';

/** Puts back what was replaced, and the selections. Gives the editor as it then is. */
type Undo = () => Promise<Snapshot>;

/** All that is worked out before the document is touched. */
interface Writing {
  readonly planned: readonly PlannedEdit<Result>[];
  /** The same edits, with the document's own line ends. */
  readonly edits: readonly Edit[];
  readonly hazards: readonly string[];
  /** Each result, at the place that it will have. */
  readonly placed: readonly Result[];
  /** The edits that will put the old text back. */
  readonly reversal: readonly Edit[];
}

/**
 * Writes the results into the editor as one edit. It asks first if anything could be lost.
 * @param results In order.
 */
export async function writeResults(
  snapshot: Snapshot,
  results: readonly Result[],
  then: 'select' | 'cursor-after',
): Promise<Undo> {
  const { document } = snapshot;
  const { planned, edits, hazards, placed, reversal } = await runWithProgress(
    'Converting',
    snapshot,
    prepare(document, results),
  );
  assertFits(snapshot, edits);
  await confirmSpelling(document, planned);
  await confirmHazards([...hazards, ...(await findHazardsOnSave(document, edits))]);

  await applyEdits(snapshot, edits);
  rememberWritten(document, placed);
  select(snapshot, createSelections(snapshot, placed, then));

  // This does not use the `undo` command, which would act on whatever has the focus by then.
  const edited = takeSnapshot(snapshot.editor);
  const undo: Undo = async () => {
    await applyEdits(edited, reversal);
    select(edited, snapshot.selections);
    return { ...snapshot, ...noteVersion(document) };
  };
  reportLosses(results, { offer: { label: 'Undo', run: undo } });
  if (edits.some(({ text }, index) => text !== planned[index].text)) {
    const name = getEol(document) === '\n' ? 'LF' : 'CRLF';
    notify('Information', `The result's line ends were converted to ${name}, as in this document.`);
  }
  return undo;
}

function* prepare(document: vscode.TextDocument, results: readonly Result[]): Steps<Writing> {
  const subject = getSubject(document);
  const { text: whole, eol } = subject;
  const planned = yield* planEdits(subject, results);
  const edits: Edit[] = [];
  for (const { start, end, text } of planned) {
    edits.push({ start, end, text: yield* convertLineEnds(text, eol) });
    yield end / whole.length;
  }
  // The span of each reversed edit is where the new text will stand.
  const reversal = yield* reverseEdits(whole, edits);
  const placed = planned.flatMap(({ text, changes, places }, index) => {
    const { start, end } = reversal[index];
    // Converting its line ends moves the places within a text, so then all of it is taken.
    const isMoved = text !== edits[index].text;
    return changes.map((result, at) => ({
      ...result,
      ...(isMoved ? { start, end } : moveSpan(places[at], start)),
    }));
  });
  const hazards = yield* findHazards(planned.map(({ text }) => text));
  return { planned, edits, hazards, placed, reversal };
}

/**
 * A result in a value gets a cursor, and is not selected. So the next command reads the value again,
 * where it would take a selection exactly as it is.
 */
function createSelections(
  { document, selections }: Snapshot,
  placed: readonly Result[],
  then: 'select' | 'cursor-after',
): vscode.Selection[] {
  const resultsBySelection = new Map(placed.map((result) => [result.selection, result]));
  return selections.flatMap((selection) => {
    const result = resultsBySelection.get(selection);
    if (!result) return [];
    const { start, end } = toRange(document, result);
    if (result.value || then === 'cursor-after') {
      const others = result.otherCursors.map((distance) =>
        document.positionAt(
          Math.max(result.start, Math.min(result.start + distance, result.end - 1)),
        ),
      );
      return [end, ...others].map((cursor) => new vscode.Selection(cursor, cursor));
    }
    return selection.active.isBefore(selection.anchor)
      ? new vscode.Selection(end, start)
      : new vscode.Selection(start, end);
  });
}

/**
 * Copies the results to the clipboard, and returns the copied text. It asks first if anything could
 * be lost.
 */
export async function copyResults(
  document: vscode.TextDocument,
  results: readonly Result[],
): Promise<string> {
  const pieces = results.map(({ text }) => text);
  await confirmHazards(await runPaced(findHazards(pieces)));
  const text = pieces.join(getEol(document));
  await vscode.env.clipboard.writeText(text);
  reportLosses(results);
  return text;
}
