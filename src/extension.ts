import type * as vscode from 'vscode';
import { followEditsInMirrors } from './editor/document/mirror';
import { followEditsInWritten } from './editor/document/written';
import { registerConversions } from './features/convert/register';
import { registerDecodedView } from './features/decoded-view/register';
import { registerDiagnostics } from './features/diagnostics/register';
import { registerEditDecoded } from './features/edit-decoded/register';
import { registerFileNameTooltips } from './features/file-names/register';
import { registerFileCommands } from './features/files/register';
import { registerFind } from './features/find/register';
import { registerColours, registerInlayHints } from './features/hints/register';
import { registerHover } from './features/hover/register';
import { registerOtherEncodings } from './features/other-encodings/register';
import { registerProfileCommands } from './features/profiles/register';
import { registerSampleCommand } from './features/walkthrough/register';

/**
 * The bundle's own `activate` calls this, and then returns the exports of codec/index.ts, for other
 * extensions to use. See scripts/bundle/extension.mjs.
 */
export function activate(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    followEditsInMirrors(),
    followEditsInWritten(),
    registerConversions(),
    registerProfileCommands(context.globalState),
    registerOtherEncodings(),
    registerFileCommands(),
    registerSampleCommand(context),
    registerDecodedView(),
    registerEditDecoded(),
    registerFind(),
    registerHover(),
    registerDiagnostics(),
    registerInlayHints(),
    registerColours(),
    registerFileNameTooltips(),
  );
}
