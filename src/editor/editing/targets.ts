// What a command acts on.
import * as vscode from 'vscode';
import { runAround } from '../../recognition/runs';
import { Refusal } from '../messages';

/** An editor as it was when its text was read. */
export interface Snapshot {
  readonly editor: vscode.TextEditor;
  readonly document: vscode.TextDocument;
  readonly version: number;
}

export function snapshotOf(editor: vscode.TextEditor): Snapshot {
  return { editor, document: editor.document, version: editor.document.version };
}

/** For a link or a fix, whose document need not be the active one. */
export async function snapshotFor(document: vscode.TextDocument): Promise<Snapshot> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find(
    (each) => each?.document === document,
  );
  return snapshotOf(editor ?? (await vscode.window.showTextDocument(document)));
}

export function activeSnapshot(): Snapshot {
  const editor = vscode.window.activeTextEditor;
  if (editor) return snapshotOf(editor);
  // Text in the active tab with no editor to go with it is text that VS Code keeps from us.
  const { input } = vscode.window.tabGroups.activeTabGroup.activeTab ?? {};
  throw new Refusal(
    input instanceof vscode.TabInputText
      ? 'This document is too large for extensions to see, or is not open as text. ' +
          'Use MECE: Encode File or MECE: Decode File on it.'
      : 'There is no text editor to work in. Open a file first.',
  );
}

/** Each selection, and for each bare cursor the run of non-space text at it. None overlap. */
export function selectedText({ editor, document }: Snapshot): vscode.Selection[] {
  const selected = editor.selections.filter((selection) => !selection.isEmpty);
  const runStarts = new Set<string>();
  return editor.selections.flatMap((selection) => {
    if (!selection.isEmpty) return selection;
    const { line, character } = selection.active;
    const { start, end } = runAround(document.lineAt(line).text, character, /\S/);
    const run = new vscode.Selection(line, start, line, end);
    const overlaps = (other: vscode.Range): boolean =>
      other.start.isBefore(run.end) && run.start.isBefore(other.end);
    const key = `${line}:${start}`;
    if (run.isEmpty || runStarts.has(key) || selected.some(overlaps)) return [];
    runStarts.add(key);
    return run;
  });
}

export function requireSelectedText(snapshot: Snapshot): vscode.Selection[] {
  const targets = selectedText(snapshot);
  if (targets.length > 0) return targets;
  throw new Refusal('There is nothing to convert. Select some text, or put the cursor in a word.');
}

export function inDocumentOrder(a: vscode.Range, b: vscode.Range): number {
  return a.start.compareTo(b.start);
}
