import type * as vscode from 'vscode';
import * as codec from './codec';
import { followEditsInMirrors } from './editor/document/mirror';
import { followEditsInWritten } from './editor/document/written';
import { registerClipboardCommands } from './features/convert/clipboard';
import { registerSelectionCommands } from './features/convert/selection';
import { registerDecodedView } from './features/decoded-view/open-decoded';
import { registerDiagnostics } from './features/diagnostics/diagnostics';
import { registerQuickFixes } from './features/diagnostics/quick-fixes';
import { registerStatus } from './features/diagnostics/status';
import { registerEditDecoded } from './features/edit-decoded/edit-decoded';
import { registerFileCommands } from './features/files/file-commands';
import { registerFind } from './features/find/find';
import { registerColours } from './features/hints/colours';
import { registerInlayHints } from './features/hints/inlay-hints';
import { registerHover } from './features/hover/hover';
import { registerOtherEncodings } from './features/other-encodings/convert-commands';
import { registerProfileCommands } from './features/profiles/profile-commands';
import { registerSampleCommand } from './features/walkthrough/samples';

/** Returns the codec, for other extensions to use. */
export function activate(context: vscode.ExtensionContext): typeof codec {
  context.subscriptions.push(
    followEditsInMirrors(),
    followEditsInWritten(),
    registerSelectionCommands(),
    registerProfileCommands(context.globalState),
    registerClipboardCommands(),
    registerOtherEncodings(),
    registerFileCommands(),
    registerSampleCommand(context),
    registerDecodedView(),
    registerEditDecoded(),
    registerFind(),
    registerHover(),
    registerDiagnostics(),
    registerQuickFixes(),
    registerInlayHints(),
    registerColours(),
    registerStatus(),
  );
  return codec;
}
