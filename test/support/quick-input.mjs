// Extensions cannot read a picker or an input box from the workbench, so the real ones are recorded
// as they are made.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { until } from './until.mjs';
import { run, settle } from './workbench.mjs';

let latest;
for (const method of ['createQuickPick', 'createInputBox']) {
  const create = vscode.window[method];
  vscode.window[method] = () => (latest = create());
}

/**
 * Starts a command, and gives what it shows. Closing that resolves when the command is done.
 * @param atFirst Sees it as soon as it is there.
 */
export async function quickInputOf(start, atFirst) {
  latest = undefined;
  const done = start();
  await until(() => assert.ok(latest));
  atFirst?.(latest);
  await settle();
  const close = (command) => run(command).then(() => done);
  return {
    input: latest,
    accept: () => close('workbench.action.acceptSelectedQuickOpenItem'),
    escape: () => close('workbench.action.closeQuickOpen'),
  };
}

export async function answerInputBox(start, value) {
  const { input, accept } = await quickInputOf(start);
  const shown = input.value;
  input.value = typeof value === 'string' ? value : value(shown);
  await settle();
  await settle();
  await accept();
  return shown;
}
