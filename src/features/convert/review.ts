// Review: offers the edits that a command has left, in VS Code's refactor preview.
import * as vscode from 'vscode';
import { moveSpans } from '../../editor/document/changes';
import { getLazyText, toRange } from '../../editor/document/text';
import { hasChanged, noteVersion } from '../../editor/document/version';
import { notify, notifyUntilClosed, Refusal } from '../../editor/messages';
import { formatCount, formatNumber } from '../../editor/wording/numbers';
import type { Left, Plan, Reason } from './proposals';

/** VS Code holds the host for seconds if it is given many more edits to preview than this. */
const MAX_REVIEWED = 1000;

/** A row of the preview shows the icon, and the label as its tooltip. */
const REASONS: Readonly<Record<Reason, { readonly label: string; readonly icon: string }>> = {
  likely: { label: 'Only likely to be MECE', icon: 'question' },
  irregular: { label: 'No encoder would have written this', icon: 'circle-slash' },
  damaged: { label: 'Damaged: decoding loses part of it', icon: 'error' },
  unspellable: { label: 'Cannot be spelt here for sure', icon: 'quote' },
  formula: { label: 'A spreadsheet would run it as a formula', icon: 'symbol-operator' },
};

/** An edit that was left, with the text that it would replace. */
interface Pending extends Left {
  readonly old: string;
}

/** Shows a command's message, with a button for Review if it has left anything. */
export function reportPlan(document: vscode.TextDocument, message: string, { left }: Plan): void {
  if (left.length === 0) {
    notify('Information', message);
    return;
  }
  const text = getLazyText(document);
  const pending = left
    .slice(0, MAX_REVIEWED)
    .map((each) => ({ ...each, old: text.slice(each.start, each.end) }));
  const limit =
    left.length > MAX_REVIEWED ? ` Review lists the first ${formatNumber(MAX_REVIEWED)}.` : '';
  offerReview(document, message + limit, pending);
}

/** Follows the edits through changes of the document, for as long as the offer stands. */
function offerReview(
  document: vscode.TextDocument,
  message: string,
  first: readonly Pending[],
): void {
  let pending = first;
  const listener = vscode.workspace.onDidChangeTextDocument((event) => {
    if (event.document === document) pending = moveSpans(pending, event.contentChanges);
  });
  /** The edits whose own text is as it was. */
  function listUntouched(): Pending[] {
    if (document.isClosed) return [];
    const text = getLazyText(document);
    return pending.filter(({ start, end, old }) => text.slice(start, end) === old);
  }

  async function review(): Promise<void> {
    const untouched = listUntouched();
    if (untouched.length === 0)
      throw new Refusal(
        'What was left has been changed or closed since, so there is nothing to review.',
      );
    const noted = noteVersion(document);
    const isApplied = await vscode.workspace.applyEdit(createPreview(document, untouched));
    // VS Code applies nothing from a preview if the document has changed while that was open.
    const rest = !isApplied && hasChanged(noted) ? listUntouched() : [];
    if (rest.length > 0)
      offerReview(
        document,
        `The document changed during the review, so ${formatCount(rest.length, 'edit')} stayed unmade.`,
        rest,
      );
  }
  void notifyUntilClosed('Information', message, { label: 'Review', run: review }).then(() => {
    listener.dispose();
  });
}

function createPreview(
  document: vscode.TextDocument,
  edits: readonly Left[],
): vscode.WorkspaceEdit {
  const preview = new vscode.WorkspaceEdit();
  for (const edit of edits) {
    const { label, icon } = REASONS[edit.reason];
    preview.replace(document.uri, toRange(document, edit), edit.text, {
      label,
      iconPath: new vscode.ThemeIcon(icon),
      needsConfirmation: true,
    });
  }
  return preview;
}
