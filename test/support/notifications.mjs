// Extensions cannot read notifications, so these are recorded on their way to the real workbench.
// Their buttons are pressed through the workbench's own commands. VS Code refuses to show a
// dialog in this suite, so a question is answered here; `test/ui` answers real ones.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { until } from './until.mjs';

const shown = [];
for (const severity of ['Information', 'Warning', 'Error']) {
  const show = vscode.window[`show${severity}Message`];
  vscode.window[`show${severity}Message`] = (message, ...buttons) => {
    if (buttons[0]?.modal) return new Promise((reply) => shown.push({ message, reply }));
    shown.push({ message, severity, answered: show(message, ...buttons) });
    return shown.at(-1).answered;
  };
}

export async function clearNotifications() {
  for (const { reply } of shown.splice(0)) reply?.(undefined);
  await vscode.commands.executeCommand('notifications.clearAll');
}

export function assertSilent() {
  assert.deepEqual(
    shown.map(({ message }) => message),
    [],
  );
}

function take(pattern, isQuestion) {
  return until(() => {
    const match = shown.find(
      ({ message, reply }) => pattern.test(message) && !!reply === isQuestion,
    );
    assert.ok(match, `no ${pattern} in ${JSON.stringify(shown.map(({ message }) => message))}`);
    shown.splice(shown.indexOf(match), 1);
    return match;
  });
}

/** Waits for a modal question that matches. */
export async function dialog(pattern) {
  const { message, reply } = await take(pattern, true);
  return { message, press: reply, dismiss: () => reply(undefined) };
}

/** Waits for a notification that matches. */
export async function notification(pattern) {
  const found = await take(pattern, false);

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
    severity: found.severity,
    /** Only the first button has a command. */
    press: (label) => answer('notification.acceptPrimaryAction', label),
  };
}
