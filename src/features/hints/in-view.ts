// Chooses the part of a document that gets hints and colours: what is in view, up to a limit.
import * as vscode from 'vscode';
import { toRange, toSpan } from '../../editor/document/text';

/**
 * About two screens of text. VS Code counts all of a 10 MB line as visible, so a limit is needed.
 */
const MAX_CHARACTERS = 12_000;
const MAX_LINES = 750;
/** About a row of the screen. */
const ROW = 160;
const MAX_LINE_WITH_HINTS = 100_000;

/** VS Code lays out a whole line again to show its hints, which takes seconds on a 10 MB line. */
export function isTooLongForHints(
  document: vscode.TextDocument,
  { line }: vscode.Position,
): boolean {
  return document.lineAt(line).range.end.character > MAX_LINE_WITH_HINTS;
}

function isSmallEnough(document: vscode.TextDocument, range: vscode.Range): boolean {
  const { start, end } = toSpan(document, range);
  return end - start <= MAX_CHARACTERS;
}

/** Returns the visible ranges, widened a little because they omit a partly visible line. */
export function listRangesInView({ document, visibleRanges }: vscode.TextEditor): vscode.Range[] {
  return visibleRanges.map((range) => {
    const { start, end } = toSpan(document, range);
    const wider = toRange(document, { start: Math.max(0, start - ROW), end: end + ROW });
    // Start at the beginning of the line, since the length limit on hints is counted from there.
    const whole = wider.with(wider.start.with({ character: 0 }));
    return isSmallEnough(document, whole) ? whole : wider;
  });
}

/** Returns the part of a range that is on screen, or all of it if no editor shows it. */
export function findScreen(document: vscode.TextDocument, range: vscode.Range): vscode.Range {
  const screens = vscode.window.visibleTextEditors
    .filter((editor) => editor.document === document && editor.visibleRanges.length > 0)
    .flatMap(
      (editor) =>
        range.intersection(listRangesInView(editor).reduce((all, part) => all.union(part))) ?? [],
    );
  // If two editors show the document, the request is from the one nearest the range's middle.
  const measureDistanceFromCentre = ({ start, end }: vscode.Range): number =>
    Math.abs(start.line + end.line - range.start.line - range.end.line);
  return (
    screens.sort((a, b) => measureDistanceFromCentre(a) - measureDistanceFromCentre(b)).at(0) ??
    range
  );
}

/** VS Code asks for at least three screens of hints. If that is too much text, uses only one. */
export function chooseHintRanges(
  document: vscode.TextDocument,
  asked: vscode.Range,
): vscode.Range[] {
  return limitRange(document, isSmallEnough(document, asked) ? asked : findScreen(document, asked));
}

/** Returns the range itself, or only the start of each of its lines if it has too much text. */
export function limitRange(document: vscode.TextDocument, range: vscode.Range): vscode.Range[] {
  if (isSmallEnough(document, range)) return [range];
  const { start, end } = range;
  const lines = Math.min(end.line - start.line + 1, MAX_LINES);
  const share = Math.floor(MAX_CHARACTERS / lines);
  return Array.from({ length: lines }, (_, index) => {
    const from = index === 0 ? start : new vscode.Position(start.line + index, 0);
    return document.validateRange(new vscode.Range(from, from.translate(0, share)));
  });
}
