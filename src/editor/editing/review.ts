// Review: shows the edits that a command skipped in VS Code's refactor preview.
import * as vscode from 'vscode';
import type { SkippedEdit } from '../../conversion/plan';
import { toRange } from '../document/text';
import { Tracker } from '../document/tracker';
import { hasChanged, noteVersion } from '../document/version';
import { Refusal } from '../messages';
import { runWithProgress } from '../progress';
import { getReason } from '../wording/risk-messages';
import { formatCount, formatNumber } from '../wording/numbers';
import { report, type Note } from './report';

/** VS Code blocks the extension host for seconds if a preview has many more edits than this. */
const MAX_REVIEWED = 1000;
const GROUPING_ATTEMPTS = 3;
const GROUPING_PAUSE_MS = 100;

/** @param skipped At offsets in the current text. They are tracked through later changes. */
export function createReviewNote(
  document: vscode.TextDocument,
  skipped: readonly SkippedEdit[],
): Note {
  const tracker = new Tracker(document);
  const listUntouched = (edits: readonly SkippedEdit[]): Promise<SkippedEdit[]> =>
    runWithProgress('Reading', noteVersion(document), tracker.listUntouched(edits));

  async function review(): Promise<void> {
    const rows = document.isClosed ? [] : await listUntouched(skipped.slice(0, MAX_REVIEWED));
    if (rows.length === 0)
      throw new Refusal(
        'There is nothing to review, because the skipped text has been edited or its document was closed.',
      );
    const noted = noteVersion(document);
    const isApplied = await showPreview(createPreview(document, rows));
    // VS Code applies nothing from a preview if the document has changed while that was open.
    const isOutdated = !isApplied && hasChanged(noted);
    if (document.isClosed) return;
    const rest = await listUntouched(isOutdated ? skipped : skipped.slice(MAX_REVIEWED));
    if (rest.length === 0) return;
    const edits = formatCount(rest.length, 'edit');
    const text = isOutdated
      ? `The document changed during the review, so ${edits} could not be applied.`
      : `You still have ${edits} to review.`;
    report([{ text }, createReviewNote(document, rest)]);
  }
  return {
    text:
      skipped.length > MAX_REVIEWED
        ? `The Review button shows the first ${formatNumber(MAX_REVIEWED)}.`
        : '',
    button: { label: 'Review', run: review },
    cleanUp: () => tracker.dispose(),
  };
}

/**
 * Opens the preview with its rows grouped by type, since only then are the reasons shown as text.
 * VS Code has no option for that, and no event for when the preview opens, so the grouping command
 * is run a few times. That command takes the focus, so the attempts end before the user can move
 * on.
 * @returns Whether the user applied the preview.
 */
async function showPreview(preview: vscode.WorkspaceEdit): Promise<boolean> {
  const answer = vscode.workspace.applyEdit(preview);
  for (let attempt = 0; attempt < GROUPING_ATTEMPTS; attempt++) {
    const pause = new Promise((resume) => setTimeout(resume, GROUPING_PAUSE_MS));
    if ((await Promise.race([answer, pause])) !== undefined) break;
    await vscode.commands.executeCommand('refactorPreview.groupByType');
  }
  return answer;
}

function createPreview(
  document: vscode.TextDocument,
  rows: readonly SkippedEdit[],
): vscode.WorkspaceEdit {
  const preview = new vscode.WorkspaceEdit();
  for (const row of rows) {
    const { label, icon } = getReason(row.risks);
    preview.replace(document.uri, toRange(document, row), row.text, {
      label,
      iconPath: new vscode.ThemeIcon(icon),
      needsConfirmation: true,
    });
  }
  return preview;
}
