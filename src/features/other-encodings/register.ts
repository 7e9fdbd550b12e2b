import type * as vscode from 'vscode';
import { registerLazyCommands } from '../../editor/command';

export function registerOtherEncodings(): vscode.Disposable {
  return registerLazyCommands(() => import('./convert-commands'), {
    'mece.convertFrom': 'convertFrom',
    'mece.convertTo': 'convertTo',
  });
}
