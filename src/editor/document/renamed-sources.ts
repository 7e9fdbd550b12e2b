// Remembers the new URI of a source whose view or preview is still open under the old name.
//
// A view with unsaved edits keeps its name until it is saved, and VS Code restores it under that
// name after a reload. The entries for views are therefore saved in the workspace's state.
import * as vscode from 'vscode';
import { VIEW_SCHEME } from './uri-schemes';

const KEY = 'renamedSources';

const sources = new Map<string, string>();
let state: vscode.Memento | undefined;

export function restoreRenamedSources(workspaceState: vscode.Memento): void {
  state = workspaceState;
  for (const [view, source] of state.get<[string, string][]>(KEY, [])) sources.set(view, source);
}

export function getRenamedSource(decoded: vscode.Uri): vscode.Uri | undefined {
  const source = sources.get(decoded.toString());
  return source === undefined ? undefined : vscode.Uri.parse(source);
}

/** @param source Undefined to forget the rename. */
export function setRenamedSource(decoded: vscode.Uri, source: vscode.Uri | undefined): void {
  const key = decoded.toString();
  if (!source && !sources.has(key)) return;
  if (source) sources.set(key, source.toString());
  else sources.delete(key);
  void state?.update(
    KEY,
    [...sources].filter(([uri]) => uri.startsWith(`${VIEW_SCHEME}:`)),
  );
}
