// Shows an encoded file name decoded, in the file's tooltip.
import * as vscode from 'vscode';
import { nameOf } from '../../editor/disk/uris';
import { readingProfile } from '../../editor/document/stated';
import { isEnabled, onDidChangeSettings } from '../../editor/settings';
import { label } from '../../editor/wording/literal';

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

async function provideFileDecoration(uri: vscode.Uri): Promise<vscode.FileDecoration | undefined> {
  const name = nameOf(uri);
  // Every sequence ends in one of these. Most names have none, and need no settings to be read.
  if (!/[\dV-Z]/.test(name) || !isEnabled('hover', uri)) return undefined;
  const { decodeFileName } = await import('../../recognition/file-names');
  const decoded = decodeFileName(name, readingProfile(uri).scheme);
  return decoded ? new vscode.FileDecoration(undefined, label(decoded)) : undefined;
}
