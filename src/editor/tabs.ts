import * as vscode from 'vscode';

export function allTabs(): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
}

/** The resource that a tab shows. Of a diff, that is the side that can be edited. */
export function uriOf(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const { uri, modified, result } = (tab?.input ?? {}) as Record<string, unknown>;
  return [uri, modified, result].find((value) => value instanceof vscode.Uri);
}

/** The resources that a tab shows, with both sides of a diff. */
export function urisOf(tab: vscode.Tab): vscode.Uri[] {
  const { original } = (tab.input ?? {}) as Record<string, unknown>;
  return [original, uriOf(tab)].filter((value) => value instanceof vscode.Uri);
}

export function openDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => sameUri(document.uri, uri));
}

export function hasUnsavedEdits(uri: vscode.Uri): boolean {
  // Notebooks and very large files have a tab but no document.
  return (
    openDocument(uri)?.isDirty ?? allTabs().some((tab) => tab.isDirty && sameUri(uriOf(tab), uri))
  );
}

/** Takes a test, not tabs: the object that stands for a tab may be replaced when another opens. */
export async function closeTabs(isDone: (tab: vscode.Tab) => boolean): Promise<void> {
  const tabs = allTabs().filter(isDone);
  if (tabs.length > 0) await vscode.window.tabGroups.close(tabs, true);
}

export function sameUri(a: vscode.Uri | undefined, b: vscode.Uri): boolean {
  return a?.toString() === b.toString();
}

/** Notebook cells too. A document can stay open long after its tab has closed, or never have one. */
export function documentsInTabs(): vscode.TextDocument[] {
  const uris = new Set(allTabs().map((tab) => uriOf(tab)?.toString()));
  const inTab = ({ uri }: { uri: vscode.Uri }): boolean => uris.has(uri.toString());
  return [
    ...vscode.workspace.textDocuments.filter(inTab),
    ...vscode.workspace.notebookDocuments
      .filter(inTab)
      .flatMap((notebook) => notebook.getCells().map(({ document }) => document)),
  ];
}
