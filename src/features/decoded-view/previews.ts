// Opens previews, and keeps them up to date with their sources.
import * as vscode from 'vscode';
import { toPreviewUri, toSourceUri } from '../../editor/document/decoded-uris';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { hasChanged, noteVersion } from '../../editor/document/version';
import { getFileName } from '../../editor/disk/uris';
import { describeError } from '../../editor/messages';
import { createPacer, type Pause } from '../../editor/pacing';
import { withProgress } from '../../editor/progress';
import { findOpenDocument, isSameUri } from '../../editor/tabs';
import { renderPreview } from './preview-source';
import { ScrollLink } from './scroll-link';
import { SourceTracker, type ShowOptions } from './source-tracker';

/** A preview of nothing, for the missing side of a diff. */
export const EMPTY_PREVIEW = vscode.Uri.from({ scheme: PREVIEW_SCHEME, path: '/Nothing' });

/** The work on a preview that is being brought up to date. */
interface Refresh {
  readonly cancellation: vscode.CancellationTokenSource;
  /** True if the source has changed since the work began. */
  isBehind: boolean;
}

export class Previews implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  /** Text that has been made for a preview, while VS Code asks for it. */
  private readonly prepared = new Map<string, string>();
  private readonly refreshes = new Map<string, Refresh>();
  private readonly scrolling = new ScrollLink();
  private readonly tracker = new SourceTracker(PREVIEW_SCHEME, {
    refresh: (uri) => this.refresh(uri),
    reopen: (source, options) => this.open(source, options),
    forget: (uri) => {
      this.refreshes.get(uri.toString())?.cancellation.cancel();
      this.scrolling.forget(uri);
    },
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
    const versions = sources
      .map(findOpenDocument)
      .map((document) => document && noteVersion(document));
    try {
      for (const [index, preview] of previews.entries()) {
        this.prepared.set(
          preview.toString(),
          await this.renderWithProgress(preview, sources[index]),
        );
        // VS Code may have kept the content of a preview that was closed.
        if (findOpenDocument(preview)) this.changed.fire(preview);
      }
      await open(previews);
    } finally {
      for (const preview of previews) this.prepared.delete(preview.toString());
    }
    // An edit may have come after the text was read, and before there was a tab to refresh.
    for (const [index, noted] of versions.entries())
      if (noted && hasChanged(noted)) void this.refresh(previews[index]);
  }

  /** Opens the preview of one source, at the place that the source's editor shows. */
  open(source: vscode.Uri, options: ShowOptions): Promise<void> {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find((each) =>
      isSameUri(each?.document.uri, source),
    );
    return this.show([source], async ([preview]) => {
      if (editor) this.scrolling.setSource(preview, editor);
      await vscode.commands.executeCommand('vscode.openWith', preview, 'default', {
        preview: false,
        ...options,
      });
      this.scrolling.align(preview);
    });
  }

  provideTextDocumentContent(
    preview: vscode.Uri,
    token: vscode.CancellationToken,
  ): string | Promise<string> {
    if (!preview.query) return '';
    return (
      this.prepared.get(preview.toString()) ??
      this.renderWithProgress(preview, toSourceUri(preview), token)
    );
  }

  /**
   * Renders the source as it is now to the end, and then again if it has changed meanwhile. Starting
   * again at each change would never finish on a log that grows.
   */
  private async refresh(preview: vscode.Uri): Promise<void> {
    const key = preview.toString();
    const running = this.refreshes.get(key);
    if (running) {
      running.isBehind = true;
      return;
    }
    const refresh = { cancellation: new vscode.CancellationTokenSource(), isBehind: true };
    const { token } = refresh.cancellation;
    this.refreshes.set(key, refresh);
    while (refresh.isBehind && !token.isCancellationRequested) {
      refresh.isBehind = false;
      const text = await this.render(preview, toSourceUri(preview), createPacer(token)).catch(
        (error: unknown) =>
          error instanceof vscode.CancellationError ? undefined : describeError(error),
      );
      if (text !== undefined) await this.publish(preview, text);
    }
    this.refreshes.delete(key);
  }

  /** VS Code answers the event by asking for the text, within this turn of the event loop. */
  private async publish(preview: vscode.Uri, text: string): Promise<void> {
    this.prepared.set(preview.toString(), text);
    this.changed.fire(preview);
    await new Promise((resume) => setTimeout(resume));
    this.prepared.delete(preview.toString());
  }

  private renderWithProgress(
    preview: vscode.Uri,
    source: vscode.Uri,
    token?: vscode.CancellationToken,
  ): Promise<string> {
    return withProgress(
      `Decoding ${getFileName(source)}`,
      (pause) => this.render(preview, source, pause),
      token,
    );
  }

  private async render(preview: vscode.Uri, source: vscode.Uri, pause: Pause): Promise<string> {
    const { text, lineOffsets } = await renderPreview(source, pause);
    this.scrolling.setLines(preview, lineOffsets);
    return text;
  }

  dispose(): void {
    for (const { cancellation } of this.refreshes.values()) cancellation.cancel();
    vscode.Disposable.from(this.listeners, this.tracker, this.scrolling).dispose();
  }
}
