// Turns a document's findings into diagnostics.
import * as vscode from 'vscode';
import type { ProblemCode } from '../../codec';
import { findConflicts } from '../../codec/file/conflicts';
import { judge, prepareToJudge } from '../../editor/document/judgement';
import { declaresMece } from '../../editor/document/stated';
import { rangeOf, textOf } from '../../editor/document/text';
import { createBackgroundPacer, paced } from '../../editor/pacing';
import { visible } from '../../editor/wording/literal';
import { describeProblem } from '../../editor/wording/problems';
import { findingsIn, type Finding } from '../../recognition/findings';
import { SOURCE } from './names';

export const CONFLICT_CODE = 'merge-conflict';
export const CAP_CODE = 'too-many-problems';
/** Publishing cannot be done in slices, and many more than this would take longer than a frame. */
export const MAX_PROBLEMS = 100;

/** These lose data; the others decode as their writer meant, or stay as they are. */
const WARNINGS: readonly ProblemCode[] = [
  'invalid-sequence',
  'lone-surrogate',
  'misplaced-signature',
];

/** Resolves to undefined if the document changes before it is done. */
export async function diagnose(
  document: vscode.TextDocument,
): Promise<vscode.Diagnostic[] | undefined> {
  const { version } = document;
  const pace = createBackgroundPacer();
  const isStale = (): boolean => document.version !== version || document.isClosed;
  await paced(prepareToJudge(document), pace);
  const judgement = judge(document);
  const conflicts = declaresMece(document)
    ? await paced(findConflicts(textOf(document)), pace)
    : [];
  await pace();
  if (isStale()) return undefined;
  // The markers break the soft breaks around them, so other problems would only mislead.
  if (conflicts.length > 0) {
    const message =
      'Merge conflict: these markers are no part of the data. Resolve the conflict before decoding.';
    return conflicts
      .slice(0, MAX_PROBLEMS)
      .map((span) =>
        create(rangeOf(document, span), CONFLICT_CODE, message, vscode.DiagnosticSeverity.Error),
      );
  }

  const sure: vscode.Diagnostic[] = [];
  const hints: vscode.Diagnostic[] = [];
  for (const finding of findingsIn(textOf(document), judgement)) {
    if (finding?.isSure && sure.length === MAX_PROBLEMS) {
      const message = `Only the first ${MAX_PROBLEMS} problems are shown. More follow.`;
      const { Information } = vscode.DiagnosticSeverity;
      sure.push(create(rangeOf(document, finding), CAP_CODE, message, Information));
      break;
    }
    const list = finding?.isSure ? sure : hints;
    if (finding && list.length < MAX_PROBLEMS) list.push(diagnosticFor(document, finding));
    await pace();
    if (isStale()) return undefined;
  }
  return [...sure, ...hints];
}

function diagnosticFor(document: vscode.TextDocument, finding: Finding): vscode.Diagnostic {
  const { code, cause, start, end, scheme, isSure } = finding;
  const { Warning, Information, Hint } = vscode.DiagnosticSeverity;
  const message = describeProblem(cause, textOf(document).slice(start, end), scheme, quote);
  const severity = WARNINGS.includes(code) ? Warning : Information;
  return create(rangeOf(document, finding), code, message, isSure ? severity : Hint);
}

function quote(text: string): string {
  return `"${visible(text)}"`;
}

function create(
  range: vscode.Range,
  code: string,
  message: string,
  severity: vscode.DiagnosticSeverity,
): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(range, message, severity), { code, source: SOURCE });
}
