import * as vscode from 'vscode';
import { getSettings } from '../settings';
import { statIfExists } from './files';
import { compileFileGlob } from './globs';
import { isWritable } from './local';

/** Whether a file must not be changed, by its permissions, its file system or the settings. */
export async function isReadOnly(
  uri: vscode.Uri,
  { permissions }: vscode.FileStat,
): Promise<boolean> {
  return (
    permissions === vscode.FilePermission.Readonly ||
    vscode.workspace.fs.isWritableFileSystem(uri.scheme) === false ||
    (isListedIn('readonlyInclude', uri) && !isListedIn('readonlyExclude', uri)) ||
    (uri.scheme === 'file' && !(await isWritable(uri.fsPath)))
  );
}

/** Whether a document is read-only. Extensions cannot see VS Code's per-session read-only mode. */
export async function isDocumentReadOnly({ uri }: vscode.TextDocument): Promise<boolean> {
  // Text that is in no file system is an extension's output, unless it is one of VS Code's own
  // editors: an untitled document, a notebook's cell, a commit message.
  if (vscode.workspace.fs.isWritableFileSystem(uri.scheme) === undefined)
    return !/^(untitled$|vscode-|comment$)/.test(uri.scheme);
  const stat = await statIfExists(uri);
  return stat !== undefined && isReadOnly(uri, stat);
}

/** As in VS Code, a glob can match the path within the workspace folder, or the absolute path. */
function isListedIn(setting: string, uri: vscode.Uri): boolean {
  const paths = [vscode.workspace.asRelativePath(uri, false), uri.fsPath.replaceAll('\\', '/')];
  const globs = getSettings('files', uri).get<Record<string, unknown>>(setting) ?? {};
  return Object.entries(globs).some(
    ([glob, isOn]) => isOn === true && paths.some(compileFileGlob(glob)),
  );
}
