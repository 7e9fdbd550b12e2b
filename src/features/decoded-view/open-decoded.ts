import * as vscode from 'vscode';
import { registerCommand } from '../../editor/command';
import { movedTo, nameOf } from '../../editor/disk/uris';
import { PREVIEW_SCHEME, VIEW_SCHEME } from '../../editor/document/facts';
import { describeError, Refusal, tell } from '../../editor/messages';
import { settingsOf } from '../../editor/settings';
import { closeTabs, hasUnsavedEdits, openDocument, sameUri, uriOf } from '../../editor/tabs';
import { DecodedFileSystem, viewTabs } from './file-system';
import { registerPreview } from './preview';
import { View } from './view';
import { viewOf } from './view-uri';

export function registerDecodedView(): vscode.Disposable {
  const files = new DecodedFileSystem();

  async function openDecoded(
    argument: unknown,
    options: vscode.TextDocumentShowOptions,
  ): Promise<void> {
    const source =
      argument instanceof vscode.Uri
        ? argument
        : uriOf(vscode.window.tabGroups.activeTabGroup.activeTab);
    if (!source)
      throw new Refusal(
        'There is no file to open decoded. Open a .mece file, or right-click it in the Explorer.',
      );
    if (source.scheme === VIEW_SCHEME || source.scheme === PREVIEW_SCHEME)
      throw new Refusal('This is decoded already.');
    if (source.scheme === 'untitled') throw new Refusal('This is not a file yet. Save it first.');

    const name = nameOf(source);
    const view = files.viewAt(viewOf(source));
    if (!sameUri(view.source, source)) {
      throw new Refusal(
        `The view of the file that was named ${name} has unsaved edits. Save or close it first.`,
      );
    }
    const { readAs, whyReadOnly } = await view.read().catch((error: unknown) => {
      throw new Refusal(`${name} cannot be opened decoded. ${describeError(error)}`);
    });
    const encoding = String(settingsOf('files', view.uri).get('encoding'));
    if (readAs.content === 'text' && !encoding.startsWith('utf8') && !openDocument(view.uri)) {
      await vscode.workspace.openTextDocument(view.uri, { encoding: 'utf8' });
    }
    await open(view.uri, options);
    if (whyReadOnly) tell('Warning', `The decoded view is read-only: ${whyReadOnly}`);
    else if (hasUnsavedEdits(source))
      tell('Warning', `The decoded view shows ${name} without its unsaved edits.`);
  }

  function followRenames(event: vscode.FileRenameEvent): Promise<void> {
    for (const { uri } of viewTabs()) {
      const view = files.viewAt(uri);
      view.source = movedTo(view.source, event) ?? view.source;
    }
    return reopenMoved();
  }

  /** A dirty view keeps its tab and saves into the renamed file. After that it takes the new name. */
  const reopening = new WeakSet<View>();
  async function reopenMoved(): Promise<void> {
    for (const { tab, uri } of viewTabs()) {
      const view = files.viewAt(uri);
      if (tab.isDirty || reopening.has(view) || sameUri(viewOf(view.source), uri)) continue;
      reopening.add(view);
      await open(viewOf(view.source), {
        viewColumn: tab.group.viewColumn,
        preserveFocus: !tab.group.isActive,
        background: !tab.isActive,
      });
      await closeTabs((each) => sameUri(uriOf(each), uri) && !each.isDirty);
      reopening.delete(view);
    }
  }

  files.followTabs();
  return vscode.Disposable.from(
    files,
    vscode.workspace.registerFileSystemProvider(VIEW_SCHEME, files, { isCaseSensitive: true }),
    registerCommand('mece.openDecoded', (argument) => openDecoded(argument, {})),
    registerPreview((source, options) => openDecoded(source, options)),
    vscode.workspace.onDidRenameFiles(followRenames),
    vscode.window.tabGroups.onDidChangeTabs(() => {
      files.followTabs();
      return reopenMoved();
    }),
  );
}

/** Not `showTextDocument`, which would show a picture as text. */
async function open(
  uri: vscode.Uri,
  options: vscode.TextDocumentShowOptions & { background?: boolean },
): Promise<void> {
  await vscode.commands.executeCommand('vscode.open', uri, { preview: false, ...options });
}
