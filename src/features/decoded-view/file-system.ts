// The file system behind decoded views. It also tells VS Code when a view's source changes.
import * as vscode from 'vscode';
import { MergeConflictError } from '../../editor/disk/file-text';
import { isFolder, statIfExists } from '../../editor/disk/files';
import { removeMeceExtension } from '../../editor/disk/mece-extension';
import { getFileName } from '../../editor/disk/uris';
import { toPlainUri, toSourceUri, toViewUri } from '../../editor/document/decoded-uris';
import { setRenamedSource } from '../../editor/document/renamed-sources';
import { VIEW_SCHEME } from '../../editor/document/uri-schemes';
import { notify } from '../../editor/messages';
import { findOpenDocument, openInEditor } from '../../editor/tabs';
import { SourceTracker } from './source-tracker';
import { View } from './view';

/** A path with no `.mece` source serves the plain file there, so that links and pictures work. */
export class DecodedFileSystem implements vscode.FileSystemProvider, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.changed.event;
  private readonly views = new Map<string, View>();
  readonly tracker = new SourceTracker(VIEW_SCHEME, {
    refresh: (uri) => this.reportSourceChange(this.getView(uri)),
    reopen: (source, options) => openInEditor(toViewUri(source), options),
    forget: (uri) => this.views.delete(uri.toString()),
  });

  getView(uri: vscode.Uri): View {
    // A picture viewer adds a query, to get past its cache.
    const plain = uri.with({ query: '', fragment: '' });
    const known = this.views.get(plain.toString());
    if (known) return known;
    // Each view keeps a file in memory, so views that are not open are dropped.
    for (const [key, view] of this.views)
      if (!this.tracker.isInTab(view.uri) && !findOpenDocument(view.uri)) this.views.delete(key);
    const view = new View(plain);
    this.views.set(plain.toString(), view);
    return view;
  }

  private async reportSourceChange(view: View): Promise<void> {
    const { Changed, Created, Deleted } = vscode.FileChangeType;
    // After any error other than "not found", the file's state is unknown, so the view is kept.
    const source = await statIfExists(view.source).catch(() => 'unknown' as const);
    if (source === 'unknown') return;
    const failure: unknown = source && (await view.read(source).catch((error: unknown) => error));
    if (failure instanceof MergeConflictError) {
      notify(
        'Warning',
        `The decoded view of ${getFileName(view.source)} is out of date. ${failure.message}`,
      );
      return;
    }
    const types = source ? [Created, Changed] : [Deleted];
    this.changed.fire(types.map((type) => ({ type, uri: view.uri })));
  }

  /** @returns The source's status, or undefined if there is no source. */
  private async statSource(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
    let file = await statIfExists(toSourceUri(uri));
    if (!file && namesSource(uri) && !this.views.get(uri.toString())?.hasBeenRead) {
      file = await statIfExists(toPlainUri(uri));
      if (file && !isFolder(file)) setRenamedSource(uri, toPlainUri(uri));
    }
    return file && !isFolder(file) ? file : undefined;
  }

  /** A view whose source is gone must not turn into the plain file of the same name. */
  private async statPlain(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
    return this.views.get(uri.toString())?.hasBeenRead ? undefined : statIfExists(toPlainUri(uri));
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const { Readonly } = vscode.FilePermission;
    const file = await this.statSource(uri);
    if (!file) {
      const plain = await this.statPlain(uri);
      if (!plain) throw vscode.FileSystemError.FileNotFound(uri);
      return isFolder(plain) ? plain : { ...plain, permissions: Readonly };
    }
    const { mtime, size, readOnlyMessage } = await this.getView(uri).read(file);
    return {
      type: vscode.FileType.File,
      ctime: file.ctime,
      mtime,
      size,
      permissions: readOnlyMessage ? Readonly : undefined,
    };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const file = await this.statSource(uri);
    if (!file && (await this.statPlain(uri))) return vscode.workspace.fs.readFile(toPlainUri(uri));
    return (await this.getView(uri).read(file)).bytes;
  }

  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    if (await this.statSource(uri)) return this.getView(uri).write(content);
    if (await this.statPlain(uri)) {
      throw vscode.FileSystemError.NoPermissions(
        `${getFileName(uri)} is not an encoded file, so it cannot be saved from a decoded view.`,
      );
    }
    // If no tab shows the view, this is Save As making a new file. Otherwise the source was
    // deleted.
    if (this.tracker.isInTab(uri)) return this.getView(uri).write(content);
    if (namesSource(uri)) setRenamedSource(uri, toPlainUri(uri));
    const saved = vscode.window.activeTextEditor?.document.uri;
    const madeFrom = saved?.scheme === VIEW_SCHEME ? toSourceUri(saved) : undefined;
    return this.getView(uri).create(content, { madeFrom });
  }

  async readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    const entries = await vscode.workspace.fs.readDirectory(toPlainUri(uri));
    const toNameInView = (name: string): string => {
      const short = removeMeceExtension(name);
      return getFileName(toSourceUri(vscode.Uri.joinPath(uri, short))) === name ? short : name;
    };
    return [
      ...new Map(
        entries.map(([name, type]) => [
          type & vscode.FileType.Directory ? name : toNameInView(name),
          type,
        ]),
      ),
    ];
  }

  /** The source of each view in a tab is watched anyway. */
  watch(): vscode.Disposable {
    return vscode.Disposable.from();
  }

  createDirectory(): void {
    // VS Code calls this before saving. It does nothing, so that a deleted folder stays deleted.
  }

  delete(): never {
    throw vscode.FileSystemError.NoPermissions('Delete the .mece file instead.');
  }

  rename(): never {
    throw vscode.FileSystemError.NoPermissions('Rename the .mece file instead.');
  }

  dispose(): void {
    this.tracker.dispose();
  }
}

/**
 * Whether a path ends in `.mece`. Saving as `b.txt.mece` names the source, not its view `b.txt`.
 */
function namesSource({ path }: vscode.Uri): boolean {
  return removeMeceExtension(path) !== path;
}
