// Files through `workspace.fs`, so that remote and virtual ones work too.
import * as vscode from 'vscode';

export function nameOf({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function siblingOf(uri: vscode.Uri, name: string): vscode.Uri {
  return uri.with({ path: uri.path.slice(0, uri.path.lastIndexOf('/') + 1) + name });
}

export function isFolder({ type }: vscode.FileStat): boolean {
  return (type & vscode.FileType.Directory) !== 0;
}

export async function statIfExists(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
  try {
    return await vscode.workspace.fs.stat(uri);
  } catch (error) {
    if (error instanceof vscode.FileSystemError && error.code === 'FileNotFound') return undefined;
    throw error;
  }
}

/**
 * Writes all of the file or none: under another name first, and then renamed.
 * @param beforeRename The last chance to stop, by throwing.
 */
export async function writeWhole(
  target: vscode.Uri,
  bytes: Uint8Array,
  overwrite: boolean,
  beforeRename: () => Promise<void>,
): Promise<void> {
  const { fs } = vscode.workspace;
  const draft = siblingOf(target, `.mece-${Math.random().toString(36).slice(2)}.tmp`);
  try {
    await fs.writeFile(draft, bytes);
    await beforeRename();
    await fs.rename(draft, target, { overwrite });
  } catch (error) {
    // The draft may not exist, and the first error is the one to report.
    await Promise.allSettled([fs.delete(draft)]);
    throw error;
  }
}
