import * as vscode from 'vscode';
import { isWithin } from './uris';

/** Tells of the extension's own writes, as not every file system can be watched. */
export const fileWritten = new vscode.EventEmitter<vscode.Uri>();

/** Calls the listener when the file may have been changed, created or deleted. */
export function watchFile(uri: vscode.Uri, listener: () => void): vscode.Disposable {
  // Its name is no pattern, as it may hold characters that have a meaning in one.
  const folder = new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*');
  const watcher = vscode.workspace.createFileSystemWatcher(folder);
  const notice = (place: vscode.Uri): void => {
    if (isWithin(uri, place)) listener();
  };
  return vscode.Disposable.from(
    watcher,
    watcher.onDidChange(notice),
    watcher.onDidCreate(notice),
    watcher.onDidDelete(notice),
    fileWritten.event(notice),
    vscode.workspace.onDidSaveTextDocument((document) => notice(document.uri)),
    vscode.workspace.onDidDeleteFiles(({ files }) => files.forEach(notice)),
  );
}
