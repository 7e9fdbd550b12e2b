// The rules of `.gitignore` and its kind, as VS Code's Search applies them.
import ignore, { type Ignore } from 'ignore';
import * as vscode from 'vscode';

/** A later file of a folder overrules an earlier one. */
const FILE_NAMES = ['.git/info/exclude', '.gitignore', '.ignore', '.rgignore'];

/** The rules of one folder, and those of the folders around it. */
export class IgnoreRules {
  private constructor(
    private readonly folder: vscode.Uri,
    private readonly rules: Ignore,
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
    return new IgnoreRules(
      folder,
      ignore({ ignorecase: false, allowRelativePaths: true }).add(text),
      outer,
    );
  }

  /** The rules of all the folders that a folder lies in. */
  static async readAbove(folder: vscode.Uri): Promise<IgnoreRules | undefined> {
    const parent = vscode.Uri.joinPath(folder, '..');
    if (parent.path === folder.path) return undefined;
    return IgnoreRules.read(parent, await IgnoreRules.readAbove(parent));
  }

  ignores(uri: vscode.Uri, isFolder: boolean): boolean {
    const path = uri.path.slice(this.folder.path.length).replace(/^\//, '');
    const { ignored, unignored } = this.rules.test(isFolder ? `${path}/` : path);
    return ignored || (!unignored && (this.outer?.ignores(uri, isFolder) ?? false));
  }
}
