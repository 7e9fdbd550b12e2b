// What a command acts on.
import * as vscode from 'vscode';
import type { Scheme } from '../../codec/format/schemes';
import { findStringAtCursor } from '../document/strings';
import { rangeOf } from '../document/text';
import { Refusal } from '../messages';
import { findPlainText, findQuoted, findQuotedAround, findWord } from './quotes';

/** An editor as it was when its text was read. */
export interface Snapshot {
  readonly editor: vscode.TextEditor;
  readonly document: vscode.TextDocument;
  readonly version: number;
}

export function snapshotOf(editor: vscode.TextEditor): Snapshot {
  return { editor, document: editor.document, version: editor.document.version };
}

/** For a link or a fix, whose document need not be the active one. */
export async function snapshotFor(document: vscode.TextDocument): Promise<Snapshot> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find(
    (each) => each?.document === document,
  );
  return snapshotOf(editor ?? (await vscode.window.showTextDocument(document)));
}

export function activeSnapshot(): Snapshot {
  const editor = vscode.window.activeTextEditor;
  if (editor) return snapshotOf(editor);
  // Text in the active tab with no editor to go with it is text that VS Code keeps from us.
  const { input } = vscode.window.tabGroups.activeTabGroup.activeTab ?? {};
  throw new Refusal(
    input instanceof vscode.TabInputText
      ? 'This document is too large for extensions to see, or is not open as text. ' +
          'Use MECE: Encode File or MECE: Decode File on it.'
      : 'There is no text editor to work in. Open a file first.',
  );
}

/** A range that a command converts. */
export interface Target {
  readonly range: vscode.Selection;
  /** The scheme of the string that was recognised there. */
  readonly scheme?: Scheme | undefined;
  /** The quote around it, if the command chose the range and not the user. */
  readonly quote?: string | undefined;
}

/** What a command reads: `plain` is plain text or another encoding. */
export type Reading = 'plain' | 'mece';

/** A longer string is a whole text, which Open Decoded is for. */
const MAX_REACH = 20_000;

/** Each selection, and what each bare cursor stands in. None overlap. */
export function findTargets({ editor, document }: Snapshot, reading: Reading): Target[] {
  const taken: vscode.Range[] = editor.selections.filter((selection) => !selection.isEmpty);
  const overlapsTaken = (range: vscode.Range): boolean =>
    taken.some(({ start, end }) => start.isBefore(range.end) && range.start.isBefore(end));
  return editor.selections.flatMap((selection) => {
    if (!selection.isEmpty) return { range: selection };
    const target = findTargetAt(document, selection.active, reading);
    if (target.range.isEmpty || overlapsTaken(target.range)) return [];
    taken.push(target.range);
    return target;
  });
}

export function requireTargets(snapshot: Snapshot, reading: Reading): Target[] {
  const targets = findTargets(snapshot, reading);
  if (targets.length > 0) return targets;
  throw new Refusal('There is nothing to convert. Select some text, or put the cursor in a word.');
}

export function findTargetAt(
  document: vscode.TextDocument,
  position: vscode.Position,
  reading: Reading,
): Target {
  const { line, character } = position;
  const { text } = document.lineAt(line);
  const quoted = findQuoted(text);
  const string =
    reading === 'mece' ? findStringAtCursor(document, position, MAX_REACH + 100) : undefined;
  let range: vscode.Range;
  if (string) {
    const offset = document.offsetAt(position);
    if (Math.max(offset - string.start, string.end - offset) >= MAX_REACH) {
      throw new Refusal('This string is too long. Select it, or use MECE: Open Decoded.');
    }
    range = rangeOf(document, string);
  } else {
    const { start, end } =
      reading === 'mece' ? findWord(text, character) : findPlainText(text, character, quoted);
    range = new vscode.Range(line, start, line, end);
  }
  const inLine = { start: range.start.character, end: range.end.character };
  return {
    range: new vscode.Selection(range.start, range.end),
    scheme: string?.scheme,
    quote: range.isSingleLine ? findQuotedAround(quoted, inLine)?.quote : undefined,
  };
}

export function inDocumentOrder(a: vscode.Range, b: vscode.Range): number {
  return a.start.compareTo(b.start);
}
