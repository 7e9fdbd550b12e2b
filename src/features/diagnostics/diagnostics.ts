// Decides which documents get diagnostics, and when.
import * as vscode from 'vscode';
import { inOneStep, type Steps } from '../../text/steps';
import { registerCommands } from '../../editor/command';
import { setChecked } from '../../editor/document/classify-document';
import { getLazyText } from '../../editor/document/text';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { assertUnchanged, noteVersion, runInBackground } from '../../editor/document/version';
import { Debouncer } from '../../editor/pacing';
import { isEnabled, onDidChangeSettings } from '../../editor/settings';
import { listDocumentsInTabs } from '../../editor/tabs';
import { checkDocument } from './check-document';
import { diagnose } from './diagnose';
import { registerQuickFixes } from './quick-fixes';
import { registerStatus } from './status';

/** Documents that the user cannot edit get no diagnostics. */
const SKIPPED_SCHEMES = ['git', 'output', PREVIEW_SCHEME];

/** Checking a document this large competes with VS Code's drawing of it, so the check waits. */
const LARGE_LENGTH = 2_000_000;
const LARGE_DELAY_MS = 1000;

export function registerDiagnostics(): vscode.Disposable {
  return vscode.Disposable.from(watchDocuments(), registerStatus(), registerQuickFixes());
}

/** @returns Undefined if the document changes first. */
async function diagnoseInBackground(
  document: vscode.TextDocument,
): Promise<vscode.Diagnostic[] | undefined> {
  const noted = noteVersion(document);
  function* check(): Steps<vscode.Diagnostic[]> {
    assertUnchanged(noted);
    return yield* diagnose(document);
  }
  const length = await runInBackground(
    document,
    inOneStep(() => getLazyText(document).length),
  );
  if (length && length > LARGE_LENGTH)
    await new Promise((resume) => setTimeout(resume, LARGE_DELAY_MS));
  return runInBackground(document, check());
}

function watchDocuments(): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('mece');
  const debouncer = new Debouncer(refresh);
  let shown = new Set<vscode.TextDocument>();

  const isWanted = (document: vscode.TextDocument): boolean =>
    shown.has(document) && isEnabled('diagnostics', document);

  async function refresh(document: vscode.TextDocument): Promise<void> {
    const diagnostics = isWanted(document) ? await diagnoseInBackground(document) : [];
    // No result means that the document has changed, which schedules another refresh.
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
    registerCommands({ 'mece.checkDocument': () => checkDocument(publish) }),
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
