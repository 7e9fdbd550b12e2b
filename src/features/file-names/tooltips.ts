// Shows an encoded file name decoded, in the file's tooltip.
import * as vscode from 'vscode';
import { getFileName } from '../../editor/disk/uris';
import { getUserSettings, isEnabled, onDidChangeSettings } from '../../editor/settings';
import { toSafeLabel } from '../../editor/wording/literal';
import { mayContainSequence } from '../../recognition/fields';
import { decodeFileName } from '../../conversion/file-names';

export function registerFileNameTooltips(): vscode.Disposable {
  const changed = new vscode.EventEmitter<undefined>();
  return vscode.Disposable.from(
    changed,
    onDidChangeSettings(() => changed.fire(undefined)),
    vscode.window.registerFileDecorationProvider({
      onDidChangeFileDecorations: changed.event,
      provideFileDecoration,
    }),
  );
}

function provideFileDecoration(uri: vscode.Uri): vscode.FileDecoration | undefined {
  const name = getFileName(uri);
  if (!mayContainSequence(name) || !isEnabled('hover', uri)) return undefined;
  const decoded = decodeFileName(name, getUserSettings(uri));
  return decoded ? new vscode.FileDecoration(undefined, toSafeLabel(decoded)) : undefined;
}
