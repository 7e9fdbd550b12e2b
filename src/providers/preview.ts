import * as vscode from 'vscode';
import { ChunkDecoder } from '../codec/decoder';
import { registerCommand } from '../editor/command';
import { nameOf } from '../editor/disk';
import { PREVIEW_SCHEME } from '../editor/documents';
import { readingScheme } from '../editor/judgement';
import { Refusal } from '../editor/messages';
import { createBackgroundPacer, Debouncer } from '../editor/pacing';
import { onDidChangeSettings } from '../editor/settings';
import { allTabs, openDocument, sameUri, uriOf } from '../editor/tabs';
import { activeSnapshot } from '../editor/targets';
import { withoutMeceExtension } from '../files/names';
import { chunksOf } from '../text/chunks';

export function registerPreview(): vscode.Disposable {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  const refresh = (source: vscode.TextDocument): void => {
    const preview = previewUri(source.uri);
    if (allTabs().some((tab) => sameUri(uriOf(tab), preview))) changed.fire(preview);
  };
  const debouncer = new Debouncer(refresh);

  async function openPreview(argument: unknown): Promise<void> {
    const given = argument instanceof vscode.Uri ? await loadSource(argument) : undefined;
    const { uri } = given ?? activeSnapshot().document;
    if (uri.scheme === PREVIEW_SCHEME) throw new Refusal('This is the decoded preview already.');
    const preview = previewUri(uri);
    // VS Code may have kept the content of a preview that was closed.
    if (openDocument(preview)) changed.fire(preview);
    await vscode.window.showTextDocument(preview, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
      preview: false,
    });
  }

  return vscode.Disposable.from(
    changed,
    debouncer,
    registerCommand('mece.openPreview', openPreview),
    vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent,
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) debouncer.schedule(document);
    }),
    onDidChangeSettings(() => vscode.workspace.textDocuments.forEach(refresh)),
  );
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

async function provideTextDocumentContent(
  preview: vscode.Uri,
  token: vscode.CancellationToken,
): Promise<string | undefined> {
  const source = await loadSource(vscode.Uri.parse(preview.query));
  const decoder = new ChunkDecoder(readingScheme(source));
  let text = '';
  const pace = createBackgroundPacer();
  for (const { chunk, last } of chunksOf(source.getText())) {
    if (token.isCancellationRequested) return undefined;
    text += decoder.write(chunk, last);
    await pace();
  }
  return text;
}
