import * as vscode from 'vscode';
import { declaresMece } from '../../editor/document/classify-document';
import { runInBackground } from '../../editor/document/version';
import { Debouncer } from '../../editor/pacing';
import { isEnabled, onDidChangeSettings } from '../../editor/settings';
import { Painter } from './colours';
import { createSequenceHints } from './sequence-hints';
import { createStringHints } from './string-hints';

export function registerInlayHints(): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changed,
    onDidChangeSettings(() => changed.fire()),
    vscode.languages.registerInlayHintsProvider('*', {
      onDidChangeInlayHints: changed.event,
      provideInlayHints(document, range, token) {
        if (!isEnabled('inlayHints', document)) return [];
        const createHints = declaresMece(document) ? createSequenceHints : createStringHints;
        return runInBackground(document, createHints(document, range), token);
      },
    }),
  );
}

export function registerColours(): vscode.Disposable {
  let painter: Painter | undefined;

  async function paint(editor: vscode.TextEditor): Promise<void> {
    const { document } = editor;
    if (!declaresMece(document) || !isEnabled('inlayHints', document)) {
      painter?.clear(editor);
      return;
    }
    painter ??= new Painter();
    await painter.paint(editor);
  }

  const paintAll = (): unknown => Promise.all(vscode.window.visibleTextEditors.map(paint));
  const debouncer = new Debouncer((document: vscode.TextDocument) =>
    Promise.all(
      vscode.window.visibleTextEditors.filter((editor) => editor.document === document).map(paint),
    ),
  );
  for (const { document } of vscode.window.visibleTextEditors) debouncer.schedule(document);
  return vscode.Disposable.from(
    { dispose: () => painter?.dispose() },
    debouncer,
    onDidChangeSettings(paintAll),
    vscode.window.onDidChangeVisibleTextEditors(paintAll),
    vscode.window.onDidChangeTextEditorVisibleRanges(async ({ textEditor }) => {
      // Typing also changes the visible range, but is debounced. Scrolling must repaint at once.
      if (!debouncer.isScheduled(textEditor.document)) await paint(textEditor);
    }),
    // This also fires when the language of an open document changes.
    vscode.workspace.onDidOpenTextDocument((document) => debouncer.schedule(document)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => debouncer.schedule(document)),
  );
}
