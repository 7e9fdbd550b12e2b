// Applies `.gitignore` and similar files as VS Code's Search does.
import ignore, { type Ignore } from 'ignore';
import * as vscode from 'vscode';

/** Within a folder, a later file overrides an earlier one. */
const FILE_NAMES = ['.git/info/exclude', '.gitignore', '.ignore', '.rgignore'];

/** The ignore rules of one folder and of its parent folders. */
export class IgnoreRules {
  /** The rules for the entries at each depth. */
  private readonly byDepth: Ignore[] = [];

  private constructor(
    private readonly folder: vscode.Uri,
    private readonly patterns: string,
    private readonly outer: IgnoreRules | undefined,
  ) {}

  /**
   * Adds a folder's own rules, if it has any, to those of its parent folders.
   * @param names The folder's entries, if known. They avoid reading files that do not exist.
   */
  static async read(
    folder: vscode.Uri,
    outer: IgnoreRules | undefined,
    names?: ReadonlySet<string>,
  ): Promise<IgnoreRules | undefined> {
    const readFile = (name: string): Thenable<string> =>
      vscode.workspace.fs.readFile(vscode.Uri.joinPath(folder, name)).then(
        (bytes) => new TextDecoder().decode(bytes),
        () => '',
      );
    const present = FILE_NAMES.filter((name) => names?.has(name.split('/')[0]) ?? true);
    const text = (await Promise.all(present.map(readFile))).join('\n');
    if (!text.trim()) return outer;
    return new IgnoreRules(folder, text, outer);
  }

  ignores(uri: vscode.Uri, isFolder: boolean, ignoreCase: boolean): boolean {
    const path = uri.path.slice(this.folder.path.length).replace(/^\//, '');
    // The library ignores everything inside an ignored folder, even if a deeper ignore file
    // includes that folder again. The caller has already checked the parent folders, so extra `!`
    // rules include them here.
    const depth = path.split('/').length - 1;
    const rules = (this.byDepth[depth] ??= ignore({
      ignorecase: ignoreCase,
      allowRelativePaths: true,
    })
      .add(this.patterns)
      .add(Array.from({ length: depth }, (_, level) => `!/${'*/'.repeat(level + 1)}`)));
    const { ignored, unignored } = rules.test(isFolder ? `${path}/` : path);
    return ignored || (!unignored && (this.outer?.ignores(uri, isFolder, ignoreCase) ?? false));
  }
}
