import * as vscode from 'vscode';
import { getSettings } from '../settings';
import { compileGlob } from './globs';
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

/** As in VS Code, a glob can match the path within the workspace folder, or the absolute path. */
function isListedIn(setting: string, uri: vscode.Uri): boolean {
  const paths = [vscode.workspace.asRelativePath(uri, false), uri.fsPath.replaceAll('\\', '/')];
  const globs = getSettings('files', uri).get<Record<string, unknown>>(setting) ?? {};
  return Object.entries(globs).some(
    ([glob, isOn]) => isOn === true && paths.some(compileGlob(glob)),
  );
}
