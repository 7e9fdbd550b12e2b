import type * as vscode from 'vscode';
import { registerLazyCommands } from '../../editor/command';

export function registerEditDecoded(): vscode.Disposable {
  return registerLazyCommands(() => import('./edit-decoded'), {
    'mece.editDecoded': 'editDecoded',
    '_mece.editWord': 'editLinked',
  });
}
