import * as vscode from 'vscode';
import { judge, prepareToJudge } from '../../editor/document/judgement';
import { createBackgroundPacer, paced } from '../../editor/pacing';
import { profileName } from '../../editor/settings';
import { label } from '../../editor/wording/literal';
import { SOURCE } from './names';

/** What the language status says of a document, or undefined if it holds no MECE to speak of. */
export async function describeStatus(
  document: vscode.TextDocument,
): Promise<{ text: string; detail: string } | undefined> {
  await paced(prepareToJudge(document), createBackgroundPacer());
  const { scheme, reason, written = [] } = judge(document);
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
  const profile = String(profileName(document));
  return why === undefined
    ? undefined
    : { text: label(`MECE: ${scheme.name}, profile ${profile}`), detail: label(why) };
}
