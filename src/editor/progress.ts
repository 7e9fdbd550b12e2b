import * as vscode from 'vscode';
import type { Steps } from '../text/steps';
import { runWhileUnchanged, type DocumentVersion } from './document/version';
import { createPacer, type Pause } from './pacing';
import { toSafeLabel } from './wording/literal';

/** Progress is shown only after this long, so that quick work does not flash a notification. */
const QUIET_MS = 400;

/**
 * Runs a command's work on a document, in slices of time.
 * @throws CancellationError, or DocumentChangedError.
 */
export function runWithProgress<Result>(
  title: string,
  noted: DocumentVersion,
  steps: Steps<Result>,
): Promise<Result> {
  return withProgress(title, (pause) => runWhileUnchanged(noted, steps, pause));
}

/**
 * Runs work with a progress notification that has a Cancel button.
 * @throws CancellationError from `pause`, once the user or `callerToken` has cancelled.
 */
export async function withProgress<Result>(
  title: string,
  work: (pause: Pause) => Promise<Result>,
  callerToken?: vscode.CancellationToken,
): Promise<Result> {
  const pace = createPacer(callerToken);
  let bar: vscode.Progress<{ increment: number }> | undefined;
  let token: vscode.CancellationToken | undefined;
  let shownPercent = 0;

  const result = work(async (done) => {
    await pace();
    if (token?.isCancellationRequested) throw new vscode.CancellationError();
    const increment = Math.floor(done * 100) - shownPercent;
    if (!bar || increment <= 0) return;
    bar.report({ increment });
    shownPercent += increment;
  });

  const timer = setTimeout(() => {
    const location = vscode.ProgressLocation.Notification;
    void vscode.window.withProgress(
      { location, title: toSafeLabel(title), cancellable: true },
      (...given) => {
        [bar, token] = given;
        return Promise.allSettled([result]);
      },
    );
  }, QUIET_MS);
  return result.finally(() => clearTimeout(timer));
}
