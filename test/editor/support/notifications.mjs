// Extensions cannot read notifications, so these are noted on their way to the real workbench.
// Their buttons are pressed through the workbench's own commands.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { until } from './until.mjs';

const shown = [];
for (const severity of ['Information', 'Warning', 'Error']) {
  const show = vscode.window[`show${severity}Message`];
  vscode.window[`show${severity}Message`] = (message, ...buttons) => {
    shown.push({ message, buttons, answered: show(message, ...buttons) });
    return shown.at(-1).answered;
  };
}

export async function clearNotifications() {
  shown.length = 0;
  await vscode.commands.executeCommand('notifications.clearAll');
}

export function assertSilent() {
  assert.deepEqual(
    shown.map(({ message }) => message),
    [],
  );
}

/** Waits for a notification that matches. */
export async function notification(pattern) {
  const found = await until(() => {
    const match = shown.find(({ message }) => pattern.test(message));
    assert.ok(match, `no ${pattern} in ${JSON.stringify(shown.map(({ message }) => message))}`);
    return match;
  });
  shown.splice(shown.indexOf(found), 1);

  async function answer(command, expected) {
    let answer = 'none yet';
    found.answered.then((choice) => (answer = choice));
    await until(async () => {
      if (answer === 'none yet') await vscode.commands.executeCommand(command);
      assert.equal(answer, expected);
    });
  }
  return {
    message: found.message,
    /** Only the first button has a command. */
    press: (label) => answer('notification.acceptPrimaryAction', label),
    dismiss: () => answer('notifications.clearAll', undefined),
  };
}
