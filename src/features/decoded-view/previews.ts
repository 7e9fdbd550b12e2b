// Opens previews, and keeps them up to date with their sources.
import * as vscode from 'vscode';
import { runToEnd } from '../../text/steps';
import { reportDamage } from '../../editor/damage';
import { getFileName } from '../../editor/disk/uris';
import { toPreviewUri, toSourceUri } from '../../editor/document/decoded-uris';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { describeError } from '../../editor/messages';
import { createPacer, runPaced, type Pause } from '../../editor/pacing';
import { withProgress } from '../../editor/progress';
import { getSettings } from '../../editor/settings';
import { isSameUri, openAsUtf8 } from '../../editor/tabs';
import { areSameBytes } from './contents';
import { createPreviewFileSystem } from './preview-file-system';
import { renderPreview } from './preview-source';
import { renderText, type Rendered, type Reusable } from './preview-text';
import { ScrollLink } from './scroll-link';
import { SourceTracker, type ShowOptions } from './source-tracker';

interface Preview {
  readonly uri: vscode.Uri;
  /** Cancelled when the preview's last tab closes. */
  readonly closing: vscode.CancellationTokenSource;
  rendered?: Rendered;
  mtime: number;
  /** The offset of the earliest change to the source since its text was last read. */
  firstChange: number;
  /** The refresh that is running, if there is one. */
  refreshing?: Promise<void> | undefined;
  /** True if the source has changed since the refresh began. */
  isBehind: boolean;
}

export class Previews implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  private readonly previews = new Map<string, Preview>();
  private readonly scrolling = new ScrollLink();
  private readonly tracker = new SourceTracker(PREVIEW_SCHEME, {
    refresh: (uri) => this.refresh(this.getPreview(uri)),
    reopen: (source, options) => this.open(source, options),
    forget: (uri) => this.forget(uri),
  });
  private readonly listeners = vscode.Disposable.from(
    vscode.workspace.registerFileSystemProvider(
      PREVIEW_SCHEME,
      createPreviewFileSystem((uri) => this.read(uri), this.changed.event),
      { isCaseSensitive: true },
    ),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0) return;
      const first = contentChanges.reduce(
        (least, each) => Math.min(least, each.rangeOffset),
        Infinity,
      );
      this.noteChange(document, first);
      this.tracker.refreshSoon(document.uri);
    }),
    // A closed source has no change events, so all of it has to be read again.
    vscode.workspace.onDidCloseTextDocument((document) => this.noteChange(document, 0)),
  );

  /**
   * Shows previews. The sources are decoded first, so that nothing opens if the user cancels.
   * @param open Opens the previews. It receives their URIs in the order of the sources.
   */
  async show(
    sources: readonly vscode.Uri[],
    open: (previews: vscode.Uri[]) => Thenable<unknown>,
  ): Promise<void> {
    const previews = sources.map((source) => this.getPreview(toPreviewUri(source)));
    try {
      for (const preview of previews) {
        const title = `Decoding ${getFileName(toSourceUri(preview.uri))}`;
        if (!preview.rendered) await withProgress(title, (pause) => this.render(preview, pause));
        if (getSettings('files', preview.uri).get('encoding') !== 'utf8')
          await openAsUtf8(preview.uri);
      }
      await open(previews.map(({ uri }) => uri));
    } catch (error) {
      for (const { uri } of previews) if (!this.tracker.isInTab(uri)) this.forget(uri);
      throw error;
    }
    // An edit may have come after the text was read, and before there was a tab to refresh.
    for (const preview of previews) if (preview.firstChange < Infinity) void this.refresh(preview);
  }

  /** Opens the preview of one source, at the place that the source's editor shows. */
  open(source: vscode.Uri, options: ShowOptions): Promise<void> {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    const editor = [activeTextEditor, ...visibleTextEditors].find((each) =>
      isSameUri(each?.document.uri, source),
    );
    return this.show([source], async ([preview]) => {
      if (editor) this.scrolling.getState(preview).source = editor;
      await vscode.commands.executeCommand('vscode.openWith', preview, 'default', {
        preview: false,
        ...options,
      });
      this.scrolling.align(preview);
    });
  }

  private getPreview(uri: vscode.Uri): Preview {
    const preview = this.previews.get(uri.toString()) ?? {
      uri,
      closing: new vscode.CancellationTokenSource(),
      mtime: 0,
      firstChange: 0,
      isBehind: false,
    };
    this.previews.set(uri.toString(), preview);
    return preview;
  }

  private forget(uri: vscode.Uri): void {
    this.previews.get(uri.toString())?.closing.cancel();
    this.previews.delete(uri.toString());
    this.scrolling.forget(uri);
  }

  private noteChange({ uri }: vscode.TextDocument, offset: number): void {
    for (const preview of this.previews.values())
      if (isSameUri(toSourceUri(preview.uri), uri))
        preview.firstChange = Math.min(preview.firstChange, offset);
  }

  /**
   * Renders the source completely, and then again if it has changed in the meantime. Restarting at
   * each change would never finish on a growing log. This is background work, so no progress is
   * shown.
   */
  private refresh(preview: Preview): Promise<void> {
    const { token } = preview.closing;
    const catchUp = async (): Promise<void> => {
      while (preview.isBehind && !token.isCancellationRequested) {
        preview.isBehind = false;
        await this.render(preview, createPacer(token)).catch((error: unknown) => {
          if (!token.isCancellationRequested)
            this.publish(preview, runToEnd(renderText(describeError(error))));
        });
      }
    };
    preview.isBehind = true;
    preview.refreshing ??= catchUp().finally(() => (preview.refreshing = undefined));
    return preview.refreshing;
  }

  private async render(preview: Preview, pause: Pause): Promise<void> {
    function takeReusable(): Reusable | undefined {
      const { rendered, firstChange } = preview;
      preview.firstChange = Infinity;
      return rendered && { rendered, firstChange };
    }
    const rendered = await renderPreview(toSourceUri(preview.uri), takeReusable, pause);
    const old = preview.rendered?.bytes;
    this.publish(preview, rendered, old && (await runPaced(areSameBytes(old, rendered.bytes))));
  }

  private publish(preview: Preview, rendered: Rendered, isSame = false): void {
    if (rendered.losses && !preview.rendered?.losses) {
      const source = toSourceUri(preview.uri);
      const message = `The preview of ${getFileName(source)} is incomplete, because decoding ${rendered.losses}`;
      reportDamage(message, source, rendered.damage);
    }
    this.scrolling.getState(preview.uri).lineOffsets = rendered.lineOffsets;
    preview.rendered = rendered;
    if (isSame) return;
    preview.mtime = Math.max(Date.now(), preview.mtime + 1);
    this.changed.fire([{ type: vscode.FileChangeType.Changed, uri: preview.uri }]);
  }

  /** Returns a preview's bytes. A tab that was restored after a reload has to be rendered first. */
  private async read(uri: vscode.Uri): Promise<{ bytes: Uint8Array; mtime: number }> {
    if (!uri.query) return { bytes: new Uint8Array(), mtime: 0 };
    const isKnown = this.previews.has(uri.toString());
    const preview = this.getPreview(uri);
    if (!preview.rendered) await (preview.refreshing ?? this.refresh(preview));
    if (!isKnown && !this.tracker.isInTab(uri)) this.forget(uri);
    if (!preview.rendered) throw vscode.FileSystemError.Unavailable(uri);
    return { bytes: preview.rendered.bytes, mtime: preview.mtime };
  }

  dispose(): void {
    for (const { closing } of this.previews.values()) closing.cancel();
    vscode.Disposable.from(this.listeners, this.tracker, this.scrolling).dispose();
  }
}
