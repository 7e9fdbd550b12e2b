import * as vscode from 'vscode';
import { registerLazyCommands } from '../../editor/command';

export function registerConversions(): vscode.Disposable {
  return vscode.Disposable.from(
    registerLazyCommands(() => import('./selection'), {
      'mece.encode': 'encodeSelections',
      'mece.decode': 'decodeSelections',
    }),
    registerLazyCommands(() => import('./decode-strings'), {
      'mece.decodeStrings': 'decodeStrings',
    }),
    registerLazyCommands(() => import('./clipboard'), {
      'mece.copyEncoded': 'copyEncoded',
      'mece.copyDecoded': 'copyDecoded',
      'mece.pasteEncoded': 'pasteEncoded',
      'mece.pasteDecoded': 'pasteDecoded',
    }),
  );
}
