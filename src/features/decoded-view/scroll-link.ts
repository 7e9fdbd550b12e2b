// Scrolls a preview together with one editor of its source, and keeps the end of a log in view.
//
// The active one of the two editors leads, and the other centres the line that is in the middle of
// the leader's view. The scrolling that this causes is never sent back, so the two cannot drift
// apart.
import * as vscode from 'vscode';
import { TAG_LENGTH } from '../../codec/format/sidebands';
import { countWhile } from '../../text/span';
import { isPreviewUri, toSourceUri } from '../../editor/document/decoded-uris';
import { isSameUri } from '../../editor/tabs';

const START = new vscode.Position(0, 0);

/** The scroll state of one preview. */
interface State {
  /** The source editor that the preview was opened from, or was last linked to. */
  source?: vscode.TextEditor;
  /** The source offset of each preview line, if the two have different lines. */
  lineOffsets?: readonly number[] | undefined;
  /**
   * `changed` if the preview has yet to show an edit to the source, and `led` if the source has
   * also led the scrolling since that edit.
   */
  pending?: 'changed' | 'led' | undefined;
  /** True from when the end of the preview comes into view until the user scrolls away from it. */
  isFollowing?: boolean;
}

interface Link {
  readonly source: vscode.TextEditor;
  readonly preview: vscode.TextEditor;
  readonly state: State;
}

export class ScrollLink implements vscode.Disposable {
  private readonly states = new Map<string, State>();
  /** The first position in view of each preview and linked source, as it was last reported. */
  private readonly tops = new WeakMap<vscode.TextEditor, vscode.Position>();
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) =>
      this.followScroll(textEditor),
    ),
    vscode.window.onDidChangeTextEditorSelection(({ textEditor, kind }) => {
      const { Keyboard, Mouse } = vscode.TextEditorSelectionChangeKind;
      if (kind === Keyboard || kind === Mouse) this.lead(textEditor, textEditor.selection.active);
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => this.linkNewEditors()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.states.size > 0) this.followChange(document);
    }),
  );

  getState(preview: vscode.Uri): State {
    const state = this.states.get(preview.toString()) ?? {};
    this.states.set(preview.toString(), state);
    return state;
  }

  forget(uri: vscode.Uri): void {
    this.states.delete(uri.toString());
  }

  /** Moves a newly opened preview to its source's scroll position and cursor line. */
  align(uri: vscode.Uri): void {
    const link = this.listLinks().find(({ preview }) => isSameUri(preview.document.uri, uri));
    if (!link) return;
    const position = translate(link, link.source, link.source.selection.active);
    link.preview.selection = new vscode.Selection(position, position);
    scrollOther(link, link.source);
  }

  private linkNewEditors(): void {
    for (const link of this.listLinks()) {
      const editors = [link.source, link.preview];
      if (editors.every((editor) => this.tops.has(editor))) continue;
      for (const editor of editors) this.tops.set(editor, getTop(editor));
      if (link.state.isFollowing) revealEnd(link.preview);
      else scrollOther(link, link.source);
    }
  }

  private followScroll(editor: vscode.TextEditor): void {
    const [top, oldTop = top] = [getTop(editor), this.tops.get(editor)];
    if (isPreviewUri(editor.document.uri) && editor.viewColumn) {
      // New lines can push the end out of view, but only the user scrolls upwards.
      const state = this.getState(editor.document.uri);
      state.isFollowing = showsEnd(editor) || (state.isFollowing && !top.isBefore(oldTop));
    } else if (!this.tops.has(editor)) return;
    this.tops.set(editor, top);
    if (top.line !== oldTop.line) this.lead(editor);
  }

  private lead(editor: vscode.TextEditor, cursor?: vscode.Position): void {
    if (editor !== vscode.window.activeTextEditor) return;
    for (const link of this.listLinks()) {
      if (editor === link.source || editor === link.preview) scrollOther(link, editor, cursor);
      if (editor === link.source && link.state.pending) link.state.pending = 'led';
    }
  }

  private followChange(document: vscode.TextDocument): void {
    const links = this.listLinks();
    for (const { source, state } of links)
      if (source.document === document) state.pending ??= 'changed';
    const state = this.states.get(document.uri.toString());
    if (!state) return;
    const link = links.find((each) => each.state === state);
    if (state.pending === 'led' && link) scrollOther(link, link.source);
    else if (state.isFollowing) listEditors(document.uri).forEach(revealEnd);
    state.pending = undefined;
  }

  /** Pairs each visible preview with one editor of its source. */
  private listLinks(): Link[] {
    const links = new Map<State, Link>();
    for (const preview of vscode.window.visibleTextEditors) {
      const { uri } = preview.document;
      if (!isPreviewUri(uri) || !preview.viewColumn) continue;
      const state = this.getState(uri);
      const panes = listEditors(toSourceUri(uri));
      const source =
        panes.find((pane) => pane === state.source) ??
        panes.find(({ viewColumn }) => viewColumn === state.source?.viewColumn) ??
        panes.at(0);
      if (!source || links.has(state)) continue;
      state.source = source;
      links.set(state, { source, preview, state });
    }
    return [...links.values()];
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

/** Lists a document's visible editors, except the sides of a diff, which have no view column. */
function listEditors(uri: vscode.Uri): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter(
    ({ document, viewColumn }) => viewColumn && isSameUri(document.uri, uri),
  );
}

/** @param cursor A position in the leader, whose line the other editor must show too. */
function scrollOther(link: Link, leader: vscode.TextEditor, cursor?: vscode.Position): void {
  const other = leader === link.source ? link.preview : link.source;
  const toLine = (position: vscode.Position): vscode.Range =>
    other.document.lineAt(translate(link, leader, position)).range;
  // Folded lines are not among the visible ranges.
  const lines = leader.visibleRanges.flatMap(({ start, end }) =>
    Array.from({ length: end.line - start.line + 1 }, (_, index) => start.translate(index)),
  );
  if (lines.length === 0) return;
  const middle = getTop(leader).isEqual(START) ? START : lines[lines.length >> 1];
  other.revealRange(toLine(middle), vscode.TextEditorRevealType.InCenter);
  if (leader === link.source) link.state.isFollowing = showsEnd(leader);
  if (cursor) other.revealRange(toLine(cursor));
  else if (middle !== START && showsEnd(leader)) revealEnd(other);
}

/** Returns the start of the other editor's line that corresponds to a position in the leader. */
function translate(
  { source, preview, state }: Link,
  leader: vscode.TextEditor,
  position: vscode.Position,
): vscode.Position {
  const { lineOffsets } = state;
  let { line } = position;
  if (lineOffsets && leader === preview) {
    line = source.document.positionAt(lineOffsets.at(line) ?? Infinity).line;
  } else if (lineOffsets) {
    // A row of the source starts with the tag of a soft break, which belongs to the row before.
    const offset = source.document.offsetAt(position) + TAG_LENGTH;
    line = countWhile(lineOffsets, (each) => each <= offset) - 1;
  }
  const { lineCount } = (leader === source ? preview : source).document;
  return new vscode.Position(Math.min(line, lineCount - 1), 0);
}

/**
 * Scrolls to the last line. `revealLine` keeps the horizontal position, but works only in the
 * active editor. Elsewhere `revealRange` needs a column, and the cursor's is the best guess.
 */
function revealEnd(editor: vscode.TextEditor): void {
  const last = editor.document.lineCount - 1;
  if (editor === vscode.window.activeTextEditor) {
    void vscode.commands.executeCommand('revealLine', { lineNumber: last, at: 'bottom' });
  } else {
    const end = new vscode.Position(Math.max(0, last - 1), editor.selection.active.character);
    editor.revealRange(
      new vscode.Range(end, end),
      vscode.TextEditorRevealType.InCenterIfOutsideViewport,
    );
  }
}

function getTop({ visibleRanges }: vscode.TextEditor): vscode.Position {
  return visibleRanges.at(0)?.start ?? START;
}

/** Whether the last line is visible, not counting the empty line at the end of a log. */
function showsEnd({ visibleRanges, document }: vscode.TextEditor): boolean {
  return (visibleRanges.at(-1)?.end.line ?? -1) >= document.lineCount - 2;
}
