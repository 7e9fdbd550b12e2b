// Decode Strings: decodes the sure strings, and offers the others for review.
import * as vscode from 'vscode';
import type { Span } from '../../codec/strings/span';
import { judgeDocument } from '../../editor/document/judge';
import { getSubject } from '../../editor/document/subject';
import { getLazyText, toRange } from '../../editor/document/text';
import {
  assertUnchanged,
  noteVersion,
  runWhileUnchanged,
  type DocumentVersion,
} from '../../editor/document/version';
import { applyEdits, assertFits } from '../../editor/editing/apply-edit';
import { listUnsavable } from '../../editor/editing/confirmations';
import { takeActiveSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { listSelections } from '../../editor/editing/targets';
import { notify } from '../../editor/messages';
import { runWithProgress, withProgress } from '../../editor/progress';
import { formatCount, formatNumber } from '../../editor/wording/numbers';
import { listDecodedStrings, planStrings, type Left, type Reason } from './plan-strings';

/** The headings of the refactor preview. */
const REASONS: Readonly<Record<Reason, string>> = {
  likely: 'Only likely to be MECE',
  damaged: 'Damaged: decoding loses part of it',
  unspellable: 'Cannot be spelt here',
  formula: 'A spreadsheet would run it as a formula',
};

const REGROUP_DELAYS_MS = [200, 400, 1000, 2000];

/** VS Code holds the host for seconds if it is given many more edits to preview than this. */
const MAX_REVIEWED = 1000;
const TITLE = 'Decoding strings';

export async function decodeStrings(): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const all = { start: 0, end: getLazyText(snapshot.document).length };
  const selections = await runWithProgress(TITLE, snapshot, listSelections(snapshot));
  const selected = selections.filter(({ start, end }) => start < end);
  await decodeStringsInSelections(snapshot, selected.length > 0 ? selected : [all]);
}

/** @param spans In order. */
export async function decodeStringsInSelections(
  snapshot: Snapshot,
  spans: readonly Span[],
): Promise<void> {
  const { document } = snapshot;
  const text = getLazyText(document);
  const { edits, left, decodedCount, leftCount } = await withProgress(TITLE, async (pause) => {
    const steps = listDecodedStrings(text, spans, judgeDocument(document));
    const strings = await runWhileUnchanged(snapshot, steps, pause);
    const unsavable = await listUnsavable(document, strings);
    const subject = getSubject(document);
    return runWhileUnchanged(snapshot, planStrings(subject, strings, unsavable), pause);
  });
  if (decodedCount + leftCount === 0) {
    notify(
      'Information',
      'No encoded string was recognised. To decode text anyway, select it and use MECE: Decode.',
    );
    return;
  }

  if (edits.length > 0) {
    assertFits(snapshot, edits);
    await applyEdits(snapshot, edits);
  }
  const decoded = `Decoded ${formatCount(decodedCount, 'string')}`;
  const edited = noteVersion(document);
  const limit =
    left.length > MAX_REVIEWED ? ` Review lists the first ${formatNumber(MAX_REVIEWED)}.` : '';
  if (leftCount === 0) notify('Information', `${decoded}.`);
  else
    notify('Information', `${decoded}, and left ${formatNumber(leftCount)}.${limit}`, {
      label: 'Review',
      run: () => review(edited, left.slice(0, MAX_REVIEWED)),
    });
}

/** Shows the edits in the refactor preview, unticked and grouped by reason. */
async function review(edited: DocumentVersion, left: readonly Left[]): Promise<void> {
  assertUnchanged(edited);
  const { document } = edited;
  const edit = new vscode.WorkspaceEdit();
  for (const each of left) {
    edit.replace(document.uri, toRange(document, each), each.text, {
      label: REASONS[each.reason],
      needsConfirmation: true,
    });
  }
  const closed = Promise.resolve(vscode.workspace.applyEdit(edit)).then(() => true);
  // The preview starts out grouped by file, and does not say when it is ready to be regrouped.
  for (const delay of REGROUP_DELAYS_MS) {
    if (await Promise.race([closed, new Promise((resume) => setTimeout(resume, delay))])) return;
    await vscode.commands.executeCommand('refactorPreview.groupByType');
  }
  await closed;
}
