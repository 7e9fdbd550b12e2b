import type * as vscode from 'vscode';
import * as codec from './codec';
import { registerSelectionCommands } from './commands/selection';
import { registerColours } from './providers/colours';
import { registerDiagnostics } from './providers/diagnostics';
import { registerHover } from './providers/hover';
import { registerInlayHints } from './providers/inlay-hints';
import { registerQuickFixes } from './providers/quick-fixes';

/** Returns the codec, for other extensions to use. */
export function activate(context: vscode.ExtensionContext): typeof codec {
  context.subscriptions.push(
    registerSelectionCommands(),
    registerHover(),
    registerDiagnostics(),
    registerQuickFixes(),
    registerInlayHints(),
    registerColours(),
  );
  return codec;
}
