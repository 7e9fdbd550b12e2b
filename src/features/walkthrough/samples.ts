// Opens the sample files on which the walkthrough's steps try the commands.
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
  // All the steps' buttons run this command, so this context key says which step to tick.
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

/** Copies a sample to the extension's storage, where it can be edited. An earlier copy is kept. */
async function copyFile(name: string, context: vscode.ExtensionContext): Promise<vscode.Uri> {
  const { fs } = vscode.workspace;
  const copy = vscode.Uri.joinPath(context.globalStorageUri, name);
  const original = vscode.Uri.joinPath(context.extensionUri, 'media/sample', name);
  if (!(await statIfExists(copy))) await fs.writeFile(copy, await fs.readFile(original));
  return copy;
}
