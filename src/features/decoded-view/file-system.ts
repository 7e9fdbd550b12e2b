// Gives VS Code the views as files, and tells it when their sources change.
import * as vscode from 'vscode';
import { withoutMeceExtension } from '../../editor/disk/file-names';
import { isFolder, nameOf, statIfExists } from '../../editor/disk/uris';
import { watchFile } from '../../editor/disk/watch';
import { VIEW_SCHEME } from '../../editor/document/facts';
import { plainUriOf, sourceOf } from '../../editor/document/view-uri';
import { tell } from '../../editor/messages';
import { Debouncer } from '../../editor/pacing';
import { allTabs, openDocument, urisOf } from '../../editor/tabs';
import { MergeConflict } from './contents';
import { View } from './view';

/** At a path with no source, a plain file is given as it is, so that links and pictures work. */
export class DecodedFileSystem implements vscode.Disposable {
  private readonly views = new Map<string, { view: View; watcher?: vscode.Disposable }>();
  private readonly debouncer = new Debouncer((view: View) => this.announce(view));

  constructor(private readonly changed: vscode.EventEmitter<vscode.FileChangeEvent[]>) {}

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

  /** Has VS Code look at every view again, as after a change of settings. */
  refreshAll(): void {
    for (const { view } of this.views.values()) this.debouncer.schedule(view);
  }

  private async announce(view: View): Promise<void> {
    const { Changed, Created, Deleted } = vscode.FileChangeType;
    // Any failure but "not found" says nothing of the file, so the view is left as it is.
    const source = await statIfExists(view.source).catch(() => 'unknown' as const);
    if (source === 'unknown') return;
    const failure: unknown = source && (await view.read(source).catch((error: unknown) => error));
    if (failure instanceof MergeConflict) {
      tell(
        'Warning',
        `The decoded view of ${nameOf(view.source)} is out of date. ${failure.message}`,
      );
      return;
    }
    const types = source ? [Created, Changed] : [Deleted];
    this.changed.fire(types.map((type) => ({ type, uri: view.uri })));
  }

  /** @returns The source's status, or undefined if there is no source. */
  private async statSource(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
    const file = await statIfExists(this.views.get(uri.toString())?.view.source ?? sourceOf(uri));
    return file && !isFolder(file) ? file : undefined;
  }

  /** A view whose source is gone must not turn into the plain file of the same name. */
  private async statPlain(uri: vscode.Uri): Promise<vscode.FileStat | undefined> {
    return this.views.get(uri.toString())?.view.hasBeenRead
      ? undefined
      : statIfExists(plainUriOf(uri));
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const { Readonly } = vscode.FilePermission;
    const file = await this.statSource(uri);
    if (!file) {
      const plain = await this.statPlain(uri);
      if (!plain) throw vscode.FileSystemError.FileNotFound(uri);
      return isFolder(plain) ? plain : { ...plain, permissions: Readonly };
    }
    const { mtime, size, whyReadOnly } = await this.viewAt(uri).read(file);
    return {
      type: vscode.FileType.File,
      ctime: file.ctime,
      mtime,
      size,
      permissions: whyReadOnly ? Readonly : undefined,
    };
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const file = await this.statSource(uri);
    if (!file && (await this.statPlain(uri))) return vscode.workspace.fs.readFile(plainUriOf(uri));
    return (await this.viewAt(uri).read(file)).bytes;
  }

  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    if (await this.statSource(uri)) return this.viewAt(uri).write(content);
    if (await this.statPlain(uri)) {
      throw vscode.FileSystemError.NoPermissions(
        `${nameOf(uri)} is a plain file, which a decoded view does not change.`,
      );
    }
    // With no editor on it, this is the new file of Save As, and not a view whose source is gone.
    const isOpen = viewTabs().some((each) => each.uri.toString() === uri.toString());
    return isOpen ? this.viewAt(uri).write(content) : this.viewAt(uri).create(content);
  }

  async readDirectory(uri: vscode.Uri): Promise<[string, vscode.FileType][]> {
    const entries = await vscode.workspace.fs.readDirectory(plainUriOf(uri));
    const nameInView = (name: string): string => {
      const short = withoutMeceExtension(name);
      return nameOf(sourceOf(vscode.Uri.joinPath(uri, short))) === name ? short : name;
    };
    return [
      ...new Map(
        entries.map(([name, type]) => [
          type & vscode.FileType.Directory ? name : nameInView(name),
          type,
        ]),
      ),
    ];
  }

  dispose(): void {
    for (const { watcher } of this.views.values()) watcher?.dispose();
    this.debouncer.dispose();
  }
}

/** Both sides of a diff count. */
export function viewTabs(): { tab: vscode.Tab; uri: vscode.Uri }[] {
  return allTabs().flatMap((tab) =>
    urisOf(tab)
      .filter(({ scheme }) => scheme === VIEW_SCHEME)
      .map((uri) => ({ tab, uri })),
  );
}
