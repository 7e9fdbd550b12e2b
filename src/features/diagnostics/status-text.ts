import * as vscode from 'vscode';
import { judgeDocument, prepareToJudge } from '../../editor/document/judge';
import { createBackgroundPacer, runPaced } from '../../editor/pacing';
import { getProfileName } from '../../editor/settings';
import { toSafeLabel } from '../../editor/wording/literal';
import { SOURCE } from './names';

/** What the language status says of a document, or undefined if it holds no MECE to speak of. */
export async function describeStatus(
  document: vscode.TextDocument,
): Promise<{ text: string; detail: string } | undefined> {
  await runPaced(prepareToJudge(document), createBackgroundPacer());
  const { scheme, reason, written = [] } = judgeDocument(document);
  const reasons = {
    signature: 'it starts with a signature',
    language: `${document.languageId} is in mece.languages`,
    request: 'you ran Check Document',
    evidence: 'all of it looks encoded',
  };
  const isReported = vscode.languages
    .getDiagnostics(document.uri)
    .some(
      ({ source, severity }) => source === SOURCE && severity !== vscode.DiagnosticSeverity.Hint,
    );

  let why = reason && reasons[reason];
  if (written.length > 0) why ??= 'part of it was encoded here';
  if (isReported) why ??= 'part of it looks encoded';
  const profile = String(getProfileName(document));
  return why === undefined
    ? undefined
    : { text: toSafeLabel(`MECE: ${scheme.name}, profile ${profile}`), detail: toSafeLabel(why) };
}
