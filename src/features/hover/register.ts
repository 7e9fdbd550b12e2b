import * as vscode from 'vscode';
import { registerLazyCommands } from '../../editor/command';
import { isEnabled } from '../../editor/settings';

export function registerHover(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerHoverProvider('*', {
      provideHover: async (document, position) =>
        isEnabled('hover', document)
          ? (await import('./hover')).provideHover(document, position)
          : undefined,
    }),
    vscode.languages.registerCodeActionsProvider(
      '*',
      {
        async provideCodeActions(document, range, { triggerKind }) {
          // Only when asked for: a light bulb at every encoded string would be noise.
          if (triggerKind !== vscode.CodeActionTriggerKind.Invoke) return [];
          return (await import('./string-actions')).provideRefactorings(document, range);
        },
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.RefactorRewrite] },
    ),
    registerLazyCommands(() => import('./string-actions'), {
      '_mece.decodeWord': 'decodeLinked',
      '_mece.copyWord': 'copyLinked',
    }),
  );
}
