import * as vscode from 'vscode';
import { registerLazyCommands } from '../../editor/command';
import { watchDocuments } from './diagnostics';
import { FIX_ALL, SOURCE, STOP_CHECKING } from './names';
import { registerStatus } from './status';

export function registerDiagnostics(): vscode.Disposable {
  return vscode.Disposable.from(
    watchDocuments(),
    registerStatus(),
    vscode.languages.registerCodeActionsProvider(
      '*',
      {
        async provideCodeActions(document, range, context) {
          if (!context.diagnostics.some(({ source }) => source === SOURCE)) return [];
          return (await import('./quick-fixes')).provideQuickFixes(document, range, context);
        },
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
    registerLazyCommands(() => import('./quick-fixes'), {
      [FIX_ALL]: 'fixDocument',
      [STOP_CHECKING]: 'stopChecking',
    }),
  );
}
