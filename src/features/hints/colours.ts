// Colours the visible sequences. This uses decorations, because semantic tokens would replace the
// syntax colours of a signed file's own language.
import * as vscode from 'vscode';
import type { Mark } from '../../codec/decode/marks';
import type { Steps } from '../../text/steps';
import type { Span } from '../../text/span';
import { runInBackground } from '../../editor/document/version';
import { getSettings } from '../../editor/settings';
import { limitRange, listRangesInView } from './in-view';
import { createHints, readMarks, type Part } from './sequence-hints';

const KINDS_BY_COLOUR: Readonly<Record<string, readonly Mark['kind'][]>> = {
  'mece.sequenceForeground': ['character', 'overlong', 'lone-surrogate'],
  'mece.sidebandForeground': ['signature', 'soft-break', 'converted-soft-break'],
};

export class Painter implements vscode.Disposable {
  private readonly colours = Object.entries(KINDS_BY_COLOUR).map(([colour, kinds]) => ({
    kinds,
    type: vscode.window.createTextEditorDecorationType({
      color: new vscode.ThemeColor(colour),
      rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
    }),
  }));
  /**
   * Draws the hints that VS Code would truncate. package.json lifts that limit only for `.mece`.
   */
  private readonly overflow = vscode.window.createTextEditorDecorationType({
    after: {
      color: new vscode.ThemeColor('editorInlayHint.foreground'),
      backgroundColor: new vscode.ThemeColor('editorInlayHint.background'),
    },
  });
  private readonly types = [...this.colours.map(({ type }) => type), this.overflow];
  /** The latest request for each painted editor. Scrolling makes earlier ones out of date. */
  private readonly latest = new WeakMap<vscode.TextEditor, vscode.CancellationTokenSource>();

  async paint(editor: vscode.TextEditor): Promise<void> {
    this.latest.get(editor)?.cancel();
    const request = new vscode.CancellationTokenSource();
    this.latest.set(editor, request);
    await runInBackground(editor.document, this.paintInSteps(editor), request.token);
  }

  clear(editor: vscode.TextEditor): void {
    this.latest.get(editor)?.cancel();
    if (this.latest.delete(editor)) for (const type of this.types) editor.setDecorations(type, []);
  }

  private *paintInSteps(editor: vscode.TextEditor): Steps<void> {
    const { document } = editor;
    const parts = yield* readMarks(
      document,
      listRangesInView(editor).flatMap((range) => limitRange(document, range)),
    );
    const overflowing = yield* createOverflowingHints(document, parts);
    for (const { kinds, type } of this.colours) {
      yield 0;
      const ranges = parts.flatMap(({ excerpt, marks }) =>
        joinAdjacent(marks.filter(({ kind }) => kinds.includes(kind))).map((run) =>
          excerpt.toRange(run),
        ),
      );
      editor.setDecorations(type, ranges);
    }
    editor.setDecorations(this.overflow, overflowing);
  }

  dispose(): void {
    for (const type of this.types) type.dispose();
  }
}

function* createOverflowingHints(
  document: vscode.TextDocument,
  parts: readonly Part[],
): Steps<vscode.DecorationOptions[]> {
  const settings = getSettings('editor.inlayHints', document);
  if (!settings.get('maximumLength') || !/^(on|true)/.test(String(settings.get('enabled'))))
    return [];
  return (yield* createHints(document, parts))
    .filter(({ overflows }) => overflows)
    .map(({ position, label }) => ({
      range: new vscode.Range(position, position),
      renderOptions: { after: { contentText: label } },
    }));
}

/** Merges adjacent spans, since one decoration for a run is far faster than one per sequence. */
function joinAdjacent(spans: readonly Span[]): Span[] {
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of spans) {
    const last = runs.at(-1);
    if (last?.end === start) last.end = end;
    else runs.push({ start, end });
  }
  return runs;
}
