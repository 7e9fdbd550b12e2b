import * as vscode from 'vscode';
import { registerCommand } from '../../editor/command';

export function registerProfileCommands(state: vscode.Memento): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('mece.encodeWith', async () =>
      (await import('./profile-commands')).encodeWith(state),
    ),
    registerCommand('mece.selectProfile', async () =>
      (await import('./profile-commands')).selectProfile(),
    ),
  );
}
