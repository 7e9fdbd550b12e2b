// Helpers for URIs and files. They use `workspace.fs`, so that remote and virtual files work too.
import * as vscode from 'vscode';
import { readDirectly } from './local';

export function getFileName({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function getSibling(uri: vscode.Uri, name: string): vscode.Uri {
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

/** Reads a file, or returns its size if it has more bytes than `limit`. */
export async function readUpTo(uri: vscode.Uri, limit: number): Promise<Uint8Array | number> {
  const direct = uri.scheme === 'file' && readDirectly(uri.fsPath, limit);
  if (direct) return direct;
  const { size } = await vscode.workspace.fs.stat(uri);
  return size > limit ? size : vscode.workspace.fs.readFile(uri);
}

/** Whether the URI is `place` itself, or lies in that folder. */
export function isWithin(uri: vscode.Uri, place: vscode.Uri): boolean {
  return `${uri.toString()}/`.startsWith(`${place.toString()}/`);
}

/** Where a file is after these renames, if they moved it or a folder that it is in. */
export function findRenamedUri(
  uri: vscode.Uri,
  { files }: vscode.FileRenameEvent,
): vscode.Uri | undefined {
  const move = files.find(({ oldUri }) => isWithin(uri, oldUri));
  return move?.newUri.with({ path: move.newUri.path + uri.path.slice(move.oldUri.path.length) });
}
