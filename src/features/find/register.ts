import type * as vscode from 'vscode';
import { registerLazyCommands } from '../../editor/command';

export function registerFind(): vscode.Disposable {
  return registerLazyCommands(() => import('./find'), { 'mece.find': 'find' });
}
