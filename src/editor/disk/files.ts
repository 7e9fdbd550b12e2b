// Reads files through `workspace.fs`, so that remote and virtual files work too.
import * as vscode from 'vscode';
import { readDirectly } from './local';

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

/** Reads a file, or returns its size if it has more bytes than `limit`. */
export async function readUpTo(uri: vscode.Uri, limit: number): Promise<Uint8Array | number> {
  const direct = uri.scheme === 'file' && readDirectly(uri.fsPath, limit);
  if (direct) return direct;
  const { size } = await vscode.workspace.fs.stat(uri);
  return size > limit ? size : vscode.workspace.fs.readFile(uri);
}
