// What inlay hints and colours share: where they apply, and reading no more than is in view.
import * as vscode from 'vscode';
import { marksIn, type Mark } from '../../codec/decode/marks';
import { declaresMece, readingScheme } from '../../editor/document/judgement';
import { Excerpt, rangeOf, spanOf } from '../../editor/document/text';
import { isEnabled, settingsOf } from '../../editor/settings';
import { runsOf } from './labels';

/** About two screens full. VS Code counts all of a 10 MB line as visible, so there must be a limit. */
const BUDGET = 12_000;
/** Enough to read a mark that lies across the edge of a range. */
const MARGIN = 16;
/** About a row of the screen. */
const LINE = 160;
const MAX_LINE = 100_000;

export interface Part {
  readonly excerpt: Excerpt;
  readonly marks: readonly Mark[];
}

export interface Hint {
  readonly position: vscode.Position;
  readonly label: string;
  /** Whether it passes `editor.inlayHints.maximumLength`, where VS Code cuts a line's hints short. */
  readonly overflows: boolean;
}

export function hintsOf(document: vscode.TextDocument, parts: readonly Part[]): Hint[] {
  const limit =
    settingsOf('editor.inlayHints', document).get<number>('maximumLength', 0) || Infinity;
  const lengths = new Map<number, number>();
  return parts.flatMap(({ excerpt, marks }) =>
    runsOf(marks).map(({ label, ...span }) => {
      const position = excerpt.rangeOf(span).end;
      const length = (lengths.get(position.line) ?? 0) + label.length;
      lengths.set(position.line, length);
      return { position, label, overflows: length > limit };
    }),
  );
}

/** VS Code lays out all of a line anew for its hints, which on a 10 MB line takes seconds. */
export function isTooLongForHints(
  document: vscode.TextDocument,
  { line }: vscode.Position,
): boolean {
  return document.lineAt(line).range.end.character > MAX_LINE;
}

export function isAnnotated(document: vscode.TextDocument): boolean {
  return declaresMece(document) && isEnabled('inlayHints', document);
}

export function fitsBudget(document: vscode.TextDocument, range: vscode.Range): boolean {
  const { start, end } = spanOf(document, range);
  return end - start <= BUDGET;
}

/** The visible ranges and a little more, as those leave out a line that is only partly in view. */
export function rangesInView({ document, visibleRanges }: vscode.TextEditor): vscode.Range[] {
  return visibleRanges.map((range) => {
    const { start, end } = spanOf(document, range);
    const wider = rangeOf(document, { start: Math.max(0, start - LINE), end: end + LINE });
    // Hints are counted from the start of their line.
    const whole = wider.with(wider.start.with({ character: 0 }));
    return fitsBudget(document, whole) ? whole : wider;
  });
}

/** The marks that end in the ranges. Of a range with too much text, each line gives its start. */
export function marksInView(
  document: vscode.TextDocument,
  ranges: readonly vscode.Range[],
): Part[] {
  const scheme = readingScheme(document);
  return ranges
    .flatMap((range) => (fitsBudget(document, range) ? range : lineStarts(document, range)))
    .map((range) => {
      const excerpt = new Excerpt(document, range, MARGIN);
      const { focus, text } = excerpt;
      const marks = marksIn(text, scheme).filter(
        ({ end }) => end > focus.start && end <= focus.end,
      );
      return { excerpt, marks };
    });
}

function lineStarts(document: vscode.TextDocument, { start, end }: vscode.Range): vscode.Range[] {
  const lines = Math.min(end.line - start.line + 1, BUDGET / MARGIN);
  const share = Math.floor(BUDGET / lines);
  return Array.from({ length: lines }, (_, index) => {
    const from = index === 0 ? start : new vscode.Position(start.line + index, 0);
    return document.validateRange(new vscode.Range(from, from.translate(0, share)));
  });
}
