import * as vscode from 'vscode';
import type { Steps } from '../../text/steps';
import { splitIntoChunks, type Text } from '../../text/chunks';

/** Walks forward through a text, and counts its lines. */
export class LineCounter {
  private offset = 0;
  private line = 0;
  private lineStart = 0;

  constructor(private readonly text: Text) {}

  *findPosition(offset: number): Steps<vscode.Position> {
    // Read one extra character, to see whether a CR at the end is half of a CRLF.
    for (const { chunk, last } of splitIntoChunks(this.text, {
      start: this.offset,
      end: offset + 1,
    })) {
      for (const { 0: eol, index } of chunk.matchAll(/\r\n?|\n/g)) {
        if (this.offset + index + eol.length > offset) break;
        this.line++;
        this.lineStart = this.offset + index + eol.length;
      }
      this.offset = Math.min(offset, this.offset + chunk.length);
      if (!last) yield this.offset / offset;
    }
    return new vscode.Position(this.line, offset - this.lineStart);
  }
}
