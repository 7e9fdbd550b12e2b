// Gives VS Code the views as files, and tells it when their sources change.
import * as vscode from 'vscode';
import { isFolder, nameOf, statIfExists } from '../../editor/disk/uris';
import { watchFile } from '../../editor/disk/watch';
import { VIEW_SCHEME } from '../../editor/document/facts';
import { Debouncer } from '../../editor/pacing';
import { allTabs, openDocument, uriOf } from '../../editor/tabs';
import { View } from './view';
import { sourceOf, viewOf } from './view-uri';

export class DecodedFileSystem implements vscode.FileSystemProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  private readonly views = new Map<string, { view: View; watcher?: vscode.Disposable }>();
  private readonly debouncer = new Debouncer((view: View) => this.announce(view));

  viewAt(uri: vscode.Uri): View {
    // A picture viewer adds a query, to get past its cache.
    const plain = uri.with({ query: '', fragment: '' });
    const known = this.views.get(plain.toString());
    if (known) return known.view;
    this.followTabs();
    const view = new View(plain, sourceOf(plain));
    this.views.set(plain.toString(), { view });
    return view;
  }

  /** Watches the sources of the views in tabs, and forgets the others, as each holds its file. */
  followTabs(): void {
    const inTabs = new Map(viewTabs().map(({ uri }) => [uri.toString(), uri]));
    for (const [key, { view, watcher }] of this.views) {
      if (inTabs.has(key) || (!watcher && openDocument(view.uri))) continue;
      watcher?.dispose();
      this.views.delete(key);
    }
    for (const [key, uri] of inTabs) {
      const { view = new View(uri, sourceOf(uri)), watcher } = this.views.get(key) ?? {};
      if (!watcher)
        this.views.set(key, {
          view,
          watcher: watchFile(view.source, () => this.debouncer.schedule(view)),
        });
    }
  }

  private async announce(view: View): Promise<void> {
    const { Changed, Created, Deleted } = vscode.FileChangeType;
    const source = await statIfExists(view.source).catch(() => undefined);
    const types = source ? [Created, Changed] : [Deleted];
    this.changed.fire(types.map((type) => ({ type, uri: view.uri })));
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const source = this.views.get(uri.toString())?.view.source ?? sourceOf(uri);
    const file = await statIfExists(source);
    if (!file || isFolder(file)) {
      const folder = await statIfExists(sourceOf(uri, true));
      if (folder && isFolder(folder)) return folder;
      throw vscode.FileSystemError.FileNotFound(uri);
    }
    const { mtime, size, whyReadOnly } = await this.viewAt(uri).read(file);
    const permissions = whyReadOnly ? vscode.FilePermission.Readonly : undefined;
    return { type: vscode.FileType.File, ctime: file.ctime, mtime, size, permissions };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    return (await this.viewAt(uri).read()).bytes;
  }

  writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    return this.viewAt(uri).write(content);
  }

  async readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    const folder = sourceOf(uri, true);
    return (await vscode.workspace.fs.readDirectory(folder)).flatMap(([name, type]) => {
      if (type & vscode.FileType.Directory) return [[name, type]];
      const view = viewOf(vscode.Uri.joinPath(folder, name));
      return view.authority === uri.authority ? [[nameOf(view), type]] : [];
    });
  }

  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  createDirectory(): void {
    // VS Code asks for a view's folder before saving. It must not come back unasked.
  }

  delete(): never {
    throw vscode.FileSystemError.NoPermissions('Delete the .mece file instead.');
  }

  rename(): never {
    throw vscode.FileSystemError.NoPermissions('Rename the .mece file instead.');
  }

  dispose(): void {
    for (const { watcher } of this.views.values()) watcher?.dispose();
    this.debouncer.dispose();
    this.changed.dispose();
  }
}

export function viewTabs(): { tab: vscode.Tab; uri: vscode.Uri }[] {
  return allTabs().flatMap((tab) => {
    const uri = uriOf(tab);
    return uri?.scheme === VIEW_SCHEME ? { tab, uri } : [];
  });
}
