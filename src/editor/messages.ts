// Every notification goes through here to be escaped, since it may quote a file name or a setting.
import * as vscode from 'vscode';
import { toSafeLabel } from './wording/literal';

export { Refusal } from '../conversion/refusal';

export interface MessageButton {
  readonly label: string;
  readonly run: () => Thenable<unknown>;
}

export type Severity = 'Information' | 'Warning' | 'Error';

/**
 * Shows a notification without waiting for it, as it can stay open long after its command ends. Do
 * Not Disturb hides everything but errors, so report lost text as an error. For the same reason, a
 * warning is also shown in the status bar.
 */
export function notify(severity: Severity, message: string, ...buttons: MessageButton[]): void {
  void notifyUntilClosed(severity, message, ...buttons);
}

/** Like `notify`, but resolves once the notification has closed and its button's work is done. */
export async function notifyUntilClosed(
  severity: Severity,
  message: string,
  ...buttons: MessageButton[]
): Promise<void> {
  if (severity === 'Warning') showInStatusBar(message);
  try {
    const labels = buttons.map(({ label }) => label);
    const pressed = await vscode.window[`show${severity}Message`](toSafeLabel(message), ...labels);
    await buttons.find(({ label }) => label === pressed)?.run();
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) notify('Error', describeError(error));
  }
}

/** Reports a success that cannot be seen in the editor, without a notification to close. */
export function showInStatusBar(message: string): void {
  vscode.window.setStatusBarMessage(toSafeLabel(message), 5000);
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
    toSafeLabel(question),
    { modal: true },
    ...choices,
  );
  if (choice === undefined) throw new vscode.CancellationError();
  return choice;
}

export function createSettingButton(key: string): MessageButton {
  return {
    label: 'Open Setting',
    run: () => vscode.commands.executeCommand('workbench.action.openSettings', key),
  };
}

export function describeError(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
