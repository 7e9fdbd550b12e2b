import * as vscode from 'vscode';
import { until } from './until.mjs';

export const inRepository = (name) =>
  vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'repository', name);

/** Git's copy of a file, once the git extension has found the repository. The ref '' is the index. */
export async function inGit(file, ref) {
  const uri = file.with({ scheme: 'git', query: JSON.stringify({ path: file.fsPath, ref }) });
  await until(() => vscode.workspace.openTextDocument(uri));
  return uri;
}
