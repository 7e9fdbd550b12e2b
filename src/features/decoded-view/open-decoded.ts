// Opens decoded views, and keeps their tabs right when sources are renamed or settings change.
import * as vscode from 'vscode';
import { findRenamedUri, getFileName } from '../../editor/disk/uris';
import { PREVIEW_SCHEME, VIEW_SCHEME } from '../../editor/document/uri-schemes';
import { toSourceUri, toViewUri } from '../../editor/document/view-uri';
import { describeError, notify, Refusal } from '../../editor/messages';
import {
  closeTabs,
  findOpenDocument,
  getTabUri,
  hasUnsavedEdits,
  isSameUri,
} from '../../editor/tabs';
import { DecodedFileSystem, listViewTabs } from './file-system';
import type { State, View } from './view';

export class DecodedViews implements vscode.Disposable {
  private readonly files = new DecodedFileSystem();
  private readonly listeners: vscode.Disposable;
  private readonly reopening = new WeakSet<View>();

  constructor() {
    this.files.followTabs();
    this.listeners = vscode.Disposable.from(
      vscode.workspace.registerFileSystemProvider(VIEW_SCHEME, this.files, {
        isCaseSensitive: true,
      }),
      vscode.workspace.onDidRenameFiles((event) => this.followRenames(event)),
      vscode.window.tabGroups.onDidChangeTabs(() => {
        this.files.followTabs();
        return this.reopenMoved();
      }),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration('files')) this.files.refreshAll();
      }),
      // A view can also be opened by a link, and a change of language can change its encoding.
      vscode.workspace.onDidOpenTextDocument((document) => this.keepUtf8(document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.keepUtf8(document)),
    );
  }

  async open(source: vscode.Uri, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
    const { uri, state } = await this.prepare(source);
    await openInEditor(uri, options);
    // Git's copies are always read-only, which needs no warning.
    const isCopy =
      vscode.workspace.fs.isWritableFileSystem(source.scheme) === false && !state.readOnlyReason;
    if (state.readOnlyMessage && !isCopy)
      notify('Warning', `The decoded view is read-only: ${state.readOnlyMessage}`);
    else if (hasUnsavedEdits(source))
      notify('Warning', `The decoded view shows ${getFileName(source)} without its unsaved edits.`);
  }

  /** Reads a source, and gives the URI of its view, ready to be opened. */
  async prepare(source: vscode.Uri): Promise<{ uri: vscode.Uri; state: State }> {
    if (source.scheme === VIEW_SCHEME || source.scheme === PREVIEW_SCHEME)
      throw new Refusal('This is decoded already.');
    if (source.scheme === 'untitled') throw new Refusal('This is not a file yet. Save it first.');

    const name = getFileName(source);
    const view = this.files.getView(toViewUri(source));
    if (!isSameUri(view.source, source.with({ fragment: '' }))) {
      throw new Refusal(
        `The view of the file that was named ${name} has unsaved edits. Save or close it first.`,
      );
    }
    const state = await view.read().catch((error: unknown) => {
      throw new Refusal(`${name} cannot be opened decoded. ${describeError(error)}`);
    });
    if (state.isUtf8 && !findOpenDocument(view.uri)) await openAsUtf8(view.uri);
    return { uri: view.uri, state };
  }

  private async keepUtf8({ uri, encoding, isDirty }: vscode.TextDocument): Promise<void> {
    if (uri.scheme !== VIEW_SCHEME || encoding.startsWith('utf8') || isDirty) return;
    // A plain neighbour has no source to read, and is left to the settings.
    const state = await this.files
      .getView(uri)
      .read()
      .catch(() => undefined);
    if (state?.isUtf8) await openAsUtf8(uri);
  }

  private followRenames(event: vscode.FileRenameEvent): Promise<void> {
    for (const { uri } of listViewTabs()) {
      const view = this.files.getView(uri);
      view.source = findRenamedUri(view.source, event) ?? view.source;
    }
    return this.reopenMoved();
  }

  /**
   * Reopens the views of renamed sources under their new names. A dirty view waits until it is
   * saved.
   */
  private async reopenMoved(): Promise<void> {
    for (const { tab, uri } of listViewTabs()) {
      const view = this.files.getView(uri);
      const isDiff = tab.input instanceof vscode.TabInputTextDiff;
      if (
        tab.isDirty ||
        isDiff ||
        this.reopening.has(view) ||
        isSameUri(view.source, toSourceUri(uri))
      )
        continue;
      this.reopening.add(view);
      await openInEditor(toViewUri(view.source), {
        viewColumn: tab.group.viewColumn,
        preserveFocus: !tab.group.isActive,
        background: !tab.isActive,
      });
      await closeTabs((each) => isSameUri(getTabUri(each), uri) && !each.isDirty);
      this.reopening.delete(view);
    }
  }

  dispose(): void {
    this.listeners.dispose();
    this.files.dispose();
  }
}

/**
 * Opens a view as UTF-8 whatever `files.encoding` says. That fails, harmlessly, on binary or huge
 * files.
 */
async function openAsUtf8(uri: vscode.Uri): Promise<void> {
  await Promise.allSettled([vscode.workspace.openTextDocument(uri, { encoding: 'utf8' })]);
}

/** Opens a view in its default editor. `showTextDocument` would show a picture as text. */
async function openInEditor(
  uri: vscode.Uri,
  options: vscode.TextDocumentShowOptions & { background?: boolean },
): Promise<void> {
  await vscode.commands.executeCommand('vscode.open', uri, { preview: false, ...options });
}
