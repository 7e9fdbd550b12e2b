// Shows why the active document is read as MECE, in the status bar's language status item.
import * as vscode from 'vscode';
import { inOneStep } from '../../text/steps';
import { classifyDocument, onDidChangeChecked } from '../../editor/document/classify-document';
import { runInBackground } from '../../editor/document/version';
import { Debouncer } from '../../editor/pacing';
import { getProfileName, onDidChangeSettings } from '../../editor/settings';
import { toSafeLabel } from '../../editor/wording/literal';
import { DIAGNOSTIC_SOURCE } from '../../editor/wording/problems';

export function registerStatus(): vscode.Disposable {
  let item: vscode.LanguageStatusItem | undefined;

  async function show(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    const status =
      document &&
      (await runInBackground(
        document,
        inOneStep(() => describeStatus(document)),
      ));
    if (document !== vscode.window.activeTextEditor?.document) return;
    if (!status) {
      item?.dispose();
      item = undefined;
      return;
    }
    // A selector cannot name a single document, so the item exists only while that one is active.
    item ??= vscode.languages.createLanguageStatusItem('mece.status', '*');
    const command = { title: 'Select Profile', command: 'mece.selectProfile' };
    Object.assign(item, { name: 'MECE', command, ...status });
  }

  const debouncer = new Debouncer<void>(show);
  const showSoon = (): void => debouncer.schedule();
  showSoon();
  return vscode.Disposable.from(
    { dispose: () => item?.dispose() },
    debouncer,
    vscode.window.onDidChangeActiveTextEditor(show),
    onDidChangeSettings(showSoon),
    onDidChangeChecked(showSoon),
    vscode.languages.onDidChangeDiagnostics(showSoon),
    // This also fires when the language of an open document changes.
    vscode.workspace.onDidOpenTextDocument(showSoon),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document === vscode.window.activeTextEditor?.document) showSoon();
    }),
  );
}

/** Returns the language status of a document, or undefined if it has no MECE worth reporting. */
function describeStatus(
  document: vscode.TextDocument,
): { text: string; detail: string } | undefined {
  const classification = classifyDocument(document);
  const { scheme, written = [] } = classification;
  const reasons = {
    signature: 'The document starts with a signature',
    language: `"${document.languageId}" is listed in mece.languages`,
    request: 'You ran Read Document as MECE',
    evidence: 'The whole document looks encoded',
  };
  const isReported = vscode.languages
    .getDiagnostics(document.uri)
    .some(
      ({ source, severity }) =>
        source === DIAGNOSTIC_SOURCE && severity !== vscode.DiagnosticSeverity.Hint,
    );

  let why = classification.kind === 'whole' ? reasons[classification.reason] : undefined;
  if (written.length > 0) why ??= 'You encoded part of the document';
  if (isReported) why ??= 'Part of the document looks encoded';
  const profile = String(getProfileName(document));
  return why === undefined
    ? undefined
    : { text: toSafeLabel(`MECE: ${scheme.name}, profile "${profile}"`), detail: toSafeLabel(why) };
}
