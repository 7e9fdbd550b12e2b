// Lists the files of a workspace folder, leaving out what VS Code's Search leaves out.
import * as vscode from 'vscode';
import { readArgument } from '../command';
import { statIfExists } from './files';
import { compileGlob, searchIgnoresCase, type PathTest } from './globs';
import { getFileName, getSibling } from './uris';
import { getSettings } from '../settings';
import { isSameUri } from '../tabs';
import { IgnoreRules } from './ignore-files';

interface Exclusion {
  readonly matches: PathTest;
  /** If set, a match is excluded only when this sibling exists, such as `$(basename).ts`. */
  readonly when: string | undefined;
}

export class Folder {
  private readonly exclusions: readonly Exclusion[];
  private readonly usesIgnoreFiles: boolean;
  private readonly ignoresCase = searchIgnoresCase(vscode.version, getPlatform());

  constructor(readonly uri: vscode.Uri) {
    this.usesIgnoreFiles = getSettings('search', uri).get('useIgnoreFiles') !== false;
    const [files, search] = ['files', 'search'].map((section) =>
      getSettings(section, uri).get<Record<string, unknown>>('exclude'),
    );
    this.exclusions = Object.entries({ ...files, ...search }).flatMap(([glob, value]) => {
      const when = readArgument('when', value);
      if (value !== true && typeof when !== 'string') return [];
      // Search anchors every glob at the folder, so `/dist` and `./dist` mean what `dist` does.
      return {
        matches: compileGlob(glob.replace(/^\.?\//, ''), this.ignoresCase),
        when: typeof when === 'string' ? when : undefined,
      };
    });
  }

  /** Whether the settings leave out an open file. As in Search, ignore files do not apply to it. */
  async excludes(file: vscode.Uri): Promise<boolean> {
    for (let uri = file; this.toRelativePath(uri); uri = vscode.Uri.joinPath(uri, '..')) {
      if (
        await this.excludesEntry(uri, async (name) => !!(await statIfExists(getSibling(uri, name))))
      )
        return true;
    }
    return false;
  }

  /**
   * Walks the folder itself, since `findFiles` finds nothing on a file system with no search
   * provider. Links to folders are not followed, as they may form a cycle.
   */
  async *listFiles(onUnreadable: (uri: vscode.Uri) => void): AsyncGenerator<vscode.Uri> {
    const usesParents =
      this.usesIgnoreFiles && getSettings('search', this.uri).get('useParentIgnoreFiles') === true;
    yield* this.walk(
      this.uri,
      usesParents ? await IgnoreRules.readAbove(this.uri) : undefined,
      onUnreadable,
    );
  }

  private async *walk(
    uri: vscode.Uri,
    outer: IgnoreRules | undefined,
    onUnreadable: (uri: vscode.Uri) => void,
  ): AsyncGenerator<vscode.Uri> {
    let entries: [string, vscode.FileType][] = [];
    try {
      entries = await vscode.workspace.fs.readDirectory(uri);
    } catch {
      onUnreadable(uri);
    }
    const names = new Set(entries.map(([name]) => name));
    const rules = this.usesIgnoreFiles ? await IgnoreRules.read(uri, outer, names) : undefined;
    for (const [name, type] of entries.sort(([a], [b]) => (a < b ? -1 : 1))) {
      const entry = vscode.Uri.joinPath(uri, name);
      if (rules?.ignores(entry, type === vscode.FileType.Directory, this.ignoresCase)) continue;
      if (await this.excludesEntry(entry, (sibling) => names.has(sibling))) continue;
      if (type & vscode.FileType.File) yield entry;
      else if (type === vscode.FileType.Directory && !isRoot(entry))
        yield* this.walk(entry, rules, onUnreadable);
    }
  }

  private async excludesEntry(
    uri: vscode.Uri,
    exists: (name: string) => boolean | Promise<boolean>,
  ): Promise<boolean> {
    const path = this.toRelativePath(uri);
    for (const { matches, when } of this.exclusions) {
      if (!matches(path)) continue;
      const basename = getFileName(uri).replace(/\.[^.]*$/, '');
      if (when === undefined || (await exists(when.replace('$(basename)', () => basename))))
        return true;
    }
    return false;
  }

  private toRelativePath({ path }: vscode.Uri): string {
    return path.slice(this.uri.path.length).replace(/^\//, '');
  }
}

/** One workspace folder may lie inside another, and is searched by its own settings. */
function isRoot(uri: vscode.Uri): boolean {
  return isSameUri(vscode.workspace.getWorkspaceFolder(uri)?.uri, uri);
}

/** The name of the operating system, as Node or a browser gives it. */
function getPlatform(): string {
  return (globalThis as { process?: { platform: string } }).process?.platform ?? navigator.platform;
}
