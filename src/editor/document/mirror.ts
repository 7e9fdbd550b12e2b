// Keeps a copy of a large document with very long lines, such as minified code, in small pieces.
//
// After an edit, V8 copies a whole line when any part of it is next read. For a line of several
// megabytes that takes longer than a frame. The copy follows each edit by rebuilding only the
// pieces that it touches, and reading from it is cheap.
import * as vscode from 'vscode';
import { slicePieces, type Text } from '../../text/chunks';

const MIN_LENGTH = 1_000_000;
export const MAX_LINES = 5000;
const PIECE = 64 * 1024;
/** After more changes at once than this, it is quicker to read the document again. */
const MAX_CHANGES = 100;

class Mirror implements Text {
  version: number;
  private readonly pieces: string[] = [];

  /** The pieces start as slices, which share the memory of VS Code's own lines. */
  constructor(
    document: vscode.TextDocument,
    public length: number,
  ) {
    this.version = document.version;
    for (let line = 0; line < document.lineCount; line++) {
      if (line > 0) this.pieces.push(document.eol === vscode.EndOfLine.CRLF ? '\r\n' : '\n');
      this.pieces.push(...splitIntoPieces(document.lineAt(line).text));
    }
  }

  slice(start: number, end: number): string {
    return slicePieces(this.pieces, start, end);
  }

  apply({ rangeOffset, rangeLength, text }: vscode.TextDocumentContentChangeEvent): void {
    const { pieces } = this;
    let first = 0;
    let start = 0;
    while (first < pieces.length - 1 && start + pieces[first].length < rangeOffset) {
      start += pieces[first++].length;
    }
    let count = 0;
    let old = '';
    do old += pieces.at(first + count++) ?? '';
    while (start + old.length < rangeOffset + rangeLength && first + count < pieces.length);

    const at = rangeOffset - start;
    pieces.splice(
      first,
      count,
      ...splitIntoPieces(old.slice(0, at) + text + old.slice(at + rangeLength)),
    );
    this.length += text.length - rangeLength;
  }
}

/** Splits text into equal pieces, so that typing into a full piece leaves no tiny ones. */
function splitIntoPieces(text: string): string[] {
  const count = Math.ceil(text.length / PIECE);
  const size = Math.ceil(text.length / count);
  return Array.from({ length: count }, (_, index) => text.slice(index * size, (index + 1) * size));
}

const mirrors = new WeakMap<vscode.TextDocument, Mirror>();

export function getMirror(document: vscode.TextDocument, length: number): Text | undefined {
  if (length < MIN_LENGTH || document.lineCount > MAX_LINES) {
    mirrors.delete(document);
    return undefined;
  }
  let mirror = mirrors.get(document);
  if (mirror?.version !== document.version || mirror.length !== length) {
    mirror = new Mirror(document, length);
    mirrors.set(document, mirror);
  }
  return mirror;
}

export function followEditsInMirrors(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    const mirror = mirrors.get(document);
    if (!mirror || mirror.version === document.version) return;
    if (contentChanges.length === 0 || contentChanges.length > MAX_CHANGES) {
      mirrors.delete(document);
      return;
    }
    for (const change of contentChanges) mirror.apply(change);
    mirror.version = document.version;
  });
}
