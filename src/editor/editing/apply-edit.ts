// Changes a document, or says why it could not.
import * as vscode from 'vscode';
import { getLazyText, MAX_DOCUMENT_LENGTH } from '../document/text';
import { assertUnchanged } from '../document/version';
import { Refusal } from '../messages';
import { compareRanges, type Snapshot } from './targets';

export interface Replacement {
  readonly range: vscode.Range;
  /** The new text, which must have the document's own line ends. */
  readonly text: string;
}

export function assertFits({ document }: Snapshot, replacements: readonly Replacement[]): void {
  let length = getLazyText(document).length;
  for (const { range, text } of replacements) {
    length += text.length - (document.offsetAt(range.end) - document.offsetAt(range.start));
  }
  if (length > MAX_DOCUMENT_LENGTH) {
    throw new Refusal(
      'The result would pass 50 Mi characters, the most that VS Code lets extensions see, ' +
        'so nothing was changed. Use MECE: Encode File instead.',
    );
  }
}

/** Makes one edit, with one undo, unless the document has changed since the snapshot. */
export async function replace(
  snapshot: Snapshot,
  replacements: readonly Replacement[],
): Promise<void> {
  // VS Code notices only the changes that come after it is called.
  assertUnchanged(snapshot);
  const applied = await apply(snapshot, replacements);
  // In a read-only editor, an edit can resolve to true and change nothing.
  if (applied && snapshot.document.version !== snapshot.version) return;
  assertUnchanged(snapshot);
  throw new Refusal('This editor is read-only, so nothing was changed.');
}

/** Sets the selections, unless the editor is no longer visible. */
export function select({ editor }: Snapshot, selections: readonly vscode.Selection[]): void {
  const isAlreadySelected = (current: vscode.Selection, index: number): boolean =>
    current.isEqual(selections[index]) && current.active.isEqual(selections[index].active);
  // The selections are often right already, and setting them makes VS Code redraw a long line.
  const done =
    editor.selections.length === selections.length && editor.selections.every(isAlreadySelected);
  if (isVisible(editor) && !done) editor.selections = selections;
}

/** Where each replacement's text stands once all are made. */
export function computeNewRanges(replacements: readonly Replacement[]): vscode.Range[] {
  const ranges = new Array<vscode.Range>(replacements.length);
  let oldEnd = new vscode.Position(0, 0);
  let newEnd = oldEnd;
  const sorted = [...replacements.entries()].sort(([, a], [, b]) =>
    compareRanges(a.range, b.range),
  );
  for (const [index, { range, text }] of sorted) {
    const start = range.start.translate(
      newEnd.line - oldEnd.line,
      range.start.line === oldEnd.line ? newEnd.character - oldEnd.character : 0,
    );
    oldEnd = range.end;
    newEnd = findPositionAfter(start, text);
    ranges[index] = new vscode.Range(start, newEnd);
  }
  return ranges;
}

function findPositionAfter(start: vscode.Position, text: string): vscode.Position {
  let lines = 0;
  let lineStart = 0;
  for (let lf = text.indexOf('\n'); lf >= 0; lf = text.indexOf('\n', lineStart)) {
    lines++;
    lineStart = lf + 1;
  }
  if (lines === 0) return start.translate(0, text.length);
  return new vscode.Position(start.line + lines, text.length - lineStart);
}

function apply(
  { editor, document }: Snapshot,
  replacements: readonly Replacement[],
): Thenable<boolean> {
  if (isVisible(editor)) {
    return editor.edit((builder) => {
      for (const { range, text } of replacements) builder.replace(range, text);
    });
  }
  // The user went to another tab while a notification was open, which disposed of the editor.
  const edit = new vscode.WorkspaceEdit();
  for (const { range, text } of replacements) edit.replace(document.uri, range, text);
  return vscode.workspace.applyEdit(edit);
}

function isVisible(editor: vscode.TextEditor): boolean {
  return vscode.window.visibleTextEditors.includes(editor);
}
