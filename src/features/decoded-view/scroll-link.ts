// Scrolls a preview and its source together.
import * as vscode from 'vscode';
import { TAG_LENGTH } from '../../codec/format/sidebands';
import { toSourceUri } from '../../editor/document/decoded-uris';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { getSettings } from '../../editor/settings';
import { isSameUri } from '../../editor/tabs';

/** For this long after we have moved an editor, its scrolling is taken for ours and not the user's. */
const ECHO_MS = 400;

export class ScrollLink implements vscode.Disposable {
  /** For each preview whose lines are not its source's, the source's offset of each line. */
  private readonly lineOffsets = new Map<string, readonly number[]>();
  private moved = { uri: '', at: -Infinity };
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
      const { moved } = this;
      const { uri } = textEditor.document;
      if (uri.toString() !== moved.uri || performance.now() - moved.at >= ECHO_MS) {
        this.follow(textEditor);
      } else if (uri.scheme === PREVIEW_SCHEME) {
        // A preview that is still being laid out may not have gone where it was sent. Sending it
        // again must not prolong the echo, or the user could not take over.
        this.followSources();
        this.moved = moved;
      }
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => this.followSources()),
  );

  /** Call this whenever a preview gets new text, which may move its view too. */
  setLines(preview: vscode.Uri, lineOffsets: readonly number[] | undefined): void {
    if (lineOffsets) this.lineOffsets.set(preview.toString(), lineOffsets);
    else this.lineOffsets.delete(preview.toString());
    this.noteMoved(preview);
  }

  /** The start of the preview's line for the source's cursor. */
  findCursor({ document, selection }: vscode.TextEditor, preview: vscode.Uri): vscode.Range {
    const line = this.toPreviewLine(document, selection.active, preview);
    return new vscode.Range(line, 0, line, 0);
  }

  /** Scrolls each preview in view to the place that its source shows. */
  followSources(): void {
    for (const editor of vscode.window.visibleTextEditors)
      if (editor.document.uri.scheme !== PREVIEW_SCHEME) this.follow(editor);
  }

  /** Scrolls the editor's preview, or its source, to the place that the editor shows. */
  private follow(leader: vscode.TextEditor): void {
    for (const follower of vscode.window.visibleTextEditors) {
      const [source, preview] =
        leader.document.uri.scheme === PREVIEW_SCHEME ? [follower, leader] : [leader, follower];
      const { uri } = preview.document;
      // The sides of a diff have no column, and VS Code scrolls those together itself.
      if (
        uri.scheme !== PREVIEW_SCHEME ||
        !preview.viewColumn ||
        !isSameUri(toSourceUri(uri), source.document.uri)
      )
        continue;
      const [sourceTop, previewTop] = [source, preview].map(
        ({ visibleRanges }) => visibleRanges.at(0)?.start ?? new vscode.Position(0, 0),
      );
      const line = this.toPreviewLine(source.document, sourceTop, uri);
      if (line === previewTop.line) continue;
      const offset = this.lineOffsets.get(uri.toString())?.at(previewTop.line);
      const inSource =
        offset === undefined
          ? previewTop.with({ character: 0 })
          : source.document.positionAt(offset);
      this.noteMoved(follower.document.uri);
      scrollTo(follower, follower === preview ? new vscode.Position(line, 0) : inSource);
    }
  }

  private toPreviewLine(
    source: vscode.TextDocument,
    position: vscode.Position,
    preview: vscode.Uri,
  ): number {
    const offsets = this.lineOffsets.get(preview.toString());
    if (!offsets) return position.line;
    // A row of the source starts with the tag of a soft break, which belongs to the row before.
    const offset = source.offsetAt(position) + TAG_LENGTH;
    return offsets.findLastIndex((each) => each <= offset);
  }

  private noteMoved(uri: vscode.Uri): void {
    this.moved = { uri: uri.toString(), at: performance.now() };
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

/** `revealRange` leaves some lines above its range, so a range that much further down is given. */
function scrollTo(editor: vscode.TextEditor, top: vscode.Position): void {
  const settings = getSettings('editor', editor.document);
  const sticky = settings.get('stickyScroll.enabled')
    ? settings.get('stickyScroll.maxLineCount', 0)
    : 0;
  const position = top.translate(Math.max(sticky, settings.get('cursorSurroundingLines', 0)));
  editor.revealRange(new vscode.Range(position, position), vscode.TextEditorRevealType.AtTop);
}
