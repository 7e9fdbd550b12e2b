// Checks a document, and creates its diagnostics.
import * as vscode from 'vscode';
import type { ProblemCode } from '../../codec/errors';
import { findConflicts } from '../../codec/file/conflicts';
import type { Steps } from '../../text/steps';
import type { Span } from '../../text/span';
import { declaresMece, classifyDocument } from '../../editor/document/classify-document';
import { getLazyText, toRange } from '../../editor/document/text';
import { revealInvisible } from '../../editor/wording/literal';
import { describeProblem, DIAGNOSTIC_SOURCE } from '../../editor/wording/problems';
import { listFindings, type Finding } from '../../recognition/findings';

export const CONFLICT_CODE = 'merge-conflict';
export const TOO_MANY_CODE = 'too-many-problems';

/** Diagnostics are published in one call, and many more than this would take over a frame. */
export const MAX_PROBLEMS = 100;

/** The problems that lose data. The others decode as intended, or are left unchanged. */
const WARNINGS: readonly ProblemCode[] = [
  'invalid-sequence',
  'lone-surrogate',
  'misplaced-signature',
];

export function* diagnose(document: vscode.TextDocument): Steps<vscode.Diagnostic[]> {
  const text = getLazyText(document);
  const conflicts = declaresMece(document) ? yield* findConflicts(text) : [];
  // Conflict markers damage the soft breaks around them, so other problems would be misleading.
  if (conflicts.length > 0)
    return conflicts.slice(0, MAX_PROBLEMS).map((span) => describeConflict(document, span));

  const findings = yield* listFindings(text, classifyDocument(document), MAX_PROBLEMS + 1);
  const sure = findings.filter(({ isSure }) => isSure);
  const uncertain = findings.filter(({ isSure }) => !isSure).slice(0, MAX_PROBLEMS);
  const diagnostics: vscode.Diagnostic[] = [];
  for (const finding of [...sure, ...uncertain]) {
    const isOverLimit = finding === sure[MAX_PROBLEMS];
    diagnostics.push((isOverLimit ? describeTooMany : describeFinding)(document, finding));
    yield 1;
  }
  return diagnostics;
}

function describeConflict(document: vscode.TextDocument, span: Span): vscode.Diagnostic {
  const message =
    'Merge conflict: these markers are not part of the encoded data. Resolve the conflict before decoding.';
  const { Error } = vscode.DiagnosticSeverity;
  return createDiagnostic(toRange(document, span), CONFLICT_CODE, message, Error);
}

/** @param next The first problem that is not shown. */
function describeTooMany(document: vscode.TextDocument, next: Span): vscode.Diagnostic {
  const message = `Only the first ${MAX_PROBLEMS} problems are shown. Fix them to see the rest.`;
  const { Information } = vscode.DiagnosticSeverity;
  return createDiagnostic(toRange(document, next), TOO_MANY_CODE, message, Information);
}

function describeFinding(document: vscode.TextDocument, finding: Finding): vscode.Diagnostic {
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
  return Object.assign(new vscode.Diagnostic(range, message, severity), {
    code,
    source: DIAGNOSTIC_SOURCE,
  });
}
