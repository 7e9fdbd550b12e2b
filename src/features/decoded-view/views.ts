// Opens decoded views, and keeps views and previews in UTF-8.
import * as vscode from 'vscode';
import { reportDamage } from '../../editor/damage';
import { removeMeceExtension } from '../../editor/disk/mece-extension';
import { getFileName } from '../../editor/disk/uris';
import { isPreviewUri, toSourceUri, toViewUri } from '../../editor/document/decoded-uris';
import { classifyDocument } from '../../editor/document/classify-document';
import { setRenamedSource } from '../../editor/document/renamed-sources';
import { VIEW_SCHEME } from '../../editor/document/uri-schemes';
import { describeError, notify, Refusal } from '../../editor/messages';
import {
  findOpenDocument,
  hasUnsavedEdits,
  isSameUri,
  openAsUtf8,
  openIfPossible,
  openInEditor,
} from '../../editor/tabs';
import { isDeclaredMece } from '../../recognition/classification';
import { DecodedFileSystem } from './file-system';
import { isFile } from './preview-source';
import type { State } from './view';

export class DecodedViews implements vscode.Disposable {
  private readonly files = new DecodedFileSystem();
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.registerFileSystemProvider(VIEW_SCHEME, this.files, { isCaseSensitive: true }),
    // A view can also be opened by a link, and a change of language can change its encoding.
    vscode.workspace.onDidOpenTextDocument((document) => this.keepUtf8(document)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      // The profile may have changed while the view had unsaved edits.
      if (document.uri.scheme === VIEW_SCHEME && !document.isDirty && contentChanges.length === 0)
        this.files.tracker.refreshSoon(toSourceUri(document.uri));
      return this.keepUtf8(document);
    }),
  );

  async open(source: vscode.Uri, options: vscode.TextDocumentShowOptions = {}): Promise<void> {
    const { uri, state } = await this.prepare(source);
    await openInEditor(uri, options);
    // Git's copies are always read-only, which needs no warning.
    const isCopy =
      vscode.workspace.fs.isWritableFileSystem(source.scheme) === false && !state.readOnlyReason;
    const message = `The decoded view is read-only: ${state.readOnlyMessage ?? ''}`;
    if (state.damage) reportDamage(message, source, state.damage);
    else if (state.readOnlyMessage && !isCopy) notify('Warning', message);
    else warnOfUnsavedEdits(source);
  }

  /** Reads a source, and returns the URI of its view, ready to be opened. */
  async prepare(source: vscode.Uri): Promise<{ uri: vscode.Uri; state: State }> {
    const name = getFileName(source);
    const view = this.files.getView(toViewUri(source));
    // A view that was closed before the extension restarted may still be recorded as renamed.
    if (!this.files.tracker.isInTab(view.uri)) setRenamedSource(view.uri, undefined);
    if (!isSameUri(view.source, source.with({ fragment: '' }))) {
      throw new Refusal(
        `A file that used to be called ${name} still has a decoded view with unsaved edits. Save or close that view first.`,
      );
    }
    const state = await view.read().catch((error: unknown) => {
      throw new Refusal(`The decoded view of ${name} cannot be opened. ${describeError(error)}`);
    });
    if (state.isUtf8 && !findOpenDocument(view.uri)) await openAsUtf8(view.uri);
    return { uri: view.uri, state };
  }

  private async keepUtf8({ uri, encoding, isDirty }: vscode.TextDocument): Promise<void> {
    if (encoding.startsWith('utf8') || isDirty) return;
    if (isPreviewUri(uri)) await openAsUtf8(uri);
    if (uri.scheme !== VIEW_SCHEME) return;
    // Reading fails for a plain file beside a source. That file keeps its configured encoding.
    const state = await this.files
      .getView(uri)
      .read()
      .catch(() => undefined);
    if (state?.isUtf8) await openAsUtf8(uri);
  }

  dispose(): void {
    this.listeners.dispose();
    this.files.dispose();
  }
}

/**
 * Whether a file gets an editable view. Saving rewrites the file, so it must be declared as
 * entirely MECE.
 */
export async function hasView(uri: vscode.Uri): Promise<boolean> {
  if (uri.scheme === 'untitled') return false;
  if (removeMeceExtension(uri.path) !== uri.path) return true;
  const document = await openIfPossible(uri);
  return document !== undefined && isFile(uri) && isDeclaredMece(classifyDocument(document));
}

/** A preview shows the unsaved edits of its source, but a view shows the saved file. */
export function warnOfUnsavedEdits(source: vscode.Uri): void {
  if (hasUnsavedEdits(source))
    notify('Warning', `The decoded view shows ${getFileName(source)} without its unsaved edits.`);
}
