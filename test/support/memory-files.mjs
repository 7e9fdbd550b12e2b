import * as vscode from 'vscode';
import { disposeAfterTest } from './workbench.mjs';

/** Registers a virtual workspace of one folder. A test may replace the provider's methods. */
export function memoryFiles(initial) {
  const files = new Map(Object.entries(initial));
  const changed = new vscode.EventEmitter();
  const provider = {
    onDidChangeFile: changed.event,
    fire: (uri) => changed.fire([{ type: vscode.FileChangeType.Changed, uri }]),
    watch: () => new vscode.Disposable(() => {}),
    createDirectory() {},
    readDirectory: () => [...files.keys()].map((path) => [path.slice(1), vscode.FileType.File]),
    stat(uri) {
      const { File, Directory } = vscode.FileType;
      if (uri.path === '/') return { type: Directory, size: 0, ctime: 0, mtime: 0 };
      if (!files.has(uri.path)) throw vscode.FileSystemError.FileNotFound(uri);
      return { type: File, size: files.get(uri.path).length, ctime: 0, mtime: 0 };
    },
    readFile: ({ path }) => new TextEncoder().encode(files.get(path)),
    writeFile: ({ path }, bytes) => void files.set(path, new TextDecoder().decode(bytes)),
    delete: ({ path }) => void files.delete(path),
    rename(from, to) {
      files.set(to.path, files.get(from.path));
      files.delete(from.path);
    },
  };
  disposeAfterTest(vscode.workspace.registerFileSystemProvider('memory', provider));
  return {
    provider,
    uri: (path) => vscode.Uri.from({ scheme: 'memory', path }),
    contents: () => Object.fromEntries(files),
  };
}
