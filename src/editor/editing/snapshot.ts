// Records the state of an editor when a command starts, since it can change while the command runs.
import * as vscode from 'vscode';
import { noteVersion, type DocumentVersion } from '../document/version';
import { Refusal } from '../messages';

export interface Snapshot extends DocumentVersion {
  readonly editor: vscode.TextEditor;
  readonly selections: readonly vscode.Selection[];
}

export function takeSnapshot(editor: vscode.TextEditor): Snapshot {
  return { editor, selections: editor.selections, ...noteVersion(editor.document) };
}

/** Takes a snapshot for a link or a quick fix, whose document need not be the active one. */
export async function takeDocumentSnapshot(document: vscode.TextDocument): Promise<Snapshot> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find(
    (each) => each?.document === document,
  );
  return takeSnapshot(editor ?? (await vscode.window.showTextDocument(document)));
}

export function takeActiveSnapshot(): Snapshot {
  const editor = vscode.window.activeTextEditor;
  if (editor) return takeSnapshot(editor);
  // A text tab with no editor means that VS Code hides the document from extensions.
  const { input } = vscode.window.tabGroups.activeTabGroup.activeTab ?? {};
  throw new Refusal(
    input instanceof vscode.TabInputText
      ? 'This document is too large for extensions to read, or is not open as text. ' +
          'Use MECE: Encode File Contents or MECE: Decode File Contents instead.'
      : 'There is no text editor to work in. Open a file first.',
  );
}
