// Says why the active document is read as MECE, in the language status of the status bar.
import * as vscode from 'vscode';
import { onDidChangeChecked } from '../../editor/document/stated';
import { Debouncer } from '../../editor/pacing';
import { onDidChangeSettings } from '../../editor/settings';

export function registerStatus(): vscode.Disposable {
  let item: vscode.LanguageStatusItem | undefined;

  async function show(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    const status = document && (await (await import('./status-text')).describeStatus(document));
    if (document !== vscode.window.activeTextEditor?.document) return;
    if (!status) {
      item?.dispose();
      item = undefined;
      return;
    }
    // A selector cannot name one document, so the item exists only while that one is active.
    item ??= vscode.languages.createLanguageStatusItem('mece.status', '*');
    const command = { title: 'Select Profile', command: 'mece.selectProfile' };
    Object.assign(item, { name: 'MECE', command, ...status });
  }

  const debouncer = new Debouncer<void>(show);
  const showSoon = (): void => debouncer.schedule();
  showSoon();
  return vscode.Disposable.from(
    { dispose: () => item?.dispose() },
    debouncer,
    vscode.window.onDidChangeActiveTextEditor(show),
    onDidChangeSettings(showSoon),
    onDidChangeChecked(showSoon),
    vscode.languages.onDidChangeDiagnostics(showSoon),
    // This also fires when the language of an open document changes.
    vscode.workspace.onDidOpenTextDocument(showSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document === vscode.window.activeTextEditor?.document) showSoon();
    }),
  );
}
