import type * as vscode from 'vscode';
import * as codec from './codec';
import { registerSelectionCommands } from './commands/selection';

/** Returns the codec, for other extensions to use. */
export function activate(context: vscode.ExtensionContext): typeof codec {
  context.subscriptions.push(registerSelectionCommands());
  return codec;
}
