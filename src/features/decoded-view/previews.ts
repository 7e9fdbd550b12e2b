// Opens previews, and keeps them up to date with their sources.
import * as vscode from 'vscode';
import { toPreviewUri, toSourceUri } from '../../editor/document/decoded-uris';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import {
  DocumentChangedError,
  hasChanged,
  isInterruption,
  noteVersion,
  type DocumentVersion,
} from '../../editor/document/version';
import { findOpenDocument, isSameUri } from '../../editor/tabs';
import { renderPreview } from './preview-source';
import { ScrollLink } from './scroll-link';
import { SourceTracker, type ShowOptions } from './source-tracker';

/** A preview of nothing, for the missing side of a diff. */
export const EMPTY_PREVIEW = vscode.Uri.from({ scheme: PREVIEW_SCHEME, path: '/Nothing' });

export class Previews implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  /** Text that was made for a preview which is about to open. */
  private readonly prepared = new Map<string, string>();
  private readonly scrolling = new ScrollLink();
  private readonly tracker = new SourceTracker(PREVIEW_SCHEME, {
    refresh: (uri) => this.changed.fire(uri),
    reopen: (source, options) => this.open(source, options),
    forget: (uri) => this.scrolling.setLines(uri, undefined),
  });
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, this),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) this.tracker.refreshSoon(document.uri);
    }),
  );

  /**
   * Decodes the sources first, so that nothing opens if the user cancels.
   * @param open Shows the previews, whose URIs it gets in the order of the sources.
   */
  async show(
    sources: readonly vscode.Uri[],
    open: (previews: vscode.Uri[]) => Thenable<unknown>,
  ): Promise<void> {
    const previews = sources.map(toPreviewUri);
    const versions: (DocumentVersion | undefined)[] = [];
    try {
      for (const [index, preview] of previews.entries()) {
        this.prepared.set(preview.toString(), await this.renderLatest(preview, sources[index]));
        const document = findOpenDocument(sources[index]);
        versions.push(document && noteVersion(document));
        // VS Code may have kept the content of a preview that was closed.
        if (findOpenDocument(preview)) this.changed.fire(preview);
      }
      await open(previews);
    } finally {
      for (const preview of previews) this.prepared.delete(preview.toString());
    }
    // An edit may have come after the text was made, and before there was a tab to refresh.
    for (const [index, noted] of versions.entries())
      if (noted && hasChanged(noted)) this.changed.fire(previews[index]);
  }

  /** Opens the preview of one source, at the place that the source's editor shows. */
  open(source: vscode.Uri, options: ShowOptions): Promise<void> {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find((each) =>
      isSameUri(each?.document.uri, source),
    );
    return this.show([source], async ([preview]) => {
      const selection = editor && this.scrolling.findCursor(editor, preview);
      await vscode.commands.executeCommand('vscode.openWith', preview, 'default', {
        preview: false,
        selection,
        ...options,
      });
      this.scrolling.followSources();
    });
  }

  /** @returns Undefined to keep the text that the preview has. */
  async provideTextDocumentContent(
    preview: vscode.Uri,
    token: vscode.CancellationToken,
  ): Promise<string | undefined> {
    if (!preview.query) return '';
    const prepared = this.prepared.get(preview.toString());
    if (prepared !== undefined) return prepared;
    if (!findOpenDocument(preview)) return this.renderLatest(preview, toSourceUri(preview), token);
    // If the source is edited during the work, that edit brings another refresh.
    return this.render(preview, toSourceUri(preview), token).catch((error: unknown) => {
      if (isInterruption(error)) return undefined;
      throw error;
    });
  }

  private async render(
    preview: vscode.Uri,
    source: vscode.Uri,
    token?: vscode.CancellationToken,
  ): Promise<string> {
    const { text, lineOffsets } = await renderPreview(source, token);
    this.scrolling.setLines(preview, lineOffsets);
    return text;
  }

  /** Starts again whenever the source is edited during the work. */
  private renderLatest(
    preview: vscode.Uri,
    source: vscode.Uri,
    token?: vscode.CancellationToken,
  ): Promise<string> {
    return this.render(preview, source, token).catch((error: unknown) => {
      if (error instanceof DocumentChangedError) return this.renderLatest(preview, source, token);
      throw error;
    });
  }

  dispose(): void {
    vscode.Disposable.from(this.listeners, this.tracker, this.scrolling).dispose();
  }
}
