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

/** Resolves to the chosen button, or to undefined for Cancel. */
export async function ask<Choice extends string>(
  question: string,
  ...choices: Choice[]
): Promise<Choice | undefined> {
  const answer = await show('Warning', question, [...choices, 'Cancel']);
  return choices.find((choice) => choice === answer);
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
