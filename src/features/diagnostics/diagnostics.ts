// Decides which documents get diagnostics, and when.
import * as vscode from 'vscode';
import { registerCommand } from '../../editor/command';
import { PREVIEW_SCHEME } from '../../editor/document/facts';
import { setChecked } from '../../editor/document/stated';
import { Debouncer } from '../../editor/pacing';
import { isEnabled, onDidChangeSettings } from '../../editor/settings';
import { listDocumentsInTabs } from '../../editor/tabs';

/** Documents that the user cannot edit get no diagnostics. */
const SKIPPED_SCHEMES = ['git', 'output', PREVIEW_SCHEME];

export function watchDocuments(): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('mece');
  const debouncer = new Debouncer(refresh);
  let shown = new Set<vscode.TextDocument>();

  const isWanted = (document: vscode.TextDocument): boolean =>
    shown.has(document) && isEnabled('diagnostics', document);

  async function refresh(document: vscode.TextDocument): Promise<void> {
    const diagnostics = isWanted(document)
      ? await (await import('./diagnose')).diagnoseInBackground(document)
      : [];
    // With no result the document has changed, and that change brings a refresh of its own.
    if (diagnostics) publish(document, diagnostics);
  }

  function publish(document: vscode.TextDocument, diagnostics: vscode.Diagnostic[]): boolean {
    if (!shown.has(document)) return false;
    const isShown = diagnostics.length > 0 && isWanted(document);
    if (isShown) collection.set(document.uri, diagnostics);
    else if (collection.has(document.uri)) collection.delete(document.uri);
    return isShown;
  }

  function followTabs(): void {
    const before = shown;
    shown = new Set(
      listDocumentsInTabs().filter(({ uri }) => !SKIPPED_SCHEMES.includes(uri.scheme)),
    );
    for (const document of shown) if (!before.has(document)) debouncer.schedule(document);
    for (const document of before) {
      if (shown.has(document)) continue;
      collection.delete(document.uri);
      setChecked(document, false);
    }
  }

  // A notebook opens and closes its cells in one burst of events.
  let queued: Promise<void> | undefined;
  function followTabsSoon(): void {
    queued ??= Promise.resolve().then(() => {
      queued = undefined;
      followTabs();
    });
  }

  followTabs();
  return vscode.Disposable.from(
    collection,
    debouncer,
    registerCommand('mece.checkDocument', async () =>
      (await import('./check-document')).checkDocument(publish),
    ),
    vscode.window.tabGroups.onDidChangeTabs(followTabs),
    vscode.workspace.onDidOpenNotebookDocument(followTabs),
    vscode.workspace.onDidChangeNotebookDocument(({ contentChanges }) => {
      if (contentChanges.length > 0) followTabs();
    }),
    vscode.workspace.onDidCloseTextDocument(followTabsSoon),
    // This also fires when the language of an open document changes.
    vscode.workspace.onDidOpenTextDocument((document) => {
      followTabsSoon();
      debouncer.schedule(document);
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (shown.has(document) && contentChanges.length > 0) debouncer.schedule(document);
    }),
    onDidChangeSettings(() => shown.forEach((document) => debouncer.schedule(document))),
  );
}
