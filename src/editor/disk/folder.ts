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

export interface FolderEntry {
  readonly uri: vscode.Uri;
  readonly name: string;
  readonly type: vscode.FileType;
  /** Whether Search excludes the entry. */
  readonly isExcluded: boolean;
}

export class Folder {
  private readonly exclusions: readonly Exclusion[];
  private readonly usesIgnoreFiles: boolean;
  private readonly usesParentIgnoreFiles: boolean;
  private readonly rulesByPath = new Map<string, IgnoreRules | undefined>();
  private readonly ignoresCase = searchIgnoresCase(vscode.version, getPlatform());

  constructor(readonly uri: vscode.Uri) {
    this.usesIgnoreFiles = getSettings('search', uri).get('useIgnoreFiles') !== false;
    this.usesParentIgnoreFiles = getSettings('search', uri).get('useParentIgnoreFiles') === true;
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

  /** Whether the settings exclude an open file. As in Search, ignore files do not apply to it. */
  async excludes(file: vscode.Uri): Promise<boolean> {
    for (let uri = file; this.toRelativePath(uri); uri = getParent(uri)) {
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
  async *listFiles(
    onUnreadable: (uri: vscode.Uri) => void,
    folder = this.uri,
  ): AsyncGenerator<vscode.Uri> {
    let entries: FolderEntry[] = [];
    try {
      entries = await this.readEntries(folder);
    } catch {
      onUnreadable(folder);
    }
    for (const { uri, type, isExcluded } of entries) {
      if (isExcluded) continue;
      if (type & vscode.FileType.File) yield uri;
      else if (type === vscode.FileType.Directory && !isWorkspaceFolder(uri))
        yield* this.listFiles(onUnreadable, uri);
    }
  }

  /** Reads this folder, or one inside it. The entries are in the order of their names. */
  async readEntries(folder: vscode.Uri): Promise<FolderEntry[]> {
    const found = await vscode.workspace.fs.readDirectory(folder);
    const names = new Set(found.map(([name]) => name));
    const rules = this.usesIgnoreFiles ? await this.readRules(folder, names) : undefined;
    const entries: FolderEntry[] = [];
    for (const [name, type] of found.sort(([a], [b]) => (a < b ? -1 : 1))) {
      const uri = vscode.Uri.joinPath(folder, name);
      const isIgnored = rules?.ignores(uri, type === vscode.FileType.Directory, this.ignoresCase);
      const isExcluded =
        isIgnored === true || (await this.excludesEntry(uri, (sibling) => names.has(sibling)));
      entries.push({ uri, name, type, isExcluded });
    }
    return entries;
  }

  /** Reads the rules of the ignore files in a folder and in its parent folders. */
  private async readRules(
    folder: vscode.Uri,
    names?: ReadonlySet<string>,
  ): Promise<IgnoreRules | undefined> {
    if (this.rulesByPath.has(folder.path)) return this.rulesByPath.get(folder.path);
    const parent = getParent(folder);
    const usesParent =
      parent.path !== folder.path &&
      (folder.path.length > this.uri.path.length || this.usesParentIgnoreFiles);
    const outer = usesParent ? await this.readRules(parent) : undefined;
    const rules = await IgnoreRules.read(folder, outer, names);
    this.rulesByPath.set(folder.path, rules);
    return rules;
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

export function getParent(uri: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(uri, '..');
}

/**
 * Whether a URI is a workspace folder. A nested one is searched separately, with its own settings.
 */
export function isWorkspaceFolder(uri: vscode.Uri): boolean {
  return isSameUri(vscode.workspace.getWorkspaceFolder(uri)?.uri, uri);
}

/** Node's name for the operating system, or in the web host the browser's user agent. */
function getPlatform(): string {
  return (
    (globalThis as { process?: { platform: string } }).process?.platform ?? navigator.userAgent
  );
}
