// Stops work on a document when the document is edited or closed.
import * as vscode from 'vscode';
import type { Steps } from '../../text/steps';
import { Refusal } from '../messages';
import { createBackgroundPacer, runPaced, type Pause } from '../pacing';

const LINES_PER_STEP = 5000;

/** A document, and the version that it had when its text was read. */
export interface DocumentVersion {
  readonly document: vscode.TextDocument;
  readonly version: number;
}

export class DocumentChangedError extends Refusal {
  constructor() {
    super('The document changed in the meantime, so nothing was done. Try again.');
  }
}

export function noteVersion(document: vscode.TextDocument): DocumentVersion {
  return { document, version: document.version };
}

export function hasChanged({ document, version }: DocumentVersion): boolean {
  return document.version !== version || document.isClosed;
}

/** @throws DocumentChangedError */
export function assertUnchanged(noted: DocumentVersion): void {
  if (hasChanged(noted)) throw new DocumentChangedError();
}

/** Whether an error only says that work was cancelled, or overtaken by an edit. */
export function isInterruption(error: unknown): boolean {
  return error instanceof DocumentChangedError || error instanceof vscode.CancellationError;
}

/** @throws DocumentChangedError */
export function runWhileUnchanged<Result>(
  noted: DocumentVersion,
  steps: Steps<Result>,
  pause: Pause,
): Promise<Result> {
  assertUnchanged(noted);
  return runPaced(steps, async (done) => {
    await pause(done);
    assertUnchanged(noted);
  });
}

/**
 * Runs work that nobody waits for, in short slices of time.
 * @returns Undefined if the document changed first, or the token was cancelled.
 */
export async function runInBackground<Result>(
  document: vscode.TextDocument,
  steps: Steps<Result>,
  token?: vscode.CancellationToken,
): Promise<Result | undefined> {
  function* prepareAndRun(): Steps<Result> {
    // VS Code computes an offset by adding up the lengths of all the lines before it, and caches
    // the sums. In a long document, doing that at once would block.
    for (let line = 0; line < document.lineCount; line += LINES_PER_STEP) {
      document.offsetAt(new vscode.Position(line, 0));
      yield 0;
    }
    return yield* steps;
  }
  try {
    const pause = createBackgroundPacer(token);
    return await runWhileUnchanged(noteVersion(document), prepareAndRun(), pause);
  } catch (error) {
    if (isInterruption(error)) return undefined;
    throw error;
  }
}
