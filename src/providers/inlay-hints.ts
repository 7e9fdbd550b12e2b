import * as vscode from 'vscode';
import { onDidChangeSettings } from '../editor/settings';
import { runsOf } from '../text/runs';
import { fitsBudget, isAnnotated, marksInView, rangesInView } from './view';

/** VS Code lays out all of a line anew for its hints, which on a 10 MB line takes seconds. */
const MAX_LINE = 100_000;

export function registerInlayHints(): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    changed,
    onDidChangeSettings(() => changed.fire()),
    vscode.languages.registerInlayHintsProvider('*', {
      onDidChangeInlayHints: changed.event,
      provideInlayHints,
    }),
  );
}

function provideInlayHints(document: vscode.TextDocument, range: vscode.Range): vscode.InlayHint[] {
  const isLong = ({ line }: vscode.Position): boolean =>
    document.lineAt(line).text.length > MAX_LINE;
  if (!isAnnotated(document)) return [];
  const fits = fitsBudget(document, range);
  return marksInView(document, [fits ? range : onScreen(document, range)])
    .flatMap(({ excerpt, marks }) =>
      runsOf(marks).map((run) => new vscode.InlayHint(excerpt.rangeOf(run).end, run.label)),
    )
    .filter(({ position }) => fits || !isLong(position));
}

/** VS Code asks for three screens and more. If that is too much, what is on screen comes first. */
function onScreen(document: vscode.TextDocument, range: vscode.Range): vscode.Range {
  for (const editor of [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors]) {
    if (editor?.document !== document || editor.visibleRanges.length === 0) continue;
    const shared = range.intersection(rangesInView(editor).reduce((all, part) => all.union(part)));
    if (shared) return shared;
  }
  return range;
}
