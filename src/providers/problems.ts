// Turns a document's problems into diagnostics.
import * as vscode from 'vscode';
import type { Problem, ProblemCode } from '../codec';
import { Scanner } from '../codec/scanner';
import { readingProfile } from '../editor/judgement';
import { paced } from '../editor/pacing';
import { chunksOf } from '../editor/reading';
import { visible } from '../text/literal';
import { describeProblem } from '../text/problems';

export const SOURCE = 'MECE';
export const CAP_CODE = 'too-many-problems';
/** Publishing cannot be done in slices, and many more than this would take longer than a frame. */
export const MAX_PROBLEMS = 100;

/** These lose data; the others decode as their writer meant, or stay as they are. */
const WARNINGS: readonly ProblemCode[] = ['invalid-sequence', 'lone-surrogate'];

/** Resolves to undefined if the document changes before it is done. */
export async function diagnose(
  document: vscode.TextDocument,
): Promise<vscode.Diagnostic[] | undefined> {
  const { version } = document;
  const { scheme } = readingProfile(document);
  const problems: Problem[] = [];
  const scanner = new Scanner(scheme, { problem: (problem) => problems.push(problem) });
  for await (const chunk of paced(chunksOf(document))) {
    scanner.write(chunk);
    if (problems.length > MAX_PROBLEMS) break;
  }
  if (problems.length <= MAX_PROBLEMS) scanner.write('', true);

  const diagnostics: vscode.Diagnostic[] = [];
  for await (const { code, start, end } of paced(problems.slice(0, MAX_PROBLEMS + 1))) {
    if (document.version !== version) break;
    const range = new vscode.Range(document.positionAt(start), document.positionAt(end));
    // A range cannot start inside a CRLF, so it may hold one more than the sequence.
    const symbols = document.getText(range).slice(start - end);
    diagnostics.push(
      diagnostics.length < MAX_PROBLEMS
        ? create(range, code, describeProblem(code, symbols, scheme, quote))
        : create(
            range,
            CAP_CODE,
            `Only the first ${MAX_PROBLEMS} problems are shown. More follow.`,
          ),
    );
  }
  return document.version === version ? diagnostics : undefined;
}

function quote(text: string): string {
  return `"${visible(text)}"`;
}

function create(range: vscode.Range, code: string, message: string): vscode.Diagnostic {
  const { Warning, Information } = vscode.DiagnosticSeverity;
  const severity = WARNINGS.some((warning) => warning === code) ? Warning : Information;
  return Object.assign(new vscode.Diagnostic(range, message, severity), { code, source: SOURCE });
}
