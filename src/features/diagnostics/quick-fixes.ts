import * as vscode from 'vscode';
import { scanText } from '../../codec/decode/scanner';
import { DISPLACED_REACH } from '../../codec/format/sidebands';
import { READ_BACK_REACH } from '../../conversion/rewrite/read-back';
import { runToEnd, type Steps } from '../../text/steps';
import { compareStarts } from '../../text/span';
import { changeSetting, type ChangedSetting } from '../../editor/change-setting';
import { registerCommands } from '../../editor/command';
import {
  declaresMece,
  classifyDocument,
  readDocumentSignature,
  setChecked,
} from '../../editor/document/classify-document';
import { findStringAt } from '../../editor/document/string-at';
import { Excerpt, getEol, getLazyText } from '../../editor/document/text';
import { runInBackground } from '../../editor/document/version';
import { toTextEdits, writeEdits } from '../../editor/editing/apply-edit';
import { takeDocumentSnapshot } from '../../editor/editing/snapshot';
import { createLink, IGNORE_COMMAND } from '../../editor/editing/string-links';
import { notify, Refusal } from '../../editor/messages';
import { runWithProgress } from '../../editor/progress';
import { DIAGNOSTIC_SOURCE } from '../../editor/wording/problems';
import { getMeceLanguages } from '../../editor/settings';
import { findCause, type Cause } from '../../recognition/causes';
import type { EncodedString } from '../../recognition/encoded-string';
import { listFindings } from '../../recognition/findings';
import { CONFLICT_CODE, diagnose, TOO_MANY_CODE } from './diagnose';
import { fixProblems, REMEDIES, type Remedy } from './remedies';

// A leading underscore marks a command as internal.
const FIX_ALL = '_mece.fixAll';
const STOP_CHECKING = '_mece.stopChecking';

const TITLES: Record<Remedy, readonly [one: string, all: string]> = {
  escape: ['Keep the text by escaping it', 'Escape'],
  remove: ['Remove the sequence', 'Remove'],
  rewrite: ['Rewrite with 2 symbols', 'Rewrite'],
  repair: ['Repair the soft break', 'Repair'],
};

const PLURALS: Record<Cause, string> = {
  'invalid-sequence': 'invalid sequences',
  'out-of-range': 'out-of-range sequences',
  overlong: 'overlong sequences',
  'lone-surrogate': 'lone surrogates',
  'converted-soft-break': 'converted soft breaks',
  'displaced-soft-break': 'damaged soft breaks',
  'misplaced-signature': 'misplaced signatures',
};

export function registerQuickFixes(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerCodeActionsProvider(
      '*',
      { provideCodeActions },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
    registerCommands({ [FIX_ALL]: fixDocument, [STOP_CHECKING]: stopChecking }),
  );
}

function provideCodeActions(
  document: vscode.TextDocument,
  range: vscode.Range,
  context: vscode.CodeActionContext,
): vscode.CodeAction[] {
  // Only one problem gets fixes, since the fixes of several would have the same titles.
  const ours = context.diagnostics.filter(({ source }) => source === DIAGNOSTIC_SOURCE);
  const diagnostic = ours.find(({ range: { end } }) => end.isAfter(range.start)) ?? ours.at(-1);
  if (!diagnostic || diagnostic.code === CONFLICT_CODE) return [];

  const stop = createCommandAction(
    `Stop checking ${document.languageId} files`,
    STOP_CHECKING,
    document,
  );
  // A diagnostic may be out of date while the user types, so its string is looked up again.
  const lastSymbol = document.offsetAt(diagnostic.range.end) - 1;
  const string =
    classifyDocument(document).kind === 'whole' ? undefined : findStringAt(document, lastSymbol);
  const link = createLink(document, document.positionAt(lastSymbol));
  const notMece = string ? [createCommandAction('Not MECE', IGNORE_COMMAND, ...link)] : [];
  const actions = [...createFixes(document, diagnostic, string), ...notMece, stop];
  for (const action of actions) action.diagnostics = [diagnostic];
  return actions;
}

function createFixes(
  document: vscode.TextDocument,
  diagnostic: vscode.Diagnostic,
  string: EncodedString | undefined,
): vscode.CodeAction[] {
  const { scheme } = string ?? classifyDocument(document);
  const excerpt = new Excerpt(
    document,
    diagnostic.range,
    DISPLACED_REACH + READ_BACK_REACH,
    string,
  );
  const { problems } = scanText(excerpt.text, scheme, readDocumentSignature(document)?.content);
  const problem = problems.find(({ end }) => end === excerpt.focus.end);
  if (!problem) return [];
  const cause = findCause(excerpt.text, problem, scheme);

  const actions = REMEDIES[cause].flatMap((remedy, index) =>
    runToEnd(fixProblems(excerpt.text, [{ ...problem, scheme }], remedy, getEol(document))).map(
      (edit) => {
        const action = new vscode.CodeAction(TITLES[remedy][0], vscode.CodeActionKind.QuickFix);
        action.edit = new vscode.WorkspaceEdit();
        action.edit.replace(document.uri, excerpt.toRange(edit), edit.text);
        action.isPreferred = index === 0;
        return action;
      },
    ),
  );

  // In an ordinary document a problem may be a false alarm, so there is no fix for all at once.
  if (classifyDocument(document).kind === 'strings') return actions;
  const similar = vscode.languages
    .getDiagnostics(document.uri)
    .filter(
      ({ source, code }) =>
        source === DIAGNOSTIC_SOURCE && (code === problem.code || code === TOO_MANY_CODE),
    );
  for (const remedy of similar.length > 1 ? REMEDIES[cause] : []) {
    const title = `${TITLES[remedy][1]} all ${PLURALS[cause]} in this file`;
    actions.push(createCommandAction(title, FIX_ALL, document, cause, remedy));
  }
  return actions;
}

function createCommandAction(
  title: string,
  command: string,
  ...args: unknown[]
): vscode.CodeAction {
  const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
  action.command = { title, command, arguments: args };
  return action;
}

/** Fixes all of the document's problems that have the given cause. */
async function fixDocument(
  document: vscode.TextDocument,
  cause: Cause,
  remedy: Remedy,
): Promise<void> {
  const snapshot = await takeDocumentSnapshot(document);
  function* fixAll(): Steps<vscode.TextEdit[]> {
    const findings = (yield* listFindings(getLazyText(document), classifyDocument(document)))
      .filter((finding) => finding.cause === cause)
      .sort(compareStarts);
    const edits = yield* fixProblems(document.getText(), findings, remedy, getEol(document));
    return yield* toTextEdits(document, edits);
  }
  const edits = await runWithProgress('Fixing', snapshot, fixAll());
  if (edits.length === 0)
    throw new Refusal(
      'Nothing was changed, because no problem of this kind can be fixed automatically.',
    );
  await writeEdits(snapshot, edits);
}

/**
 * Stops diagnostics for a language: by removing it from `mece.languages` if the user listed it
 * there, and otherwise by turning diagnostics off for it.
 */
async function stopChecking(document: vscode.TextDocument): Promise<void> {
  const { languageId } = document;
  const languages = getMeceLanguages(document);
  const changes: (ChangedSetting & { what: string })[] = [];
  let isStillChecked = true;
  try {
    if (languages.includes(languageId) && !declaresMece(document)) {
      const others = languages.filter((language) => language !== languageId);
      const what = `Removed "${languageId}" from mece.languages`;
      changes.push({ what, ...(await changeSetting('languages', others, document)) });
      setChecked(document, false);
      // The text may still get diagnostics because it looks encoded.
      isStillChecked = (await runInBackground(document, diagnose(document)))?.length !== 0;
    }
    if (isStillChecked) {
      const changed = await changeSetting('diagnostics.enabled', false, document, {
        isForLanguage: true,
      });
      changes.push({ what: 'Turned off mece.diagnostics.enabled', ...changed });
    }
  } finally {
    const message = changes.map(({ what, place }) => `${what} in ${place}.`).join(' ');
    async function run(): Promise<void> {
      for (const { undo } of changes.toReversed()) await undo();
    }
    if (message) notify('Information', message, { label: 'Undo', run });
  }
}
