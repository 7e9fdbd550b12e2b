// Tells the user what was renamed, what was not, and why.
import * as vscode from 'vscode';
import { notify, showInStatusBar, type MessageButton } from '../../editor/messages';
import { toSafeLabel } from '../../editor/wording/literal';
import { formatCount, formatNumber } from '../../editor/wording/numbers';
import { applyMoves, type Move, type Outcome } from './apply-renames';
import type { Rename } from './rename-plan';

export type PlannedMove = Rename & Move;

/** Reports the renames that are missing from the preview, or are not ticked in it. */
export function reportPreviewProblems(problems: readonly PlannedMove[]): void {
  if (problems.length === 0) return;
  const leftOut = problems.filter(({ error }) => error).length;
  const count = (amount: number): string =>
    `${formatCount(amount, 'rename')} ${amount === 1 ? 'is' : 'are'}`;
  const sentences = [
    leftOut > 0 && `${count(leftOut)} not possible, and not shown in the preview.`,
    leftOut < problems.length &&
      `${count(problems.length - leftOut)} risky, and not ticked in the preview.`,
  ];
  notify('Warning', sentences.filter(Boolean).join(' '), createReasonsButton(problems));
}

/** @param skipped The renames that were not tried, and that the user has not been told of. */
export function reportOutcome(
  { reversals, hasFailed }: Outcome,
  skipped: readonly PlannedMove[] = [],
): void {
  const done =
    reversals.length > 0
      ? `Renamed ${formatCount(reversals.length, 'item')}.`
      : 'Nothing was renamed.';
  const buttons = skipped.length > 0 ? [createReasonsButton(skipped)] : [];
  // The Explorer's own Undo does not cover an extension's renames, and a PDF has no text editor.
  if (reversals.length > 0) buttons.push({ label: 'Undo', run: () => undo(reversals) });

  if (hasFailed) {
    notify(
      'Error',
      `Renaming stopped, because a file is in use or protected, or its folder has changed. ${done} Check the folder, and run the command again.`,
      ...buttons,
    );
  } else if (skipped.length === 1) {
    const [{ name, error, warning }] = skipped;
    const others =
      reversals.length > 0 ? ` Renamed ${formatCount(reversals.length, 'other item')}.` : '';
    notify('Warning', `"${name}" was not renamed. ${error ?? warning ?? ''}${others}`, ...buttons);
  } else if (skipped.length > 1) {
    const problem = `${formatNumber(skipped.length)} items were skipped, because their new names are impossible or risky.`;
    notify('Warning', `${problem} ${done}`, ...buttons);
  } else if (reversals.length > 0) {
    notify('Information', done, ...buttons);
  }
}

async function undo(reversals: readonly Move[]): Promise<void> {
  const outcome = await applyMoves(reversals, false);
  if (outcome.hasFailed) reportOutcome(outcome);
  else showInStatusBar(`Restored ${formatCount(reversals.length, 'name')}`);
}

function createReasonsButton(problems: readonly PlannedMove[]): MessageButton {
  async function run(): Promise<void> {
    const rows = problems.map(({ uri, newName, error, warning }) => ({
      label: toSafeLabel(vscode.workspace.asRelativePath(uri)),
      description: toSafeLabel(`→ ${newName}`),
      detail: toSafeLabel(error ?? warning ?? ''),
    }));
    await vscode.window.showQuickPick(rows, {
      title: 'Problems with the New Names',
      matchOnDetail: true,
    });
  }
  return { label: 'Show Reasons', run };
}
