// Opens previews, and keeps them up to date with their sources.
import * as vscode from 'vscode';
import { removeMeceExtension } from '../../editor/disk/mece-extension';
import { findRenamedUri, getFileName } from '../../editor/disk/uris';
import { watchFile } from '../../editor/disk/watch';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { Debouncer } from '../../editor/pacing';
import { onDidChangeSettings } from '../../editor/settings';
import { closeTabs, findOpenDocument, listTabs, listTabUris } from '../../editor/tabs';
import { renderPreview } from './preview-text';

/** A preview of nothing, for the missing side of a diff. */
export const EMPTY_PREVIEW = vscode.Uri.from({ scheme: PREVIEW_SCHEME, path: '/Nothing' });

export class Previews implements vscode.TextDocumentContentProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  readonly onDidChange = this.changed.event;
  /** For each preview that is open, the watcher of its source. */
  private readonly watchers = new Map<string, vscode.Disposable>();
  /** Text that was made for a preview which is about to open. */
  private readonly prepared = new Map<string, string>();
  private readonly debouncer = new Debouncer((preview: string) => {
    if (this.watchers.has(preview)) this.changed.fire(vscode.Uri.parse(preview));
  });
  private readonly listeners: vscode.Disposable;

  constructor() {
    this.watchSources();
    this.listeners = vscode.Disposable.from(
      vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, this),
      vscode.window.tabGroups.onDidChangeTabs(() => this.watchSources()),
      vscode.workspace.onDidRenameFiles((event) => this.followRenames(event)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0)
          this.debouncer.schedule(toPreviewUri(document.uri).toString());
      }),
      onDidChangeSettings(() =>
        this.watchers.forEach((_, preview) => this.debouncer.schedule(preview)),
      ),
    );
  }

  /**
   * Decodes the sources first, so that nothing opens if the user cancels.
   * @param open Shows the previews, whose URIs it gets in the order of the sources.
   */
  async show(
    sources: readonly vscode.Uri[],
    open: (previews: vscode.Uri[]) => Thenable<unknown>,
  ): Promise<void> {
    const previews = sources.map(toPreviewUri);
    const versions: (number | undefined)[] = [];
    try {
      for (const [index, source] of sources.entries()) {
        const text = await renderLatest(source);
        versions.push(findOpenDocument(source)?.version);
        this.prepared.set(previews[index].toString(), text);
        // VS Code may have kept the content of a preview that was closed.
        if (findOpenDocument(previews[index])) this.changed.fire(previews[index]);
      }
      await open(previews);
    } finally {
      for (const preview of previews) this.prepared.delete(preview.toString());
    }
    // An edit may have come after the text was made, and before there was a tab to refresh.
    for (const [index, source] of sources.entries()) {
      if (findOpenDocument(source)?.version !== versions[index]) this.changed.fire(previews[index]);
    }
  }

  showBeside(source: vscode.Uri, viewColumn = vscode.ViewColumn.Beside): Promise<void> {
    const options = { viewColumn, preserveFocus: true, preview: false };
    return this.show([source], ([preview]) =>
      vscode.commands.executeCommand('vscode.openWith', preview, 'default', options),
    );
  }

  /** @returns Undefined to keep the text that the preview has. */
  async provideTextDocumentContent(
    preview: vscode.Uri,
    token: vscode.CancellationToken,
  ): Promise<string | undefined> {
    if (!preview.query) return '';
    const prepared = this.prepared.get(preview.toString());
    if (prepared !== undefined) return prepared;
    const source = vscode.Uri.parse(preview.query);
    if (!findOpenDocument(preview)) return renderLatest(source);
    // If the source is edited during the work, that edit triggers another refresh.
    return renderPreview(source, token)
      .then((rendered) => rendered?.text)
      .catch((error: unknown) => {
        if (error instanceof vscode.CancellationError) return undefined;
        throw error;
      });
  }

  private async followRenames(event: vscode.FileRenameEvent): Promise<void> {
    for (const { tab, source } of listPreviewTabs()) {
      const moved = tab.input instanceof vscode.TabInputText && findRenamedUri(source, event);
      if (moved) await this.showBeside(moved, tab.group.viewColumn);
    }
    await closeTabs((each) =>
      listPreviewTabs().some(({ tab, source }) => tab === each && findRenamedUri(source, event)),
    );
  }

  private watchSources(): void {
    const open = new Map(
      listPreviewTabs().map(({ source }) => [toPreviewUri(source).toString(), source]),
    );
    for (const [preview, watcher] of this.watchers) {
      if (open.has(preview)) continue;
      watcher.dispose();
      this.watchers.delete(preview);
    }
    for (const [preview, source] of open) {
      if (!this.watchers.has(preview))
        this.watchers.set(
          preview,
          watchFile(source, () => this.debouncer.schedule(preview)),
        );
    }
  }

  dispose(): void {
    vscode.Disposable.from(this.listeners, this.debouncer, ...this.watchers.values()).dispose();
  }
}

async function renderLatest(source: vscode.Uri): Promise<string> {
  return (await renderPreview(source))?.text ?? renderLatest(source);
}

function listPreviewTabs(): { tab: vscode.Tab; source: vscode.Uri }[] {
  return listTabs().flatMap((tab) =>
    listTabUris(tab)
      .filter(({ scheme, query }) => scheme === PREVIEW_SCHEME && query)
      .map(({ query }) => ({ tab, source: vscode.Uri.parse(query) })),
  );
}

/** The preview's name has the decoded file's extension, which gives it that file's language. */
function toPreviewUri(source: vscode.Uri): vscode.Uri {
  const path = `/Decoded ${removeMeceExtension(getFileName(source))}`;
  return vscode.Uri.from({ scheme: PREVIEW_SCHEME, path, query: source.toString() });
}
