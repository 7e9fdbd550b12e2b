import * as vscode from 'vscode';
import { ProfileError } from '../codec/errors';
import { createSettingButton, notify, Refusal } from './messages';

/** Registers a command whose refusals and bad profiles reach the user as messages. */
export function registerCommand(
  id: string,
  run: (...args: never[]) => Promise<unknown>,
): vscode.Disposable {
  return vscode.commands.registerCommand(id, async (...args: never[]) => {
    try {
      return await run(...args);
    } catch (error) {
      if (error instanceof Refusal) notify('Warning', error.message);
      else if (error instanceof ProfileError) reportBadProfile(error);
      else if (!(error instanceof vscode.CancellationError)) throw error;
      return undefined;
    }
  });
}

type Command = (...args: never[]) => Promise<unknown>;

/**
 * Registers commands whose code is loaded when one of them is first run.
 * @param exportsById For each command's id, the name of the function that runs it.
 */
export function registerLazyCommands<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, Command>>,
  exportsById: Readonly<Record<string, Name>>,
): vscode.Disposable {
  return vscode.Disposable.from(
    ...Object.entries(exportsById).map(([id, name]) =>
      registerCommand(id, async (...args) => (await load())[name](...args)),
    ),
  );
}

/**
 * Reads one field from a command's argument, such as `{ profile }`. A URI from a menu is ignored.
 */
export function readArgument(field: string, ...args: unknown[]): unknown {
  for (const arg of args) {
    if (typeof arg === 'object' && arg !== null && field in arg && !(arg instanceof vscode.Uri))
      return Reflect.get(arg, field) as unknown;
  }
  return undefined;
}

function reportBadProfile(error: ProfileError): void {
  const setting = error.field === 'profile' ? 'mece.profile' : 'mece.profiles';
  notify('Error', `${error.message} Nothing was changed.`, createSettingButton(setting));
}
