// The file system behind previews.
//
// A preview is a file, and not a virtual document, because VS Code restores a file's tab after a
// reload, and adds only the new lines when a file grows. But Save As then browses this file system
// and writes to it. So every path that is not a preview stands for the real file at that path.
import * as vscode from 'vscode';
import { statIfExists } from '../../editor/disk/files';
import { writeSafely } from '../../editor/disk/safe-write';
import { isPreviewUri, toPlainUri, toSourceUri } from '../../editor/document/decoded-uris';

export function createPreviewFileSystem(
  read: (preview: vscode.Uri) => Promise<{ bytes: Uint8Array; mtime: number }>,
  onDidChangeFile: vscode.Event<vscode.FileChangeEvent[]>,
): vscode.FileSystemProvider {
  const { fs } = vscode.workspace;
  function refuse(): never {
    throw vscode.FileSystemError.NoPermissions('A preview is read-only.');
  }
  return {
    onDidChangeFile,
    async stat(uri) {
      if (!isPreviewUri(uri)) return fs.stat(toPlainUri(uri));
      const { bytes, mtime } = await read(uri);
      const permissions = vscode.FilePermission.Readonly;
      return { type: vscode.FileType.File, ctime: 0, mtime, size: bytes.length, permissions };
    },
    readFile: async (uri) =>
      isPreviewUri(uri) ? (await read(uri)).bytes : fs.readFile(toPlainUri(uri)),
    async writeFile(uri, content) {
      if (isPreviewUri(uri)) refuse();
      const target = toPlainUri(uri);
      const isNew = !(await statIfExists(target));
      await writeSafely(target, content, { isNew, madeFrom: toSourceUri(uri) });
    },
    readDirectory: (uri) => fs.readDirectory(toPlainUri(uri)),
    createDirectory: (uri) => fs.createDirectory(toPlainUri(uri)),
    // The source of each preview in a tab is watched anyway.
    watch: () => vscode.Disposable.from(),
    delete: refuse,
    rename: refuse,
  };
}
