import type * as vscode from 'vscode';
import * as codec from './codec';
import { registerClipboardCommands } from './commands/clipboard';
import { registerFileCommands } from './commands/files';
import { registerProfileCommands } from './commands/profiles';
import { registerSampleCommand } from './commands/samples';
import { registerSelectionCommands } from './commands/selection';
import { followEditsInMirrors } from './editor/mirror';
import { followEditsInWritten } from './editor/written';
import { registerColours } from './providers/colours';
import { registerDiagnostics } from './providers/diagnostics';
import { registerHover } from './providers/hover';
import { registerInlayHints } from './providers/inlay-hints';
import { registerPreview } from './providers/preview';
import { registerQuickFixes } from './providers/quick-fixes';
import { registerStatus } from './providers/status';

/** Returns the codec, for other extensions to use. */
export function activate(context: vscode.ExtensionContext): typeof codec {
  context.subscriptions.push(
    followEditsInMirrors(),
    followEditsInWritten(),
    registerSelectionCommands(),
    registerProfileCommands(context.globalState),
    registerClipboardCommands(),
    registerFileCommands(),
    registerSampleCommand(),
    registerPreview(),
    registerHover(),
    registerDiagnostics(),
    registerQuickFixes(),
    registerInlayHints(),
    registerColours(),
    registerStatus(),
  );
  return codec;
}
