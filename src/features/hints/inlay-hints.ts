import * as vscode from 'vscode';
import { onDidChangeSettings } from '../../editor/settings';
import {
  fitsBudget,
  hintsOf,
  isAnnotated,
  isTooLongForHints,
  marksInView,
  rangesInView,
  type Hint,
} from './in-view';

/** VS Code drops all after this many, counted from well above what is on screen. */
const MAX_HINTS = 1500;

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
  if (!isAnnotated(document)) return [];
  const screen = onScreen(document, range);
  const distance = ({ position: { line } }: Hint): number =>
    Math.max(0, screen.start.line - line, line - screen.end.line);
  return hintsOf(document, marksInView(document, [fitsBudget(document, range) ? range : screen]))
    .filter(({ position, overflows }) => !overflows && !isTooLongForHints(document, position))
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MAX_HINTS)
    .map(({ position, label }) => new vscode.InlayHint(position, label));
}

/** VS Code asks for three screens and more. If that is too much, what is on screen comes first. */
function onScreen(document: vscode.TextDocument, range: vscode.Range): vscode.Range {
  const screens = vscode.window.visibleTextEditors
    .filter((editor) => editor.document === document && editor.visibleRanges.length > 0)
    .flatMap(
      (editor) =>
        range.intersection(rangesInView(editor).reduce((all, part) => all.union(part))) ?? [],
    );
  // Of two editors on one document, the one that asks has its screen nearest the range's middle.
  const offCentre = ({ start, end }: vscode.Range): number =>
    Math.abs(start.line + end.line - range.start.line - range.end.line);
  return screens.sort((a, b) => offCentre(a) - offCentre(b)).at(0) ?? range;
}
