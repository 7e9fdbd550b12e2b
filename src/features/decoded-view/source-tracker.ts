// Keeps the tabs of views, or of previews, in step with their sources.
import * as vscode from 'vscode';
import { findRenamedUri } from '../../editor/disk/uris';
import { watchFile } from '../../editor/disk/watch';
import { isPreviewUri, toPlainUri, toSourceUri } from '../../editor/document/decoded-uris';
import { getRenamedSource, setRenamedSource } from '../../editor/document/renamed-sources';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { Debouncer } from '../../editor/pacing';
import {
  closeTabs,
  getTabUri,
  isSameUri,
  listTabs,
  listTabUris,
  openIfPossible,
  openInEditor,
} from '../../editor/tabs';

export interface TrackerCallbacks {
  /** Called after a pause, once a source or a setting may have changed. */
  refresh(uri: vscode.Uri): unknown;
  /** Opens the view or the preview of a source that has been renamed. */
  reopen(source: vscode.Uri, options: ShowOptions): Promise<void>;
  /** Called when the last tab of a view or a preview has closed. */
  forget(uri: vscode.Uri): void;
}

/** `vscode.open` also takes `background`, which opens a tab without showing it. */
export type ShowOptions = vscode.TextDocumentShowOptions & { background?: boolean };

/** A source that never stops changing, such as a log, is still refreshed this often. */
const LONGEST_WAIT_MS = 300;

export class SourceTracker implements vscode.Disposable {
  /** For each URI that is in a tab, the watcher of its source. */
  private readonly watchers = new Map<string, vscode.Disposable>();
  private readonly reopening = new Set<string>();
  private readonly debouncer = new Debouncer((key: string) => {
    if (this.watchers.has(key)) this.callbacks.refresh(vscode.Uri.parse(key));
  }, LONGEST_WAIT_MS);
  private readonly listeners = vscode.Disposable.from(
    vscode.window.tabGroups.onDidChangeTabs(() => this.followTabs()),
    vscode.workspace.onDidRenameFiles((event) => this.followRenames(event)),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('mece') || event.affectsConfiguration('files'))
        for (const key of this.watchers.keys()) this.debouncer.schedule(key);
    }),
  );

  constructor(
    private readonly scheme: string,
    private readonly callbacks: TrackerCallbacks,
  ) {
    void this.followTabs();
  }

  isInTab(uri: vscode.Uri): boolean {
    return this.listTabs().some((each) => isSameUri(each.uri, uri));
  }

  refreshSoon(source: vscode.Uri): void {
    for (const key of this.watchers.keys())
      if (isSameUri(toSourceUri(vscode.Uri.parse(key)), source)) this.debouncer.schedule(key);
  }

  /** Lists the URIs of this scheme that are open in tabs, including both sides of a diff. */
  private listTabs(): { tab: vscode.Tab; uri: vscode.Uri }[] {
    return listTabs().flatMap((tab) =>
      listTabUris(tab)
        // The preview of a missing side has no source.
        .filter(({ scheme, query, authority }) => scheme === this.scheme && (query || authority))
        .map((uri) => ({ tab, uri })),
    );
  }

  private async followTabs(): Promise<void> {
    const tabs = this.listTabs();
    for (const [key, watcher] of this.watchers) {
      if (tabs.some(({ uri }) => uri.toString() === key)) continue;
      watcher.dispose();
      this.watchers.delete(key);
      setRenamedSource(vscode.Uri.parse(key), undefined);
      this.callbacks.forget(vscode.Uri.parse(key));
    }
    for (const { uri } of tabs) if (!this.watchers.has(uri.toString())) this.watch(uri);

    // Reopen the tabs of renamed sources. A tab with unsaved edits waits until it is saved, and a
    // diff is never reopened.
    for (const { tab, uri } of tabs) {
      const key = uri.toString();
      // The file that Save As made from a preview moves to an ordinary tab in the same way.
      const isPlain = uri.scheme === PREVIEW_SCHEME && !isPreviewUri(uri);
      const source = isPlain ? toPlainUri(uri) : getRenamedSource(uri);
      if (
        !source ||
        tab.isDirty ||
        tab.input instanceof vscode.TabInputTextDiff ||
        this.reopening.has(key)
      )
        continue;
      this.reopening.add(key);
      try {
        // After a reload, a tab does not know of its unsaved edits until its document is read.
        if ((await openIfPossible(uri))?.isDirty) continue;
        const { viewColumn, isActive } = tab.group;
        const options = { viewColumn, preserveFocus: !isActive, background: !tab.isActive };
        await (isPlain ? openInEditor(source, options) : this.callbacks.reopen(source, options));
        await closeTabs((each) => isSameUri(getTabUri(each), uri) && !each.isDirty);
      } finally {
        this.reopening.delete(key);
      }
    }
  }

  private watch(uri: vscode.Uri): void {
    const key = uri.toString();
    this.watchers.get(key)?.dispose();
    this.watchers.set(
      key,
      watchFile(toSourceUri(uri), () => this.debouncer.schedule(key)),
    );
  }

  private followRenames(event: vscode.FileRenameEvent): Promise<void> {
    for (const { uri } of this.listTabs()) {
      const source = findRenamedUri(toSourceUri(uri), event);
      if (!source) continue;
      setRenamedSource(uri, undefined);
      // A source can also get its old name back.
      if (!isSameUri(source, toSourceUri(uri))) setRenamedSource(uri, source);
      this.watch(uri);
    }
    return this.followTabs();
  }

  dispose(): void {
    vscode.Disposable.from(this.listeners, this.debouncer, ...this.watchers.values()).dispose();
  }
}
