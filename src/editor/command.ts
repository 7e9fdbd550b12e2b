import * as vscode from 'vscode';
import { ProfileError } from '../codec/errors';
import { createSettingButton, notify, Refusal } from './messages';

type Command = (...args: never[]) => Promise<unknown>;

/** Registers commands by their ids. Their refusals and bad profiles reach the user as messages. */
export function registerCommands(commands: Readonly<Record<string, Command>>): vscode.Disposable {
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([id, command]) =>
      vscode.commands.registerCommand(id, (...args: never[]) => runCommand(command, args)),
    ),
  );
}

async function runCommand(command: Command, args: never[]): Promise<unknown> {
  try {
    return await command(...args);
  } catch (error) {
    if (error instanceof Refusal) notify('Warning', error.message);
    else if (error instanceof ProfileError) reportBadProfile(error);
    else if (!(error instanceof vscode.CancellationError)) throw error;
    return undefined;
  }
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
