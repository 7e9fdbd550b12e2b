import type * as vscode from 'vscode';

export function getFileName({ path }: vscode.Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function getSibling(uri: vscode.Uri, name: string): vscode.Uri {
  return uri.with({ path: uri.path.slice(0, uri.path.lastIndexOf('/') + 1) + name });
}

/** Whether the URI is `place` itself, or lies in that folder. */
export function isWithin(uri: vscode.Uri, place: vscode.Uri): boolean {
  return `${uri.toString()}/`.startsWith(`${place.toString()}/`);
}

/** Returns a file's new URI, if these renames moved the file or one of its parent folders. */
export function findRenamedUri(
  uri: vscode.Uri,
  { files }: vscode.FileRenameEvent,
): vscode.Uri | undefined {
  const move = files.find(({ oldUri }) => isWithin(uri, oldUri));
  return move?.newUri.with({ path: move.newUri.path + uri.path.slice(move.oldUri.path.length) });
}
