import * as vscode from 'vscode';

const { fs } = vscode.workspace;

export const beside = (uri, name) => vscode.Uri.joinPath(uri, '..', name);
export const bytesOf = async (uri) => [...(await fs.readFile(uri))];
export const textOf = async (uri) =>
  new TextDecoder('utf-8', { ignoreBOM: true }).decode(await fs.readFile(uri));
export const write = (uri, text) => fs.writeFile(uri, new TextEncoder().encode(text));
export const namesBeside = async (uri) =>
  (await fs.readDirectory(beside(uri, ''))).map(([name]) => name).sort();

/** As the Explorer does, unlike `workspace.fs.rename`, of which extensions are not told. */
export async function renameInEditor(from, to) {
  const edit = new vscode.WorkspaceEdit();
  edit.renameFile(from, to);
  await vscode.workspace.applyEdit(edit);
}

/** Node's `fs`, where files have modes and links. */
export const posix =
  globalThis.MECE_HOST === 'web' || process.platform === 'win32' ? undefined : require('node:fs');
