import type * as vscode from 'vscode';
import { registerCommand } from '../../editor/command';

export function registerSampleCommand(context: vscode.ExtensionContext): vscode.Disposable {
  return registerCommand('_mece.openSample', async (sample) =>
    (await import('./samples')).openSample(sample, context),
  );
}
