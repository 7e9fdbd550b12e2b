import type * as vscode from 'vscode';
import * as library from './codec';
import { followEditsInMirrors } from './editor/document/mirror';
import { followEditsInWritten } from './editor/document/written';
import { followChangesOfSettings } from './editor/settings';
import { registerConversions } from './features/convert/register';
import { registerDecodedView } from './features/decoded-view/view-commands';
import { registerDiagnostics } from './features/diagnostics/diagnostics';
import { registerEditDecoded } from './features/edit-decoded/edit-decoded';
import { registerRenameCommands } from './features/file-names/rename-commands';
import { registerFileNameTooltips } from './features/file-names/tooltips';
import { registerFileCommands } from './features/files/file-commands';
import { registerFind } from './features/find/find';
import { registerColours, registerInlayHints } from './features/hints/register';
import { registerHover } from './features/hover/hover';
import { registerIgnore } from './features/ignore/ignore';
import { registerOtherEncodings } from './features/other-encodings/convert-commands';
import { registerSampleCommand } from './features/walkthrough/samples';

/** @returns The codec, for other extensions to use. */
export function activate(context: vscode.ExtensionContext): typeof library {
  context.subscriptions.push(
    followChangesOfSettings(),
    followEditsInMirrors(),
    followEditsInWritten(),
    registerConversions(context.globalState),
    registerOtherEncodings(),
    registerFileCommands(),
    registerRenameCommands(),
    registerSampleCommand(context),
    registerDecodedView(context.workspaceState),
    registerEditDecoded(),
    registerFind(),
    registerHover(),
    registerDiagnostics(),
    registerIgnore(),
    registerInlayHints(),
    registerColours(),
    registerFileNameTooltips(),
  );
  return library;
}
