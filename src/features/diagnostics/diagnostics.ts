// Decides which documents get diagnostics, and when.
import * as vscode from 'vscode';
import { registerCommand } from '../../editor/command';
import { PREVIEW_SCHEME } from '../../editor/document/facts';
import { setChecked } from '../../editor/document/judgement';
import { activeSnapshot } from '../../editor/editing/targets';
import { openSetting, Refusal, tell } from '../../editor/messages';
import { Debouncer } from '../../editor/pacing';
import { isEnabled, onDidChangeSettings } from '../../editor/settings';
import { documentsInTabs } from '../../editor/tabs';
import { count } from '../../editor/wording/numbers';
import { diagnose, MAX_PROBLEMS } from './diagnose';

/** Copies and logs, which the user cannot mend. */
const SKIPPED_SCHEMES = ['git', 'output', PREVIEW_SCHEME];

export function registerDiagnostics(): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('mece');
  const debouncer = new Debouncer(refresh);
  let shown = new Set<vscode.TextDocument>();

  const isWanted = (document: vscode.TextDocument): boolean =>
    shown.has(document) && isEnabled('diagnostics', document);

  async function refresh(document: vscode.TextDocument): Promise<void> {
    publish(document, isWanted(document) ? await diagnose(document) : []);
  }

  /** With no diagnostics the document has changed, and that change brings a refresh of its own. */
  function publish(document: vscode.TextDocument, diagnostics?: vscode.Diagnostic[]): void {
    if (!diagnostics || !shown.has(document)) return;
    if (diagnostics.length > 0 && isWanted(document)) collection.set(document.uri, diagnostics);
    else if (collection.has(document.uri)) collection.delete(document.uri);
  }

  function followTabs(): void {
    const before = shown;
    shown = new Set(documentsInTabs().filter(({ uri }) => !SKIPPED_SCHEMES.includes(uri.scheme)));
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

  async function checkDocument(): Promise<void> {
    const { document } = activeSnapshot();
    setChecked(document, true);
    const diagnostics = await diagnose(document);
    if (!diagnostics) throw new Refusal('The document changed during the check. Run it again.');
    publish(document, diagnostics);
    reportCheck(diagnostics.length, document, isWanted(document));
  }

  followTabs();
  return vscode.Disposable.from(
    collection,
    debouncer,
    registerCommand('mece.checkDocument', checkDocument),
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

function reportCheck(found: number, document: vscode.TextDocument, published: boolean): void {
  const problems =
    found > MAX_PROBLEMS ? `more than ${MAX_PROBLEMS} problems` : count(found, 'problem');
  const message = `Read as MECE, this document has ${found === 0 ? 'no problems' : problems}.`;
  if (found > 0 && published) {
    tell('Information', message, {
      label: 'Show Problems',
      run: () => vscode.commands.executeCommand('workbench.actions.view.problems'),
    });
  } else if (found > 0 && !isEnabled('diagnostics', document)) {
    const setting = openSetting('mece.diagnostics.enabled');
    tell('Information', `${message} Turn diagnostics on to see where.`, setting);
  } else {
    tell('Information', message);
  }
}
