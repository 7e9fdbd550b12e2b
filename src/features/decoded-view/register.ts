import * as vscode from 'vscode';
import { registerCommand } from '../../editor/command';
import { PREVIEW_SCHEME, VIEW_SCHEME } from '../../editor/document/facts';
import type { DecodedFileSystem } from './file-system';
import type { ViewCommands } from './view-commands';

export function registerDecodedView(): vscode.Disposable {
  const filesChanged = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  const previewChanged = new vscode.EventEmitter<vscode.Uri>();
  let loaded: ViewCommands | undefined;
  async function load(): Promise<ViewCommands> {
    const { ViewCommands } = await import('./view-commands');
    return (loaded ??= new ViewCommands(filesChanged, previewChanged));
  }
  const loadFiles = async (): Promise<DecodedFileSystem> => (await load()).views.files;

  const fileSystem: vscode.FileSystemProvider = {
    onDidChangeFile: filesChanged.event,
    stat: async (uri) => (await loadFiles()).stat(uri),
    readFile: async (uri) => (await loadFiles()).readFile(uri),
    writeFile: async (uri, content) => (await loadFiles()).writeFile(uri, content),
    readDirectory: async (uri) => (await loadFiles()).readDirectory(uri),
    // The source of each view in a tab is watched anyway.
    watch: () => vscode.Disposable.from(),
    // VS Code calls this before saving. It does nothing, so that a deleted folder stays deleted.
    createDirectory: () => undefined,
    delete() {
      throw vscode.FileSystemError.NoPermissions('Delete the .mece file instead.');
    },
    rename() {
      throw vscode.FileSystemError.NoPermissions('Rename the .mece file instead.');
    },
  };

  return vscode.Disposable.from(
    filesChanged,
    previewChanged,
    { dispose: () => loaded?.dispose() },
    vscode.workspace.registerFileSystemProvider(VIEW_SCHEME, fileSystem, { isCaseSensitive: true }),
    vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, {
      onDidChange: previewChanged.event,
      provideTextDocumentContent: async (uri) => (await load()).previews.provideText(uri),
    }),
    registerCommand('mece.openDecoded', async (uri, selection) =>
      (await load()).openDecoded(uri, selection),
    ),
    registerCommand('mece.openPreview', async (uri) => (await load()).openPreview(uri)),
  );
}
