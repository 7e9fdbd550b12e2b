// Gives the walkthrough's steps something to try the commands on.
import * as vscode from 'vscode';
import { registerCommand } from '../../editor/command';
import { statIfExists } from '../../editor/disk/uris';

const TEXTS = { plaintext: 'café?', mece: 'cafLXdX\nfkSYjPTW\nmy TV' };
const FILE = 'menu.md.mece';

type Sample = keyof typeof TEXTS | 'file' | 'find';

export function registerSampleCommand(context: vscode.ExtensionContext): vscode.Disposable {
  return registerCommand('_mece.openSample', async (sample: Sample) => {
    const document = await (sample === 'file' || sample === 'find'
      ? vscode.workspace.openTextDocument(await copyOfFile(context))
      : vscode.workspace.openTextDocument({ language: sample, content: TEXTS[sample] }));
    await vscode.window.showTextDocument(document, {
      selection: sample === 'plaintext' ? document.lineAt(0).range : undefined,
      viewColumn: vscode.ViewColumn.Beside,
    });
    if (sample === 'find') await vscode.commands.executeCommand('mece.find');
  });
}

/** Open Decoded needs a file to save into. It stays out of the workspace, and keeps its edits. */
async function copyOfFile(context: vscode.ExtensionContext): Promise<vscode.Uri> {
  const { fs } = vscode.workspace;
  const copy = vscode.Uri.joinPath(context.globalStorageUri, FILE);
  const original = vscode.Uri.joinPath(context.extensionUri, 'media/sample', FILE);
  if (!(await statIfExists(copy))) await fs.writeFile(copy, await fs.readFile(original));
  return copy;
}
