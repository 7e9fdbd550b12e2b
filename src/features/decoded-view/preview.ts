// Opens previews, and keeps them up to date with their sources.
import * as vscode from 'vscode';
import { withoutMeceExtension } from '../../editor/disk/file-names';
import { movedTo, nameOf } from '../../editor/disk/uris';
import { watchFile } from '../../editor/disk/watch';
import { PREVIEW_SCHEME } from '../../editor/document/facts';
import { Debouncer } from '../../editor/pacing';
import { onDidChangeSettings } from '../../editor/settings';
import { allTabs, closeTabs, openDocument, urisOf } from '../../editor/tabs';
import { renderPreview } from './preview-text';

/** A preview of nothing, for the missing side of a diff. */
export const EMPTY_PREVIEW = vscode.Uri.from({ scheme: PREVIEW_SCHEME, path: '/Nothing' });

export class Previews implements vscode.Disposable {
  /** For each preview that is open, the watcher of its source. */
  private readonly watchers = new Map<string, vscode.Disposable>();
  /** Text that was made for a preview which is about to open. */
  private readonly prepared = new Map<string, string>();
  private readonly debouncer = new Debouncer((preview: string) => {
    if (this.watchers.has(preview)) this.changed.fire(vscode.Uri.parse(preview));
  });
  private readonly listeners: vscode.Disposable;

  constructor(private readonly changed: vscode.EventEmitter<vscode.Uri>) {
    this.watchSources();
    this.listeners = vscode.Disposable.from(
      vscode.window.tabGroups.onDidChangeTabs(() => this.watchSources()),
      vscode.workspace.onDidRenameFiles((event) => this.followRenames(event)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.debouncer.schedule(previewUri(document.uri).toString());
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
    const previews = sources.map(previewUri);
    const versions: (number | undefined)[] = [];
    try {
      for (const [index, source] of sources.entries()) {
        const text = await renderLatest(source);
        versions.push(openDocument(source)?.version);
        this.prepared.set(previews[index].toString(), text);
        // VS Code may have kept the content of a preview that was closed.
        if (openDocument(previews[index])) this.changed.fire(previews[index]);
      }
      await open(previews);
    } finally {
      for (const preview of previews) this.prepared.delete(preview.toString());
    }
    // An edit may have come after the text was made, and before there was a tab to refresh.
    for (const [index, source] of sources.entries()) {
      if (openDocument(source)?.version !== versions[index]) this.changed.fire(previews[index]);
    }
  }

  showBeside(source: vscode.Uri, viewColumn = vscode.ViewColumn.Beside): Promise<void> {
    const options = { viewColumn, preserveFocus: true, preview: false };
    return this.show([source], ([preview]) =>
      vscode.commands.executeCommand('vscode.openWith', preview, 'default', options),
    );
  }

  /** @returns Undefined to keep the text that the preview has. */
  async provideText(preview: vscode.Uri): Promise<string | undefined> {
    if (!preview.query) return '';
    const prepared = this.prepared.get(preview.toString());
    if (prepared !== undefined) return prepared;
    const source = vscode.Uri.parse(preview.query);
    if (!openDocument(preview)) return renderLatest(source);
    // If an edit overtakes the work, that edit brings a refresh of its own.
    return renderPreview(source).catch((error: unknown) => {
      if (error instanceof vscode.CancellationError) return undefined;
      throw error;
    });
  }

  private async followRenames(event: vscode.FileRenameEvent): Promise<void> {
    for (const { tab, source } of previewTabs()) {
      const moved = tab.input instanceof vscode.TabInputText && movedTo(source, event);
      if (moved) await this.showBeside(moved, tab.group.viewColumn);
    }
    await closeTabs((each) =>
      previewTabs().some(({ tab, source }) => tab === each && movedTo(source, event)),
    );
  }

  private watchSources(): void {
    const open = new Map(
      previewTabs().map(({ source }) => [previewUri(source).toString(), source]),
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
  return (await renderPreview(source)) ?? renderLatest(source);
}

function previewTabs(): { tab: vscode.Tab; source: vscode.Uri }[] {
  return allTabs().flatMap((tab) =>
    urisOf(tab)
      .filter(({ scheme, query }) => scheme === PREVIEW_SCHEME && query)
      .map(({ query }) => ({ tab, source: vscode.Uri.parse(query) })),
  );
}

/** The name ends as the decoded file's would, which gives the preview that file's language. */
function previewUri(source: vscode.Uri): vscode.Uri {
  const path = `/Decoded ${withoutMeceExtension(nameOf(source))}`;
  return vscode.Uri.from({ scheme: PREVIEW_SCHEME, path, query: source.toString() });
}
