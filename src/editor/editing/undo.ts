// Undoes a command from a notification's button, even if other text has been edited since.
//
// If the command is still the document's latest edit, VS Code's own `undo` is used, which also
// removes the result from the undo history. Otherwise a new edit restores the old text.
import * as vscode from 'vscode';
import { mapInSteps, type Steps } from '../../text/steps';
import type { Text } from '../../text/chunks';
import { createOffsetMover, type Edit } from '../../text/edits';
import { Tracker, type PendingEdit } from '../document/tracker';
import {
  DocumentChangedError,
  hasChanged,
  noteVersion,
  type DocumentVersion,
} from '../document/version';
import { runWithProgress } from '../progress';
import { select, toTextEdits, writeEdits } from './apply-edit';
import { findEditAt, toSelection, type Caret } from './carets';
import { takeSnapshot, type Snapshot } from './snapshot';

/**
 * One end of a caret. If it is inside an edit, it is stored as a distance from the start of that
 * edit.
 */
interface Anchor {
  readonly start: number;
  readonly end: number;
  readonly distance: number;
}

/** The data needed to undo a command. Its offsets refer to the text after the command. */
export interface Reversal {
  readonly edits: readonly PendingEdit[];
  readonly carets: readonly Caret[];
  /** Two for each caret. */
  readonly anchors: readonly Anchor[];
}

/** Computes how to undo the edits. Call this before they are made. */
export function* reverse(
  old: Text,
  edits: readonly Edit[],
  carets: readonly Caret[],
): Steps<Reversal> {
  const move = yield* createOffsetMover(edits);
  const reversed = yield* mapInSteps(edits, ({ start, end, text }) => {
    const at = move(start);
    return { start: at, end: at + text.length, text: old.slice(start, end), old: text };
  });
  const ends = carets.flatMap(({ start, end }) => [start, end]);
  const anchors = yield* mapInSteps(ends, (offset) => {
    const base = findEditAt(edits, offset)?.start ?? offset;
    return { start: move(base), end: move(base), distance: offset - base };
  });
  return { edits: reversed, carets, anchors };
}

export class Undo implements vscode.Disposable {
  private readonly tracker: Tracker;
  /** The document as the command left it. */
  private readonly written: DocumentVersion;

  /** Create an `Undo` right after the edits are made. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly reversal: Reversal,
  ) {
    this.tracker = new Tracker(snapshot.document);
    this.written = noteVersion(snapshot.document);
  }

  /**
   * Restores the old text and the selections, and returns a new snapshot of the editor.
   * @throws DocumentChangedError if any of the command's results has been edited.
   */
  async run(): Promise<Snapshot> {
    return (await this.undoLatestEdit()) ?? this.writeOldText();
  }

  /** @returns Undefined if VS Code's `undo` cannot be used, and nothing was done. */
  private async undoLatestEdit(): Promise<Snapshot | undefined> {
    const { written, reversal } = this;
    const {
      document,
      editor: { viewColumn },
    } = this.snapshot;
    // `undo` acts on the focused editor, and only an editor with its own tab can be focused.
    if (reversal.edits.length === 0 || viewColumn === undefined || hasChanged(written))
      return undefined;
    const editor = await vscode.window.showTextDocument(document, { viewColumn });
    if (hasChanged(written)) return undefined;
    await vscode.commands.executeCommand('undo');
    if (!hasChanged(written)) return undefined;
    const selections = reversal.carets.map((caret) => toSelection(document, caret));
    const snapshot = { ...takeSnapshot(editor), selections };
    select(snapshot, selections);
    return snapshot;
  }

  private async writeOldText(): Promise<Snapshot> {
    const { document } = this.snapshot;
    const now = { ...this.snapshot, ...noteVersion(document) };
    const { edits, carets } = await runWithProgress('Undoing', now, this.prepare());
    await writeEdits(now, edits);
    const selections = carets.map((caret) => toSelection(document, caret));
    if (edits.length > 0) select(now, selections);
    return { ...now, ...noteVersion(document), selections };
  }

  private *prepare(): Steps<{ edits: vscode.TextEdit[]; carets: Caret[] }> {
    const { tracker, reversal } = this;
    const edits = yield* tracker.listUntouched(reversal.edits);
    if (edits.length < reversal.edits.length) throw new DocumentChangedError();
    const move = yield* createOffsetMover(edits);
    const anchors = yield* tracker.move(reversal.anchors);
    const ends = yield* mapInSteps(anchors, ({ start, distance }) => move(start) + distance);
    return {
      edits: yield* toTextEdits(this.snapshot.document, edits),
      carets: reversal.carets.map((caret, index) => ({
        ...caret,
        start: ends[2 * index],
        end: ends[2 * index + 1],
      })),
    };
  }

  dispose(): void {
    this.tracker.dispose();
  }
}
