// Reads parts of a document by walking its lines. `offsetAt` would index the whole of it first.
import * as vscode from 'vscode';
import type { Span } from '../codec/scanner';
import { CHUNK } from '../text/chunks';
import { eolOf } from './documents';

/** A range of a document, with some text around it. */
export class Excerpt {
  readonly text: string;
  /** Where the range lies in `text`. */
  readonly focus: Span;
  private readonly origin: vscode.Position;
  private readonly lineStarts = [0];

  constructor(document: vscode.TextDocument, range: vscode.Range, reach: number) {
    this.origin = moveBack(document, range.start, reach);
    const before = document.getText(new vscode.Range(this.origin, range.start));
    const within = document.getText(range);
    const after = document.getText(new vscode.Range(range.end, moveOn(document, range.end, reach)));
    this.text = before + within + after;
    this.focus = { start: before.length, end: before.length + within.length };
    for (const { index } of this.text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
  }

  positionAt(offset: number): vscode.Position {
    const line = this.lineStarts.findLastIndex((start) => start <= offset);
    // No position lies between a CR and its LF.
    const column = offset - this.lineStarts[line] - Number(this.text[offset - 1] === '\r');
    return line === 0
      ? this.origin.translate(0, column)
      : new vscode.Position(this.origin.line + line, column);
  }

  rangeOf({ start, end }: Span): vscode.Range {
    return new vscode.Range(this.positionAt(start), this.positionAt(end));
  }
}

/** The whole document in small chunks. Stops early if the document changes. */
export function* chunksOf(document: vscode.TextDocument): Generator<string> {
  const { version } = document;
  for (let start = new vscode.Position(0, 0); document.version === version;) {
    const end = moveOn(document, start, CHUNK);
    if (end.isEqual(start)) return;
    yield document.getText(new vscode.Range(start, end));
    start = end;
  }
}

/** The position about `distance` characters on, or the end of the document. */
export function moveOn(
  document: vscode.TextDocument,
  from: vscode.Position,
  distance: number,
): vscode.Position {
  const eolLength = eolOf(document).length;
  let character = from.character + distance;
  for (let line = from.line; ; line++) {
    const { length } = document.lineAt(line).text;
    if (character <= length || line === document.lineCount - 1) {
      return new vscode.Position(line, Math.min(character, length));
    }
    character = Math.max(0, character - length - eolLength);
  }
}

/** The position about `distance` characters back, or the start of the document. */
export function moveBack(
  document: vscode.TextDocument,
  from: vscode.Position,
  distance: number,
): vscode.Position {
  let { line } = from;
  let character = from.character - distance;
  while (character < 0 && line > 0) character += document.lineAt(--line).text.length + 1;
  return new vscode.Position(line, Math.max(0, character));
}
