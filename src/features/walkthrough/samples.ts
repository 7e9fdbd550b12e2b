// Gives the walkthrough's steps something to try the commands on.
import * as vscode from 'vscode';
import { registerCommands } from '../../editor/command';
import { statIfExists } from '../../editor/disk/files';

const FILES = { code: 'shop.py', table: 'uploads.csv', log: 'access.log', file: 'menu.md.mece' };

export function registerSampleCommand(context: vscode.ExtensionContext): vscode.Disposable {
  return registerCommands({ '_mece.openSample': (sample) => openSample(sample, context) });
}

async function openSample(
  sample: keyof typeof FILES | 'plaintext' | 'find',
  context: vscode.ExtensionContext,
): Promise<void> {
  // A step is ticked by this key, since all of the steps' buttons run this one command.
  await vscode.commands.executeCommand('setContext', 'mece.openedSample', sample);
  const viewColumn = vscode.ViewColumn.Beside;
  if (sample === 'plaintext') {
    const document = await vscode.workspace.openTextDocument({
      language: sample,
      content: 'café?',
    });
    await vscode.window.showTextDocument(document, {
      selection: document.lineAt(0).range,
      viewColumn,
    });
    return;
  }
  const copy = await copyFile(FILES[sample === 'find' ? 'code' : sample], context);
  await vscode.window.showTextDocument(copy, { viewColumn, preview: false });
  if (sample === 'find') await vscode.commands.executeCommand('mece.find');
}

/** The copy can be edited and saved. It stays out of the workspace, and keeps its edits. */
async function copyFile(name: string, context: vscode.ExtensionContext): Promise<vscode.Uri> {
  const { fs } = vscode.workspace;
  const copy = vscode.Uri.joinPath(context.globalStorageUri, name);
  const original = vscode.Uri.joinPath(context.extensionUri, 'media/sample', name);
  if (!(await statIfExists(copy))) await fs.writeFile(copy, await fs.readFile(original));
  return copy;
}
