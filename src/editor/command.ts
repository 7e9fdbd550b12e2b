import * as vscode from 'vscode';
import { ProfileError } from '../codec/errors';
import { createSettingButton, notify, Refusal } from './messages';
import { getTabUri } from './tabs';

type Command = (...args: never[]) => Promise<unknown>;

const WEBVIEW_FOCUS_MS = 300;

/** Registers commands by id. A Refusal or a ProfileError from one is shown as a notification. */
export function registerCommands(commands: Readonly<Record<string, Command>>): vscode.Disposable {
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([id, command]) =>
      vscode.commands.registerCommand(id, (...args: never[]) => runCommand(command, args)),
    ),
  );
}

async function runCommand(command: Command, args: never[]): Promise<unknown> {
  // Any other command must start at once, before the selection can change.
  if (args.length === 0 && isWebviewActive())
    await new Promise<void>((resume) => setTimeout(resume, WEBVIEW_FOCUS_MS));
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
 * When the palette closes over a page such as the walkthrough, VS Code gives the focus back to that
 * page after a delay. A picker that had opened by then would lose the focus and close.
 */
function isWebviewActive(): boolean {
  const { activeTextEditor, tabGroups } = vscode.window;
  return !activeTextEditor && tabGroups.activeTabGroup.activeTab !== undefined;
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

/**
 * Returns the files that a command is to act on, or else the file of the active tab. The Explorer
 * passes the file that was clicked, and then a list of all the selected files.
 * @param action The verb for the message, such as `rename`.
 * @throws Refusal if there is no file.
 */
export function readSelectedFiles([clicked, selected]: unknown[], action: string): vscode.Uri[] {
  const { activeTab } = vscode.window.tabGroups.activeTabGroup;
  for (const candidate of [selected, clicked, getTabUri(activeTab)]) {
    const uris = [candidate].flat().filter((value) => value instanceof vscode.Uri);
    if (uris.length > 0) return uris;
  }
  throw new Refusal(`There is no file to ${action}. Open one, or right-click it in the Explorer.`);
}

function reportBadProfile(error: ProfileError): void {
  const setting = error.field === 'profile' ? 'mece.profile' : 'mece.profiles';
  notify('Error', `${error.message} Nothing was changed.`, createSettingButton(setting));
}
