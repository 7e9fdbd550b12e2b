// Lists the items to rename: the selected files and folders, and everything inside them.
import * as vscode from 'vscode';
import { readSelectedFiles } from '../../editor/command';
import { Folder, getParent, isWorkspaceFolder } from '../../editor/disk/folder';
import { getFileName } from '../../editor/disk/uris';
import { isDecodedUri } from '../../editor/document/decoded-uris';
import { describeError, Refusal } from '../../editor/messages';
import type { Pause } from '../../editor/pacing';
import type { Entry } from './rename-plan';

/** The entries to rename in one folder. */
export interface Listing {
  readonly folder: vscode.Uri;
  readonly entries: readonly Entry[];
  /** All the names in the folder. */
  readonly siblings: readonly string[];
}

/** @throws Refusal if nothing is selected, or a selected item cannot be renamed. */
export function findSelection(args: unknown[]): vscode.Uri[] {
  const selection = readSelectedFiles(args, 'rename');
  for (const uri of selection) {
    if (isDecodedUri(uri) || !vscode.workspace.fs.isWritableFileSystem(uri.scheme))
      throw new Refusal(`"${getFileName(uri)}" is not a file that can be renamed.`);
  }
  return selection;
}

/**
 * Lists the entries by folder. Dot-files and files that Search excludes are skipped, unless one is
 * the only selected item. A workspace folder keeps its own name, and a link to a folder is renamed
 * but not followed.
 */
export async function listSelection(
  selection: readonly vscode.Uri[],
  pause: Pause,
): Promise<Listing[]> {
  const selected = new Set(selection.map(String));
  const listings = new Map<string, Listing>();
  const roots = new Map<string, Folder>();

  async function list(folder: vscode.Uri, scope: 'all' | 'selected'): Promise<void> {
    await pause(0);
    const rootUri = vscode.workspace.getWorkspaceFolder(folder)?.uri ?? folder;
    const root = roots.get(String(rootUri)) ?? new Folder(rootUri);
    roots.set(String(rootUri), root);
    const all = await root.readEntries(folder).catch((error: unknown) => {
      throw new Refusal(
        `Nothing was renamed, because "${getFileName(folder)}" cannot be read. ${describeError(error)}`,
      );
    });
    const wanted = all.filter(({ uri, name, isExcluded }) => {
      const isSelected = selected.has(String(uri));
      if (isSelected && selected.size === 1) return true;
      return (isSelected || scope === 'all') && !isExcluded && !name.startsWith('.');
    });
    const entries = wanted
      .filter(({ uri }) => !isWorkspaceFolder(uri))
      .map(({ name, type }) => ({ name, isFolder: (type & vscode.FileType.Directory) !== 0 }));
    listings.set(String(folder), { folder, entries, siblings: all.map(({ name }) => name) });
    for (const { uri, type } of wanted)
      if (type === vscode.FileType.Directory) await list(uri, 'all');
  }

  // Parents come first, so that a selected item inside a selected folder is not listed twice.
  for (const uri of selection.toSorted((a, b) => a.path.length - b.path.length)) {
    const [folder, scope] = isWorkspaceFolder(uri)
      ? ([uri, 'all'] as const)
      : ([getParent(uri), 'selected'] as const);
    if (!listings.has(String(folder))) await list(folder, scope);
  }
  return [...listings.values()];
}
