// A file that is not open, as the text that an editor would show.
import * as vscode from 'vscode';
import { BadFile, headerOf } from '../../codec/file/charsets';
import type { Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { chunksOf, sliceOfPieces } from '../../codec/strings/chunks';

const PIECE = 256 * 1024;

/** @returns Undefined for a binary file. */
export function* textOfBytes(bytes: Uint8Array): Steps<Text | undefined> {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(headerOf(bytes).charset);
  } catch (error) {
    if (error instanceof BadFile) return undefined;
    throw error;
  }
  const pieces: string[] = [];
  let length = 0;
  for (let start = 0; start < bytes.length; start += PIECE) {
    if (start > 0) yield start / bytes.length;
    const piece = decoder.decode(bytes.subarray(start, start + PIECE), {
      stream: start + PIECE < bytes.length,
    });
    if (piece.includes('\0')) return undefined;
    pieces.push(piece);
    length += piece.length;
  }
  return { length, slice: (start, end) => sliceOfPieces(pieces, start, end) };
}

/** Walks forward through a text, and counts its lines. */
export class LineCounter {
  private offset = 0;
  private line = 0;
  private lineStart = 0;

  constructor(private readonly text: Text) {}

  *positionAt(offset: number): Steps<vscode.Position> {
    // One more is read, as a CR ends a line only if no LF follows.
    for (const { chunk, last } of chunksOf(this.text, { start: this.offset, end: offset + 1 })) {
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
