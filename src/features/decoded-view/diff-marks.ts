// Marks the changes that a decoded diff would hide, and updates the marks while the diff is open.
import * as vscode from 'vscode';
import type { Steps } from '../../text/steps';
import { getFileName } from '../../editor/disk/uris';
import { EMPTY_PREVIEW, isDecodedUri, toSourceUri } from '../../editor/document/decoded-uris';
import { classifyDocument } from '../../editor/document/classify-document';
import { PREVIEW_SCHEME } from '../../editor/document/uri-schemes';
import { isInterruption } from '../../editor/document/version';
import { notify } from '../../editor/messages';
import { createPacer, Debouncer, runPaced } from '../../editor/pacing';
import { isSameUri, listTabs, listTabUris, openIfPossible } from '../../editor/tabs';
import { toCodeSpan, toSafeLabel } from '../../editor/wording/literal';
import { formatCount, formatNumber } from '../../editor/wording/numbers';
import { findHiddenChanges, type Mark, type Version } from './hidden-changes';
import { listDecodingEdits } from './preview-text';

export const DECODED_TITLE = ' (decoded)';
/** The comparison holds every encoded value of both versions in memory. */
const MAX_LENGTH = 5_000_000;
/** More marks than this would stall VS Code. The notice counts all of them. */
const MAX_MARKS = 10_000;

/** Watches the tabs, so that a diff that VS Code restores after a reload gets its marks too. */
export function registerDiffMarks(): vscode.Disposable {
  const diffs = new Map<string, DiffMarks>();
  function followTabs(): void {
    const tabs = listTabs().filter((tab) => listTabUris(tab).filter(isDecodedUri).length === 2);
    const getKey = (tab: vscode.Tab): string => listTabUris(tab).join(' ');
    for (const tab of tabs) if (!diffs.has(getKey(tab))) diffs.set(getKey(tab), new DiffMarks(tab));
    for (const [key, diff] of diffs) {
      const own = tabs.filter((tab) => getKey(tab) === key);
      diff.setVisible(own.some(({ isActive }) => isActive));
      if (own.length > 0) continue;
      diff.dispose();
      diffs.delete(key);
    }
  }
  followTabs();
  return vscode.Disposable.from(vscode.window.tabGroups.onDidChangeTabs(followTabs), {
    dispose: () => diffs.forEach((diff) => diff.dispose()),
  });
}

class DiffMarks implements vscode.Disposable {
  private readonly sides: vscode.Uri[];
  private readonly sources: vscode.Uri[];
  private readonly rawDiff: [vscode.Uri, vscode.Uri, string];
  private marks: readonly Mark[][] = [[], []];
  private notice = '';
  private isVisible = false;
  private work: vscode.CancellationTokenSource | undefined;
  private readonly status = vscode.window.createStatusBarItem(vscode.StatusBarAlignment.Left);
  private readonly style = vscode.window.createTextEditorDecorationType({
    outline: '1px dashed',
    outlineColor: new vscode.ThemeColor('editorWarning.foreground'),
    backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
    overviewRulerColor: new vscode.ThemeColor('editorWarning.foreground'),
  });
  private readonly debouncer = new Debouncer<void>(() => this.compare());
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeVisibleTextEditors(() => this.show()),
    vscode.workspace.onDidChangeTextDocument(({ document }) => this.noteChange(document)),
    // VS Code closes a source that has no tab after a while. Comparing again opens it again.
    vscode.workspace.onDidCloseTextDocument((document) => this.noteChange(document)),
  );

  constructor(tab: vscode.Tab) {
    this.sides = listTabUris(tab);
    this.sources = this.sides.map((uri) =>
      isSameUri(uri, EMPTY_PREVIEW) ? uri : toSourceUri(uri),
    );
    this.rawDiff = [this.sources[0], this.sources[1], tab.label.replace(DECODED_TITLE, '')];
    this.status.text = '$(warning) Hidden changes: Open Raw Diff';
    this.status.backgroundColor = new vscode.ThemeColor('statusBarItem.warningBackground');
    this.status.command = { command: 'vscode.diff', title: '', arguments: this.rawDiff };
  }

  setVisible(isVisible: boolean): void {
    if (isVisible === this.isVisible) return;
    this.isVisible = isVisible;
    this.show();
    if (isVisible) this.debouncer.schedule();
  }

  private noteChange({ uri }: vscode.TextDocument): void {
    if (this.isVisible && [...this.sides, ...this.sources].some((each) => isSameUri(each, uri)))
      this.debouncer.schedule();
  }

  private async compare(): Promise<void> {
    this.work?.cancel();
    this.work = new vscode.CancellationTokenSource();
    const { token } = this.work;
    const hadNotice = this.notice !== '';
    try {
      const documents = await Promise.all(this.sources.map(openIfPossible));
      const pause = createPacer(token);
      const result = await runPaced(
        compareDocuments(getFileName(this.sources[1]), documents),
        pause,
      );
      await pause();
      ({ marks: this.marks, notice: this.notice } = result);
    } catch (error) {
      if (isInterruption(error)) return;
      throw error;
    }
    this.show();
    if (!this.notice || hadNotice) return;
    // An error stays until it is closed, which matters if there are no marks in the text.
    const hasMarks = this.sides[1].scheme === PREVIEW_SCHEME && this.marks.flat().length > 0;
    const run = (): Thenable<unknown> =>
      vscode.commands.executeCommand('vscode.diff', ...this.rawDiff);
    notify(hasMarks ? 'Warning' : 'Error', this.notice, { label: 'Open Raw Diff', run });
  }

  private show(): void {
    this.status.tooltip = toSafeLabel(this.notice);
    if (this.isVisible && this.notice) this.status.show();
    else this.status.hide();
    for (const editor of vscode.window.visibleTextEditors) {
      const side = this.sides.findIndex((uri) => isSameUri(uri, editor.document.uri));
      // A view can have unsaved edits, so its lines may not be the ones that were compared.
      if (side < 0 || editor.document.uri.scheme !== PREVIEW_SCHEME) continue;
      const marks = this.isVisible ? this.marks[side].slice(0, MAX_MARKS) : [];
      editor.setDecorations(
        this.style,
        marks.map((mark) => createDecoration(mark, side)),
      );
    }
  }

  dispose(): void {
    this.work?.cancel();
    vscode.Disposable.from(this.listeners, this.debouncer, this.status, this.style).dispose();
  }
}

function* compareDocuments(
  name: string,
  documents: readonly (vscode.TextDocument | undefined)[],
): Steps<{ marks: readonly Mark[][]; notice: string }> {
  const sides = documents
    .filter((document) => document !== undefined)
    .map((document) => ({ text: document.getText(), classification: classifyDocument(document) }))
    .filter(({ text }) => text.length <= MAX_LENGTH);
  if (sides.length < 2) {
    const notice = `The decoded diff of ${name} may hide changes, because a version is too large to check or cannot be read as text.`;
    return { marks: [[], []], notice };
  }
  const versions: Version[] = [];
  for (const { text, classification } of sides)
    versions.push({ text, edits: yield* listDecodingEdits(text, classification) });
  const { marks, hasFormatChange, looksUnchanged } = yield* findHiddenChanges(
    versions[0],
    versions[1],
  );

  const lines = new Set(marks[marks[1].length > 0 ? 1 : 0].map(({ line }) => line + 1));
  const first = [...lines].reduce((a, b) => Math.min(a, b), Infinity);
  const isRawDifferent =
    sides[0].text !== sides[1].text || documents[0]?.encoding !== documents[1]?.encoding;
  const hidden = [
    hasFormatChange && 'The line ends or the byte-order mark changed.',
    lines.size > 0 &&
      `Text that looks the same is stored differently on ${formatCount(lines.size, 'line')}, starting at line ${formatNumber(first)}.`,
  ].filter(Boolean);
  if (hidden.length === 0 && looksUnchanged && isRawDifferent)
    hidden.push('The two versions look the same, but are stored differently.');
  const notice = `The decoded diff of ${name} does not show every change. ${hidden.join(' ')}`;
  return { marks, notice: hidden.length > 0 ? notice : '' };
}

function createDecoration(mark: Mark, side: number): vscode.DecorationOptions {
  const forms = [mark.stored, mark.storedInOther].map(toCodeSpan);
  return {
    range: new vscode.Range(mark.line, mark.start, mark.line, mark.end),
    hoverMessage: new vscode.MarkdownString(
      'This text looks the same in both versions, but is stored differently.\n\n' +
        `Old: ${forms[side]}\n\nNew: ${forms[1 - side]}`,
    ),
  };
}
