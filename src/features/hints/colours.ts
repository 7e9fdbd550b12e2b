// Decorations, not semantic tokens: those would displace the colours of a signed file's language.
import * as vscode from 'vscode';
import type { Mark } from '../../codec/decode/marks';
import type { Span } from '../../codec/decode/scanner';
import { Debouncer } from '../../editor/pacing';
import { onDidChangeSettings, settingsOf } from '../../editor/settings';
import {
  hintsOf,
  isAnnotated,
  isTooLongForHints,
  marksInView,
  rangesInView,
  type Part,
} from './in-view';

const COLOURS: Readonly<Record<string, readonly Mark['kind'][]>> = {
  'mece.sequenceForeground': ['character', 'overlong', 'lone-surrogate'],
  'mece.sidebandForeground': ['signature', 'soft-break', 'converted-soft-break'],
};

interface Style {
  readonly kinds: readonly Mark['kind'][];
  readonly type: vscode.TextEditorDecorationType;
}

function createStyles(): Style[] {
  return Object.entries(COLOURS).map(([colour, kinds]) => ({
    kinds,
    type: vscode.window.createTextEditorDecorationType({
      color: new vscode.ThemeColor(colour),
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    }),
  }));
}

/** Draws the hints that VS Code would cut short. Its limit is lifted for `.mece` files alone. */
function createOverflowType(): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    after: {
      color: new vscode.ThemeColor('editorInlayHint.foreground'),
      backgroundColor: new vscode.ThemeColor('editorInlayHint.background'),
    },
  });
}

function overflowOf(
  document: vscode.TextDocument,
  parts: readonly Part[],
): vscode.DecorationOptions[] {
  const settings = settingsOf('editor.inlayHints', document);
  if (!settings.get('maximumLength') || !/^(on|true)/.test(String(settings.get('enabled'))))
    return [];
  return hintsOf(document, parts)
    .filter(({ position, overflows }) => overflows && !isTooLongForHints(document, position))
    .map(({ position, label }) => ({
      range: new vscode.Range(position, position),
      renderOptions: { after: { contentText: label } },
    }));
}

/** One decoration for a whole run is far quicker than one for each sequence. */
function joined(spans: readonly Span[]): Span[] {
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of spans) {
    const last = runs.at(-1);
    if (last?.end === start) last.end = end;
    else runs.push({ start, end });
  }
  return runs;
}

export function registerColours(): vscode.Disposable {
  let styles: Style[] | undefined;
  let overflowType: vscode.TextEditorDecorationType | undefined;
  const painted = new WeakSet<vscode.TextEditor>();

  function paint(editor: vscode.TextEditor): void {
    const annotated = isAnnotated(editor.document);
    if (annotated) painted.add(editor);
    else if (!painted.delete(editor)) return;

    const parts = annotated ? marksInView(editor.document, rangesInView(editor)) : [];
    for (const { kinds, type } of (styles ??= createStyles())) {
      const coloured = parts.flatMap(({ excerpt, marks }) =>
        joined(marks.filter(({ kind }) => kinds.includes(kind))).map((run) => excerpt.rangeOf(run)),
      );
      editor.setDecorations(type, coloured);
    }
    editor.setDecorations(
      (overflowType ??= createOverflowType()),
      overflowOf(editor.document, parts),
    );
  }

  const paintAll = (): void => vscode.window.visibleTextEditors.forEach(paint);
  const debouncer = new Debouncer((document: vscode.TextDocument) => {
    vscode.window.visibleTextEditors
      .filter((editor) => editor.document === document)
      .forEach(paint);
  });
  for (const { document } of vscode.window.visibleTextEditors) debouncer.schedule(document);
  return vscode.Disposable.from(
    { dispose: () => styles?.forEach(({ type }) => type.dispose()) },
    { dispose: () => overflowType?.dispose() },
    debouncer,
    onDidChangeSettings(paintAll),
    vscode.window.onDidChangeVisibleTextEditors(paintAll),
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
      // Typing changes the visible range too, and can wait for the pause. Scrolling cannot.
      if (!debouncer.isScheduled(textEditor.document)) paint(textEditor);
    }),
    // This also fires when the language of an open document changes.
    vscode.workspace.onDidOpenTextDocument((document) => debouncer.schedule(document)),
    vscode.workspace.onDidChangeTextDocument(({ document }) => debouncer.schedule(document)),
  );
}
