import * as vscode from 'vscode';
import { isWithin } from './uris';

/** Fires when the extension itself writes a file, since not every file system can be watched. */
export const fileWritten = new vscode.EventEmitter<vscode.Uri>();

/** Calls the listener when the file may have been changed, created or deleted. */
export function watchFile(uri: vscode.Uri, listener: () => void): vscode.Disposable {
  // The whole folder is watched, since the file's name may contain a glob's special characters.
  const folder = new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*');
  const watcher = vscode.workspace.createFileSystemWatcher(folder);
  const notifyIfAffected = (place: vscode.Uri): void => {
    if (isWithin(uri, place)) listener();
  };
  return vscode.Disposable.from(
    watcher,
    watcher.onDidChange(notifyIfAffected),
    watcher.onDidCreate(notifyIfAffected),
    watcher.onDidDelete(notifyIfAffected),
    fileWritten.event(notifyIfAffected),
    vscode.workspace.onDidSaveTextDocument((document) => notifyIfAffected(document.uri)),
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach(notifyIfAffected)),
  );
}
