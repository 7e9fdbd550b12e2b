// Tracks spans of a document while a warning, a review or an input box waits for the user.
import * as vscode from 'vscode';
import type { Steps } from '../../text/steps';
import type { Edit } from '../../text/edits';
import type { Span } from '../../text/span';
import { moveSpans, type ContentChange } from './changes';
import { getLazyText } from './text';

/** An edit that waits to be made, with the text that it would replace. */
export interface PendingEdit extends Edit {
  readonly old: string;
}

const SPANS_PER_STEP = 200;
const LETTER = /[\p{L}\p{N}]/u;

/** Only records the changes, so that typing costs the same however many spans are tracked. */
export class Tracker implements vscode.Disposable {
  private readonly changes: ContentChange[] = [];
  private readonly listener: vscode.Disposable;

  constructor(private readonly document: vscode.TextDocument) {
    this.listener = vscode.workspace.onDidChangeTextDocument((event) => {
      if (event.document !== document) return;
      for (const change of event.contentChanges) this.changes.push(widenOverWord(change));
    });
  }

  /** Maps spans from the text as it was when tracking began to the current text. */
  *move<Item extends Span>(spans: readonly Item[]): Steps<Item[]> {
    const moved: Item[] = [];
    for (let done = 0; done < spans.length; done += SPANS_PER_STEP) {
      moved.push(...moveSpans(spans.slice(done, done + SPANS_PER_STEP), this.changes));
      yield done / spans.length;
    }
    return moved;
  }

  /** Moves the edits, and leaves out those whose own text has changed. */
  *listUntouched<Item extends PendingEdit>(edits: readonly Item[]): Steps<Item[]> {
    const text = getLazyText(this.document);
    const untouched: Item[] = [];
    for (const edit of yield* this.move(edits)) {
      if (text.slice(edit.start, edit.end) === edit.old) untouched.push(edit);
      yield untouched.length / edits.length;
    }
    return untouched;
  }

  dispose(): void {
    this.listener.dispose();
  }
}

/** Letters typed next to a word change that word, so the change is widened to include its edge. */
function widenOverWord({
  rangeOffset,
  rangeLength,
  text,
}: vscode.TextDocumentContentChangeEvent): ContentChange {
  const before = Number(rangeLength === 0 && rangeOffset > 0 && LETTER.test(text.slice(0, 1)));
  const both = before + Number(rangeLength === 0 && LETTER.test(text.slice(-1)));
  return {
    rangeOffset: rangeOffset - before,
    rangeLength: rangeLength + both,
    text: { length: text.length + both },
  };
}
