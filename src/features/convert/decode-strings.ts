// Decode Strings: decodes the sure strings, and offers the others for review.
import * as vscode from 'vscode';
import { judgeDocument } from '../../editor/document/judge';
import { getEol, getLazyText, toRange, toSpan } from '../../editor/document/text';
import {
  assertUnchanged,
  noteVersion,
  runWhileUnchanged,
  type DocumentVersion,
} from '../../editor/document/version';
import { assertFits, replace } from '../../editor/editing/apply-edit';
import { listUnsavable } from '../../editor/editing/confirmations';
import { compareRanges, takeActiveSnapshot, type Snapshot } from '../../editor/editing/targets';
import { notify } from '../../editor/messages';
import { withProgress } from '../../editor/progress';
import { formatCount, formatNumber } from '../../editor/wording/numbers';
import { listDecodedStrings, planEdits, type Left, type Reason } from './plan-strings';

/** The headings of the refactor preview. */
const REASONS: Readonly<Record<Reason, string>> = {
  likely: 'Only likely to be MECE',
  damaged: 'Damaged: decoding loses part of it',
  unspellable: 'Cannot be spelt here',
  formula: 'A spreadsheet would run it as a formula',
};

const REGROUP_DELAYS_MS = [200, 400, 1000, 2000];

export function decodeStrings(): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document, editor } = snapshot;
  const selected = editor.selections.filter(({ isEmpty }) => !isEmpty);
  const all = toRange(document, { start: 0, end: getLazyText(document).length });
  return decodeStringsInRanges(snapshot, selected.length > 0 ? selected : [all]);
}

export async function decodeStringsInRanges(
  snapshot: Snapshot,
  ranges: readonly vscode.Range[],
): Promise<void> {
  const { document } = snapshot;
  const text = getLazyText(document);
  const spans = ranges.toSorted(compareRanges).map((range) => toSpan(document, range));
  const { edits, left, decodedCount, leftCount } = await withProgress(
    'Decoding strings',
    async (pause) => {
      const steps = listDecodedStrings(text, spans, judgeDocument(document));
      const strings = await runWhileUnchanged(snapshot, steps, pause);
      const unsavable = await listUnsavable(document, strings);
      return runWhileUnchanged(
        snapshot,
        planEdits(text, strings, getEol(document), unsavable),
        pause,
      );
    },
  );
  if (decodedCount + leftCount === 0) {
    notify(
      'Information',
      'No encoded string was recognised. To decode text anyway, select it and use MECE: Decode.',
    );
    return;
  }

  if (edits.length > 0) {
    const replacements = edits.map((edit) => ({ range: toRange(document, edit), text: edit.text }));
    assertFits(snapshot, replacements);
    await replace(snapshot, replacements);
  }
  const decoded = `Decoded ${formatCount(decodedCount, 'string')}`;
  const edited = noteVersion(document);
  if (leftCount === 0) notify('Information', `${decoded}.`);
  else
    notify('Information', `${decoded}, and left ${formatNumber(leftCount)}.`, {
      label: 'Review',
      run: () => review(edited, left),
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
