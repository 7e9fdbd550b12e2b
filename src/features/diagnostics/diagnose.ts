// Checks a document, in slices of time, and lists its diagnostics.
import type * as vscode from 'vscode';
import { findConflicts } from '../../codec/file/conflicts';
import { judgeDocument, prepareToJudge } from '../../editor/document/judge';
import { declaresMece } from '../../editor/document/stated';
import { getLazyText } from '../../editor/document/text';
import { createBackgroundPacer, runPaced } from '../../editor/pacing';
import { listFindings, type Finding } from '../../recognition/findings';

/** Publishing cannot be done in slices, and many more than this would take longer than a frame. */
export const MAX_PROBLEMS = 100;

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
    const { describeConflict } = await import('./describe');
    return isStale()
      ? undefined
      : conflicts.slice(0, MAX_PROBLEMS).map((span) => describeConflict(document, span));
  }

  const sure: Finding[] = [];
  const hints: Finding[] = [];
  let firstLeftOut: Finding | undefined;
  for (const finding of listFindings(getLazyText(document), judgement)) {
    if (finding?.isSure && sure.length === MAX_PROBLEMS) {
      firstLeftOut = finding;
      break;
    }
    const list = finding?.isSure ? sure : hints;
    if (finding && list.length < MAX_PROBLEMS) list.push(finding);
    await pace();
    if (isStale()) return undefined;
  }
  if (sure.length + hints.length === 0) return [];

  const { describeFinding, describeTooMany } = await import('./describe');
  const diagnostics: vscode.Diagnostic[] = [];
  for (const finding of [...sure, ...hints]) {
    await pace();
    if (isStale()) return undefined;
    diagnostics.push(describeFinding(document, finding));
  }
  if (firstLeftOut)
    diagnostics.splice(MAX_PROBLEMS, 0, describeTooMany(document, firstLeftOut, MAX_PROBLEMS));
  return diagnostics;
}
