// The rules of `.gitignore` and its kind, as VS Code's Search applies them.
import ignore, { type Ignore } from 'ignore';
import * as vscode from 'vscode';

/** A later file of a folder overrules an earlier one. */
const FILE_NAMES = ['.git/info/exclude', '.gitignore', '.ignore', '.rgignore'];

/** The rules of one folder, and those of the folders around it. */
export class IgnoreRules {
  /** The rules for the entries at each depth. */
  private readonly byDepth: Ignore[] = [];

  private constructor(
    private readonly folder: vscode.Uri,
    private readonly patterns: string,
    private readonly outer: IgnoreRules | undefined,
  ) {}

  /**
   * Adds a folder's own rules, if it has any, to those of the folders around it.
   * @param names The folder's entries, if they are known. That spares trying each file.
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
    // The library also ignores all that is in an ignored folder, though the rules of a folder further
    // down may have taken that back. The caller has been through the folders, so they are let in here.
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
