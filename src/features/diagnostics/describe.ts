// Words the diagnostics. Most documents have none, so this is loaded with the first one.
import * as vscode from 'vscode';
import type { ProblemCode } from '../../codec';
import type { Span } from '../../codec/strings/span';
import { getLazyText, toRange } from '../../editor/document/text';
import { revealInvisible } from '../../editor/wording/literal';
import { describeProblem } from '../../editor/wording/problems';
import type { Finding } from '../../recognition/findings';
import { CONFLICT_CODE, SOURCE, TOO_MANY_CODE } from './names';

/** The problems that lose data. The others decode as their writer meant, or stay as they are. */
const WARNINGS: readonly ProblemCode[] = [
  'invalid-sequence',
  'lone-surrogate',
  'misplaced-signature',
];

export function describeConflict(document: vscode.TextDocument, span: Span): vscode.Diagnostic {
  const message =
    'Merge conflict: these markers are no part of the data. Resolve the conflict before decoding.';
  const { Error } = vscode.DiagnosticSeverity;
  return createDiagnostic(toRange(document, span), CONFLICT_CODE, message, Error);
}

/** @param next The first problem that is not shown. */
export function describeTooMany(
  document: vscode.TextDocument,
  next: Span,
  shown: number,
): vscode.Diagnostic {
  const message = `Only the first ${shown} problems are shown. More follow.`;
  const { Information } = vscode.DiagnosticSeverity;
  return createDiagnostic(toRange(document, next), TOO_MANY_CODE, message, Information);
}

export function describeFinding(
  document: vscode.TextDocument,
  finding: Finding,
): vscode.Diagnostic {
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
