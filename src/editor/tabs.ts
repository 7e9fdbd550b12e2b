import * as vscode from 'vscode';
import { CELL_SCHEME } from './document/uri-schemes';

export function listTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

/** Returns the resource that a tab shows. For a diff, that is the editable side. */
export function getTabUri(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const { uri, modified, result } = (tab?.input ?? {}) as Record<string, unknown>;
  return [uri, modified, result].find((value) => value instanceof vscode.Uri);
}

/** The resources that a tab shows, with both sides of a diff. */
export function listTabUris(tab: vscode.Tab): vscode.Uri[] {
  const { original } = (tab.input ?? {}) as Record<string, unknown>;
  return [original, getTabUri(tab)].filter((value) => value instanceof vscode.Uri);
}

export function findOpenDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => isSameUri(document.uri, uri));
}

/** @returns Undefined for a file that is missing, binary or too large. */
export async function openIfPossible(uri: vscode.Uri): Promise<vscode.TextDocument | undefined> {
  return (
    findOpenDocument(uri) ?? vscode.workspace.openTextDocument(uri).then(undefined, () => undefined)
  );
}

/**
 * Opens a document as UTF-8 whatever `files.encoding` says. A binary or huge file is left alone.
 */
export async function openAsUtf8(uri: vscode.Uri): Promise<void> {
  await Promise.allSettled([vscode.workspace.openTextDocument(uri, { encoding: 'utf8' })]);
}

/** Opens a file in its default editor. `showTextDocument` would show a picture as text. */
export async function openInEditor(
  uri: vscode.Uri,
  options: vscode.TextDocumentShowOptions,
): Promise<void> {
  await vscode.commands.executeCommand('vscode.open', uri, { preview: false, ...options });
}

export function findCell(uri: vscode.Uri): vscode.NotebookCell | undefined {
  if (uri.scheme !== CELL_SCHEME) return undefined;
  return vscode.workspace.notebookDocuments
    .filter((notebook) => notebook.uri.path === uri.path)
    .flatMap((notebook) => notebook.getCells())
    .find(({ document }) => isSameUri(document.uri, uri));
}

export function hasUnsavedEdits(uri: vscode.Uri): boolean {
  // Notebooks and very large files have a tab but no document.
  return (
    findOpenDocument(uri)?.isDirty ??
    listTabs().some((tab) => tab.isDirty && isSameUri(getTabUri(tab), uri))
  );
}

/**
 * Closes the matching tabs. It accepts a predicate rather than a list, because VS Code may replace
 * a tab's object when another tab opens.
 */
export async function closeTabs(shouldClose: (tab: vscode.Tab) => boolean): Promise<void> {
  const tabs = listTabs().filter(shouldClose);
  if (tabs.length > 0) await vscode.window.tabGroups.close(tabs, true);
}

export function isSameUri(a: vscode.Uri | undefined, b: vscode.Uri): boolean {
  return a?.toString() === b.toString();
}

/** Lists the documents shown in tabs, with notebook cells. Not every open document has a tab. */
export function listDocumentsInTabs(): vscode.TextDocument[] {
  const uris = new Set(listTabs().map((tab) => getTabUri(tab)?.toString()));
  const inTab = ({ uri }: { uri: vscode.Uri }): boolean => uris.has(uri.toString());
  return [
    ...vscode.workspace.textDocuments.filter(inTab),
    ...vscode.workspace.notebookDocuments
      .filter(inTab)
      .flatMap((notebook) => notebook.getCells().map(({ document }) => document)),
  ];
}
