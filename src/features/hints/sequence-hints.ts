// In a document that is declared to be MECE, shows the decoded text after each run of sequences.
import * as vscode from 'vscode';
import { findMarks, type Mark } from '../../codec/decode/marks';
import type { Steps } from '../../text/steps';
import { classifyDocument } from '../../editor/document/classify-document';
import { Excerpt } from '../../editor/document/text';
import { getSettings } from '../../editor/settings';
import { chooseHintRanges, findScreen, isTooLongForHints } from './in-view';
import { groupIntoRuns } from './labels';

/** VS Code drops all hints after this many, and starts counting well above the visible lines. */
const MAX_HINTS = 1500;
/** Characters read on each side of a range, for a mark that lies across its edge. */
const MARGIN = 16;
const LINES_PER_STEP = 8;

/** A few lines, and the marks that end in them. */
export interface Part {
  readonly excerpt: Excerpt;
  readonly marks: readonly Mark[];
}

interface Hint {
  readonly position: vscode.Position;
  readonly label: string;
  /** Whether the line's hints exceed `editor.inlayHints.maximumLength` at this hint. */
  readonly overflows: boolean;
}

export function* createSequenceHints(
  document: vscode.TextDocument,
  range: vscode.Range,
): Steps<vscode.InlayHint[]> {
  const parts = yield* readMarks(document, chooseHintRanges(document, range));
  const hints = yield* createHints(document, parts);
  const screen = findScreen(document, range);
  const distance = ({ position: { line } }: Hint): number =>
    Math.max(0, screen.start.line - line, line - screen.end.line);
  return hints
    .filter(({ overflows }) => !overflows)
    .sort((a, b) => distance(a) - distance(b))
    .slice(0, MAX_HINTS)
    .map(({ position, label }) => new vscode.InlayHint(position, label));
}

export function* readMarks(
  document: vscode.TextDocument,
  ranges: readonly vscode.Range[],
): Steps<Part[]> {
  const { scheme } = classifyDocument(document);
  const parts: Part[] = [];
  for (const { start, end } of ranges) {
    for (let from = start; from.isBefore(end);) {
      yield 0;
      const next = new vscode.Position(from.line + LINES_PER_STEP, 0);
      const excerpt = new Excerpt(
        document,
        new vscode.Range(from, next.isBefore(end) ? next : end),
        MARGIN,
      );
      const { focus, text } = excerpt;
      const marks = findMarks(text, scheme).filter(
        (mark) => mark.end > focus.start && mark.end <= focus.end,
      );
      parts.push({ excerpt, marks });
      from = next;
    }
  }
  return parts;
}

export function* createHints(document: vscode.TextDocument, parts: readonly Part[]): Steps<Hint[]> {
  const limit =
    getSettings('editor.inlayHints', document).get<number>('maximumLength', 0) || Infinity;
  const lengthByLine = new Map<number, number>();
  const hints: Hint[] = [];
  for (const { excerpt, marks } of parts) {
    yield 0;
    for (const run of groupIntoRuns(marks)) {
      const position = document.positionAt(excerpt.offset + run.end);
      const length = (lengthByLine.get(position.line) ?? 0) + run.label.length;
      lengthByLine.set(position.line, length);
      if (!isTooLongForHints(document, position))
        hints.push({ position, label: run.label, overflows: length > limit });
    }
  }
  return hints;
}
