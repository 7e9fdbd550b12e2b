import * as vscode from 'vscode';
import { ChunkDecoder } from '../../codec/decode/decoder';
import { chunksOf } from '../../codec/strings/chunks';
import { registerCommand } from '../../editor/command';
import { withoutMeceExtension } from '../../editor/disk/file-names';
import { movedTo, nameOf, statIfExists } from '../../editor/disk/uris';
import { watchFile } from '../../editor/disk/watch';
import { PREVIEW_SCHEME } from '../../editor/document/facts';
import { readingScheme, signatureOf } from '../../editor/document/judgement';
import { textOf } from '../../editor/document/text';
import { activeSnapshot } from '../../editor/editing/targets';
import { Refusal } from '../../editor/messages';
import { createBackgroundPacer, Debouncer } from '../../editor/pacing';
import { onDidChangeSettings } from '../../editor/settings';
import { allTabs, closeTabs, hasUnsavedEdits, openDocument, uriOf } from '../../editor/tabs';

/** @param openDecoded Takes over for a file of bytes, such as a picture. */
export function registerPreview(
  openDecoded: (source: vscode.Uri, options: vscode.TextDocumentShowOptions) => Promise<void>,
): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  /** For each preview that is open, the watcher of its source. */
  const watchers = new Map<string, vscode.Disposable>();
  const refresh = (preview: string): void => {
    if (watchers.has(preview)) changed.fire(vscode.Uri.parse(preview));
  };
  const debouncer = new Debouncer(refresh);

  async function openPreview(argument: unknown): Promise<void> {
    const given = argument instanceof vscode.Uri ? await loadSource(argument) : undefined;
    const document = given ?? activeSnapshot().document;
    const { uri } = document;
    if (uri.scheme === PREVIEW_SCHEME) throw new Refusal('This is the decoded preview already.');
    const viewColumn = vscode.ViewColumn.Beside;
    const isSavedBytes =
      signatureOf(document)?.content === 'bytes' && isFile(uri) && !document.isDirty;
    await (isSavedBytes
      ? openDecoded(uri, { viewColumn, preserveFocus: true })
      : show(uri, viewColumn));
  }

  async function show(source: vscode.Uri, viewColumn: vscode.ViewColumn): Promise<void> {
    const preview = previewUri(source);
    // VS Code may have kept the content of a preview that was closed.
    if (openDocument(preview)) changed.fire(preview);
    const version = openDocument(source)?.version;
    await vscode.window.showTextDocument(preview, {
      viewColumn,
      preserveFocus: true,
      preview: false,
    });
    // An edit may have come after its content was given, and before it was there to be refreshed.
    if (openDocument(source)?.version !== version) changed.fire(preview);
  }

  async function followRenames(event: vscode.FileRenameEvent): Promise<void> {
    for (const { tab, source } of previewTabs()) {
      const moved = movedTo(source, event);
      if (moved) await show(moved, tab.group.viewColumn);
    }
    await closeTabs((each) =>
      previewTabs().some(({ tab, source }) => tab === each && movedTo(source, event)),
    );
  }

  function watchSources(): void {
    const open = new Set(previewTabs().map(({ source }) => previewUri(source).toString()));
    for (const [preview, watcher] of watchers) {
      if (open.has(preview)) continue;
      watcher.dispose();
      watchers.delete(preview);
    }
    for (const { source } of previewTabs()) {
      const preview = previewUri(source).toString();
      if (!watchers.has(preview))
        watchers.set(
          preview,
          watchFile(source, () => debouncer.schedule(preview)),
        );
    }
  }

  watchSources();
  return vscode.Disposable.from(
    changed,
    debouncer,
    { dispose: () => vscode.Disposable.from(...watchers.values()).dispose() as unknown },
    registerCommand('mece.openPreview', openPreview),
    vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent,
    }),
    vscode.window.tabGroups.onDidChangeTabs(watchSources),
    vscode.workspace.onDidRenameFiles(followRenames),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) debouncer.schedule(previewUri(document.uri).toString());
    }),
    onDidChangeSettings(() => [...watchers.keys()].forEach(refresh)),
  );
}

function previewTabs(): { tab: vscode.Tab; source: vscode.Uri }[] {
  return allTabs().flatMap((tab) => {
    const uri = uriOf(tab);
    return uri?.scheme === PREVIEW_SCHEME ? { tab, source: vscode.Uri.parse(uri.query) } : [];
  });
}

/** Its name ends as the decoded file's would, which gives it that file's language. */
function previewUri(source: vscode.Uri): vscode.Uri {
  const path = `/Decoded ${withoutMeceExtension(nameOf(source))}`;
  return vscode.Uri.from({ scheme: PREVIEW_SCHEME, path, query: source.toString() });
}

async function loadSource(uri: vscode.Uri): Promise<vscode.TextDocument> {
  try {
    return openDocument(uri) ?? (await vscode.workspace.openTextDocument(uri));
  } catch {
    throw new Refusal(
      `${nameOf(uri)} is missing, is not text, or is too large for extensions to see. ` +
        'MECE: Decode File takes larger files.',
    );
  }
}

/** VS Code never cancels its token, so an edit to the source is what ends superseded work. */
async function provideTextDocumentContent(preview: vscode.Uri): Promise<string | undefined> {
  const uri = vscode.Uri.parse(preview.query);
  if (await isDeleted(uri))
    return `${nameOf(uri)} was deleted or moved, so there is nothing to preview.`;

  const source = await loadSource(uri);
  if (signatureOf(source)?.content === 'bytes') {
    return `${nameOf(uri)} holds bytes, not text. Save it, and use MECE: Open Decoded.`;
  }
  const { version } = source;
  const decoder = new ChunkDecoder(readingScheme(source));
  const pace = createBackgroundPacer();
  let text = '';
  for (const { chunk, last } of chunksOf(textOf(source))) {
    text += decoder.write(chunk, last);
    await pace();
    // That edit brings a refresh of its own, but a preview that is just opening needs an answer.
    if (source.version !== version)
      return openDocument(preview) ? undefined : provideTextDocumentContent(preview);
  }
  return text;
}

function isFile({ scheme }: vscode.Uri): boolean {
  return vscode.workspace.fs.isWritableFileSystem(scheme) !== undefined;
}

async function isDeleted(uri: vscode.Uri): Promise<boolean> {
  return isFile(uri) && !hasUnsavedEdits(uri) && !(await statIfExists(uri));
}
