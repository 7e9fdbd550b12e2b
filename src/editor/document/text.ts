// Reads a document a part at a time, by offsets.
import * as vscode from 'vscode';
import type { Eol } from '../../codec/format/sidebands';
import type { Text } from '../../text/chunks';
import type { Span } from '../../text/span';
import { getMirror, MAX_LINES } from './mirror';

/** VS Code hides a document with more characters than this from extensions. */
export const MAX_DOCUMENT_LENGTH = 50 * 1024 * 1024;

export function getEol(document: vscode.TextDocument): Eol {
  return document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n';
}

/** Returns a Text that reads the document on demand. It must not be used after an edit. */
export function getLazyText(document: vscode.TextDocument): Text {
  const length = document.offsetAt(document.lineAt(document.lineCount - 1).range.end);
  return (
    getMirror(document, length) ?? {
      length,
      slice(start, end) {
        // No position lies between a CR and its LF, so a little more is read.
        const range = toRange(document, { start, end: end + 1 });
        const offset = document.offsetAt(range.start);
        return document.getText(range).slice(start - offset, end - offset);
      },
    }
  );
}

/** Reads the start of the first line, without the cost of computing offsets in a long document. */
export function readDocumentStart(document: vscode.TextDocument, length: number): string {
  return (document.lineCount > MAX_LINES ? document.lineAt(0).text : getLazyText(document)).slice(
    0,
    length,
  );
}

export function toRange(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

export function toSpan(document: vscode.TextDocument, { start, end }: vscode.Range): Span {
  return { start: document.offsetAt(start), end: document.offsetAt(end) };
}

/** A range of a document, with some text around it. */
export class Excerpt {
  readonly text: string;
  /** Where the range lies in `text`. */
  readonly focus: Span;
  /** Where `text` starts in the document. */
  readonly offset: number;

  /** @param within No text is taken from outside this part of the document. */
  constructor(
    private readonly document: vscode.TextDocument,
    range: vscode.Range,
    reach: number,
    within: Span = { start: 0, end: Infinity },
  ) {
    const { start, end } = toSpan(document, range);
    this.offset = Math.max(within.start, start - reach);
    this.text = getLazyText(document).slice(this.offset, Math.min(within.end, end + reach));
    this.focus = { start: start - this.offset, end: end - this.offset };
  }

  toRange({ start, end }: Span): vscode.Range {
    return toRange(this.document, { start: this.offset + start, end: this.offset + end });
  }
}
