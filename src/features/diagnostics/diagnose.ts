// Turns a document's findings into diagnostics.
import * as vscode from 'vscode';
import type { ProblemCode } from '../../codec';
import { findConflicts } from '../../codec/file/conflicts';
import { judgeDocument, prepareToJudge } from '../../editor/document/judge';
import { declaresMece } from '../../editor/document/stated';
import { getLazyText, toRange } from '../../editor/document/text';
import { createBackgroundPacer, runPaced } from '../../editor/pacing';
import { revealInvisible } from '../../editor/wording/literal';
import { describeProblem } from '../../editor/wording/problems';
import { listFindings, type Finding } from '../../recognition/findings';
import { SOURCE } from './names';

export const CONFLICT_CODE = 'merge-conflict';
export const TOO_MANY_CODE = 'too-many-problems';
/** Publishing cannot be done in slices, and many more than this would take longer than a frame. */
export const MAX_PROBLEMS = 100;

/** The problems that lose data. The others decode as their writer meant, or stay as they are. */
const WARNINGS: readonly ProblemCode[] = [
  'invalid-sequence',
  'lone-surrogate',
  'misplaced-signature',
];

/** Checking a document this large competes with VS Code's drawing of it, so the check waits. */
const LARGE_LENGTH = 2_000_000;
const LARGE_DELAY_MS = 1000;

/** Like `diagnose`, for a check that nobody has asked for. */
export async function diagnoseInBackground(
  document: vscode.TextDocument,
): Promise<vscode.Diagnostic[] | undefined> {
  const { version } = document;
  await runPaced(prepareToJudge(document), createBackgroundPacer());
  if (getLazyText(document).length > LARGE_LENGTH) {
    await new Promise((resume) => setTimeout(resume, LARGE_DELAY_MS));
  }
  return document.version === version && !document.isClosed ? diagnose(document) : undefined;
}

/** Resolves to undefined if the document changes before it is done. */
export async function diagnose(
  document: vscode.TextDocument,
): Promise<vscode.Diagnostic[] | undefined> {
  const { version } = document;
  const pace = createBackgroundPacer();
  const isStale = (): boolean => document.version !== version || document.isClosed;
  await runPaced(prepareToJudge(document), pace);
  const judgement = judgeDocument(document);
  const conflicts = declaresMece(document)
    ? await runPaced(findConflicts(getLazyText(document)), pace)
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
        createDiagnostic(
          toRange(document, span),
          CONFLICT_CODE,
          message,
          vscode.DiagnosticSeverity.Error,
        ),
      );
  }

  const sure: vscode.Diagnostic[] = [];
  const hints: vscode.Diagnostic[] = [];
  for (const finding of listFindings(getLazyText(document), judgement)) {
    if (finding?.isSure && sure.length === MAX_PROBLEMS) {
      const message = `Only the first ${MAX_PROBLEMS} problems are shown. More follow.`;
      const { Information } = vscode.DiagnosticSeverity;
      sure.push(createDiagnostic(toRange(document, finding), TOO_MANY_CODE, message, Information));
      break;
    }
    const list = finding?.isSure ? sure : hints;
    if (finding && list.length < MAX_PROBLEMS) list.push(toDiagnostic(document, finding));
    await pace();
    if (isStale()) return undefined;
  }
  return [...sure, ...hints];
}

function toDiagnostic(document: vscode.TextDocument, finding: Finding): vscode.Diagnostic {
  const { code, cause, start, end, scheme, isSure } = finding;
  const { Warning, Information, Hint } = vscode.DiagnosticSeverity;
  const message = describeProblem(cause, getLazyText(document).slice(start, end), scheme, quote);
  const severity = WARNINGS.includes(code) ? Warning : Information;
  return createDiagnostic(toRange(document, finding), code, message, isSure ? severity : Hint);
}

function quote(text: string): string {
  return `"${revealInvisible(text)}"`;
}

function createDiagnostic(
  range: vscode.Range,
  code: string,
  message: string,
  severity: vscode.DiagnosticSeverity,
): vscode.Diagnostic {
  return Object.assign(new vscode.Diagnostic(range, message, severity), { code, source: SOURCE });
}
