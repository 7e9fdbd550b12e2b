import type * as vscode from 'vscode';
import { registerLazyCommands } from '../../editor/command';

export function registerFileCommands(): vscode.Disposable {
  return registerLazyCommands(() => import('./file-commands'), {
    'mece.encodeFile': 'encodeFiles',
    'mece.decodeFile': 'decodeFiles',
    'mece.decodeFileAsBytes': 'decodeFilesAsBytes',
  });
}
