// Gives the walkthrough's steps something to try the commands on.
import * as vscode from 'vscode';
import { registerCommand } from '../../editor/command';

export function registerSampleCommand(): vscode.Disposable {
  return registerCommand('_mece.openSample', async (language: string) => {
    const content = language === 'mece' ? 'cafLXdX\nfkSYjPTW\nmy TV' : 'café?';
    const document = await vscode.workspace.openTextDocument({ language, content });
    const selection = document.lineAt(0).range;
    await vscode.window.showTextDocument(document, {
      selection,
      viewColumn: vscode.ViewColumn.Beside,
    });
  });
}
