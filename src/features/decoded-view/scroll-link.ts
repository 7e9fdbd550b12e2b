// Scrolls a preview together with one editor of its source.
//
// When one of the two scrolls, the other is sent to the same place. That makes it report a scroll of
// its own, the echo, which must not be sent back. An echo is known by where the editor goes: towards
// the line that it was sent to.
import * as vscode from 'vscode';
import { TAG_LENGTH } from '../../codec/format/sidebands';
import { countWhile } from '../../codec/strings/span';
import { toSourceUri } from '../../editor/document/decoded-uris';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { getSettings } from '../../editor/settings';
import { isSameUri } from '../../editor/tabs';

interface Link {
  readonly source: vscode.TextEditor;
  readonly preview: vscode.TextEditor;
}

/** What is known of one editor's scrolling. */
interface Scroll {
  /** The first line in view, as it was last reported. */
  top: number;
  /** The lines that it has been sent to, oldest first, until it gets there. */
  requests: number[];
  /** How often a new preview may be sent again, as its layout can still move it. */
  corrections: number;
}

const MAX_CORRECTIONS = 3;

export class ScrollLink implements vscode.Disposable {
  /** For each preview whose lines are not its source's, the source's offset of each line. */
  private readonly lineOffsets = new Map<string, readonly number[]>();
  /** For each preview, the editor that it was opened from or was last linked to. */
  private readonly sources = new Map<string, vscode.TextEditor>();
  private readonly scrolls = new WeakMap<vscode.TextEditor, Scroll>();
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) =>
      this.followScroll(textEditor),
    ),
    vscode.window.onDidChangeVisibleTextEditors(() => this.linkNewEditors()),
  );

  /** Call this whenever a preview gets new text. */
  setLines(preview: vscode.Uri, lineOffsets: readonly number[] | undefined): void {
    if (lineOffsets) this.lineOffsets.set(preview.toString(), lineOffsets);
    else this.lineOffsets.delete(preview.toString());
  }

  /** Names the editor that a preview is to follow, before it opens. */
  setSource(preview: vscode.Uri, source: vscode.TextEditor): void {
    this.sources.set(preview.toString(), source);
  }

  forget(preview: vscode.Uri): void {
    this.lineOffsets.delete(preview.toString());
    this.sources.delete(preview.toString());
  }

  /** Brings a preview that has just opened to its source's place, and to the line of its cursor. */
  align(uri: vscode.Uri): void {
    const link = this.listLinks().find(({ preview }) => isSameUri(preview.document.uri, uri));
    if (!link) return;
    const line = this.toPreviewLine(link, link.source.selection.active);
    link.preview.selection = new vscode.Selection(line, 0, line, 0);
    this.start(link);
  }

  private linkNewEditors(): void {
    for (const link of this.listLinks())
      if (!this.scrolls.has(link.source) || !this.scrolls.has(link.preview)) this.start(link);
  }

  private start(link: Link): void {
    this.getScroll(link.source);
    this.getScroll(link.preview).corrections = MAX_CORRECTIONS;
    this.movePreview(link);
  }

  private followScroll(editor: vscode.TextEditor): void {
    const link = this.listLinks().find(({ source, preview }) => [source, preview].includes(editor));
    if (!link) return;
    const scroll = this.getScroll(editor);
    const [from, to] = [scroll.top, getTop(editor).line];
    scroll.top = to;
    if (scroll.corrections > 0) {
      const isThere = this.toPreviewLine(link, getTop(link.source)) === to || showsLastLine(editor);
      scroll.corrections = isThere ? 0 : scroll.corrections - 1;
      if (isThere) scroll.requests = [];
      else this.movePreview(link);
    } else if (to !== from && !isEcho(scroll, from, to)) {
      // A view that only grows at its end, as a log's does, has not scrolled.
      if (editor === link.source) this.movePreview(link);
      else this.moveSource(link);
    }
  }

  private movePreview(link: Link): void {
    const line = this.toPreviewLine(link, getTop(link.source));
    this.send(link.preview, new vscode.Position(line, 0));
  }

  private moveSource(link: Link): void {
    const { line } = getTop(link.preview);
    if (this.toPreviewLine(link, getTop(link.source)) === line) return;
    const offset = this.lineOffsets.get(link.preview.document.uri.toString())?.at(line);
    const { source } = link;
    this.send(
      source,
      offset === undefined ? new vscode.Position(line, 0) : source.document.positionAt(offset),
    );
  }

  private send(editor: vscode.TextEditor, top: vscode.Position): void {
    const { requests } = this.getScroll(editor);
    if (top.line === (requests.at(-1) ?? getTop(editor).line) && top.line === getTop(editor).line) {
      this.getScroll(editor).corrections = 0;
      return;
    }
    requests.push(top.line);
    scrollTo(editor, top);
  }

  private getScroll(editor: vscode.TextEditor): Scroll {
    const scroll = this.scrolls.get(editor) ?? {
      top: getTop(editor).line,
      requests: [],
      corrections: 0,
    };
    this.scrolls.set(editor, scroll);
    return scroll;
  }

  /** Each preview in view, with one editor of its source. */
  private listLinks(): Link[] {
    // The sides of a diff have no column, and VS Code scrolls those together itself.
    const editors = vscode.window.visibleTextEditors.filter(({ viewColumn }) => viewColumn);
    const links = new Map<string, Link>();
    for (const preview of editors) {
      const { uri } = preview.document;
      if (uri.scheme !== PREVIEW_SCHEME || links.has(uri.toString())) continue;
      const panes = editors.filter(({ document }) => isSameUri(document.uri, toSourceUri(uri)));
      const known = this.sources.get(uri.toString());
      const source =
        panes.find((pane) => pane === known) ??
        panes.find(({ viewColumn }) => viewColumn === known?.viewColumn) ??
        panes.at(0);
      if (!source) continue;
      this.sources.set(uri.toString(), source);
      links.set(uri.toString(), { source, preview });
    }
    return [...links.values()];
  }

  private toPreviewLine({ source, preview }: Link, position: vscode.Position): number {
    const offsets = this.lineOffsets.get(preview.document.uri.toString());
    if (!offsets) return position.line;
    // A row of the source starts with the tag of a soft break, which belongs to the row before.
    const offset = source.document.offsetAt(position) + TAG_LENGTH;
    return countWhile(offsets, (each) => each <= offset) - 1;
  }

  dispose(): void {
    this.listeners.dispose();
  }
}

/**
 * Whether a move answers one of the requests, which are then forgotten up to that one. Smooth
 * scrolling gets there by many moves, and an editor may stop short at its end, or miss by a line.
 */
function isEcho(scroll: Scroll, from: number, to: number): boolean {
  const index = scroll.requests.findLastIndex(
    (line) => Math.min(from, line - 1) <= to && to <= Math.max(from, line + 1),
  );
  const hasArrived = index >= 0 && Math.abs(scroll.requests[index] - to) <= 1;
  const reached = scroll.requests.lastIndexOf(to);
  scroll.requests = index < 0 ? [] : scroll.requests.slice(hasArrived ? index + 1 : reached + 1);
  return index >= 0;
}

function getTop({ visibleRanges }: vscode.TextEditor): vscode.Position {
  return visibleRanges.at(0)?.start ?? new vscode.Position(0, 0);
}

function showsLastLine({ visibleRanges, document }: vscode.TextEditor): boolean {
  return visibleRanges.at(-1)?.end.line === document.lineCount - 1;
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
