// Every notification goes through here, as any may quote a file name or a setting.
import * as vscode from 'vscode';
import { label } from '../text/literal';

/** Stops a command, with a message that says why and what to do next. */
export class Refusal extends Error {}

export interface Offer {
  readonly label: string;
  readonly run: () => Thenable<unknown>;
}

type Severity = 'Information' | 'Warning' | 'Error';

/** Does not wait: a notification can stay open long after its command is done. */
export function tell(severity: Severity, message: string, offer?: Offer): void {
  show(severity, message, offer ? [offer.label] : [])
    .then((choice) => choice && offer?.run())
    .then(undefined, (error: unknown) => tell('Error', describeError(error)));
}

/** Notes a success that cannot be seen in the editor, without a notification to close. */
export function mention(message: string): void {
  vscode.window.setStatusBarMessage(label(message), 5000);
}

/** @throws CancellationError if the user presses Cancel or closes the notification. */
export async function ask<Choice extends string>(
  question: string,
  ...choices: Choice[]
): Promise<Choice> {
  const answer = await show('Warning', question, [...choices, 'Cancel']);
  const choice = choices.find((candidate) => candidate === answer);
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

function show(
  severity: Severity,
  message: string,
  buttons: string[],
): Thenable<string | undefined> {
  return vscode.window[`show${severity}Message`](label(message), ...buttons);
}
