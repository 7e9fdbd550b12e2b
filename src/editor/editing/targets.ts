// Finds what a command acts on: an editor, and the selections or the text at its cursors.
import * as vscode from 'vscode';
import type { Scheme } from '../../codec/format/schemes';
import { sliceLazily, type Text } from '../../codec/strings/chunks';
import type { Span } from '../../codec/strings/span';
import { CONTEXT_REACH, type EncodedString } from '../../recognition/strings';
import { findValues } from '../../syntax/neighbourhood';
import { readText } from '../../syntax/spelling';
import { PROSE } from '../../syntax/syntaxes';
import type { Value } from '../../syntax/value';
import { findPlainText, findWord } from '../../syntax/words';
import { judgeDocument } from '../document/judge';
import { findStringAtCursor } from '../document/string-at';
import { getLazyText, toRange, toSpan } from '../document/text';
import { noteVersion, type DocumentVersion } from '../document/version';
import { Refusal } from '../messages';

/** An editor as it was when its text was read. */
export interface Snapshot extends DocumentVersion {
  readonly editor: vscode.TextEditor;
}

export function takeSnapshot(editor: vscode.TextEditor): Snapshot {
  return { editor, ...noteVersion(editor.document) };
}

/** Takes a snapshot for a link or a quick fix, whose document need not be the active one. */
export async function takeDocumentSnapshot(document: vscode.TextDocument): Promise<Snapshot> {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  const editor = [activeTextEditor, ...visibleTextEditors].find(
    (each) => each?.document === document,
  );
  return takeSnapshot(editor ?? (await vscode.window.showTextDocument(document)));
}

export function takeActiveSnapshot(): Snapshot {
  const editor = vscode.window.activeTextEditor;
  if (editor) return takeSnapshot(editor);
  // A text tab with no editor means that VS Code hides the document from extensions.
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
  /** The value that it is read from and spelt in. Absent for a selection and in prose, which are exact. */
  readonly value?: Value | undefined;
}

/** What a command reads: `plain` is plain text or another encoding. */
export type InputKind = 'plain' | 'mece';

/**
 * A string that reaches further than this from the cursor is refused. Open Decoded suits it better.
 */
const MAX_REACH = 20_000;

/** Returns each selection, and the text at each bare cursor. No two targets overlap. */
export function findTargets({ editor, document }: Snapshot, inputKind: InputKind): Target[] {
  const taken: vscode.Range[] = editor.selections.filter((selection) => !selection.isEmpty);
  const overlapsTaken = (range: vscode.Range): boolean =>
    taken.some(({ start, end }) => start.isBefore(range.end) && range.start.isBefore(end));
  const cursors = editor.selections.filter(({ isEmpty }) => isEmpty).map(({ active }) => active);
  const atCursors = findTargetsAt(document, cursors, inputKind);
  return editor.selections.flatMap((selection) => {
    const target = selection.isEmpty ? atCursors.shift() : undefined;
    if (!target) return { range: selection };
    if (target.range.isEmpty || overlapsTaken(target.range)) return [];
    taken.push(target.range);
    return target;
  });
}

export function requireTargets(snapshot: Snapshot, inputKind: InputKind): Target[] {
  const targets = findTargets(snapshot, inputKind);
  if (targets.length > 0) return targets;
  throw new Refusal('There is nothing to convert. Select some text, or put the cursor in a word.');
}

export function findTargetsAt(
  document: vscode.TextDocument,
  cursors: readonly vscode.Position[],
  inputKind: InputKind,
): Target[] {
  const text = getLazyText(document);
  const { syntax = PROSE, reason } = judgeDocument(document);
  const offsets = cursors.map((cursor) => document.offsetAt(cursor));
  const strings = cursors.map((cursor) =>
    inputKind === 'mece' ? findWholeString(document, cursor) : undefined,
  );
  const values = findValues(
    text,
    offsets.map((offset, index) => strings[index] ?? { start: offset, end: offset }),
    syntax,
  );
  const findAround = inputKind === 'mece' ? findWord : findPlainText;
  // A signed file is not in its own syntax until it is decoded.
  const isExact = syntax.isProse === true || reason === 'signature';
  return values.map((value, index) => {
    const { start, end } = toRange(
      document,
      strings[index] ?? findAround(text, value, offsets[index]),
    );
    return {
      range: new vscode.Selection(start, end),
      scheme: strings[index]?.scheme,
      value: isExact ? undefined : value,
    };
  });
}

function findWholeString(
  document: vscode.TextDocument,
  cursor: vscode.Position,
): EncodedString | undefined {
  const offset = document.offsetAt(cursor);
  const measureReach = ({ start, end }: Span): number => Math.max(offset - start, end - offset);
  const near = findStringAtCursor(document, cursor);
  if (!near || measureReach(near) < CONTEXT_REACH / 2) return near;
  const string = findStringAtCursor(document, cursor, MAX_REACH + 100);
  if (string && measureReach(string) >= MAX_REACH)
    throw new Refusal('This string is too long. Select it, or use MECE: Open Decoded.');
  return string;
}

/** The text of a target, as its file's parser would read it. */
export function readTarget(document: vscode.TextDocument, { range, value }: Target): Text {
  const text = sliceLazily(getLazyText(document), toSpan(document, range));
  return value?.form.escapes ? readText(text.slice(0, text.length), value.form) : text;
}

export function compareRanges(a: vscode.Range, b: vscode.Range): number {
  return a.start.compareTo(b.start);
}
