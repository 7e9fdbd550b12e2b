// Every notification goes through here, as any may quote a file name or a setting.
import * as vscode from 'vscode';
import { label } from './wording/literal';

/** Stops a command, with a message that says why and what to do next. */
export class Refusal extends Error {}

export interface Offer {
  readonly label: string;
  readonly run: () => Thenable<unknown>;
}

type Severity = 'Information' | 'Warning' | 'Error';

/**
 * Does not wait: a notification can stay open long after its command is done.
 * Do Not Disturb hides all but errors, so a loss is an error, and a warning is mentioned too.
 */
export function tell(severity: Severity, message: string, offer?: Offer): void {
  if (severity === 'Warning') mention(message);
  vscode.window[`show${severity}Message`](label(message), ...(offer ? [offer.label] : []))
    .then((choice) => choice && offer?.run())
    .then(undefined, (error: unknown) => {
      if (!(error instanceof vscode.CancellationError)) tell('Error', describeError(error));
    });
}

/** Notes a success that cannot be seen in the editor, without a notification to close. */
export function mention(message: string): void {
  vscode.window.setStatusBarMessage(label(message), 5000);
}

/**
 * Asks in a dialog, as a notification may be hidden or time out while the work waits for it.
 * @throws CancellationError if the user presses Cancel.
 */
export async function ask<Choice extends string>(
  question: string,
  ...choices: Choice[]
): Promise<Choice> {
  const choice = await vscode.window.showWarningMessage(
    label(question),
    { modal: true },
    ...choices,
  );
  if (choice === undefined) throw new vscode.CancellationError();
  return choice;
}

export function openSetting(key: string): Offer {
  return {
    label: 'Open Setting',
    run: () => vscode.commands.executeCommand('workbench.action.openSettings', key),
  };
}

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
