// Changes a document, or says why it could not.
import * as vscode from 'vscode';
import type { Edit } from '../../codec/rewrite/read-back';
import { mapInSteps, type Steps } from '../../codec/steps';
import { mapChunks, sliceLazily, type Text } from '../../codec/strings/chunks';
import type { Span } from '../../codec/strings/span';
import { getLazyText, MAX_DOCUMENT_LENGTH, toRange } from '../document/text';
import { assertUnchanged } from '../document/version';
import { Refusal } from '../messages';
import { runWithProgress } from '../progress';
import type { Snapshot } from './snapshot';

/** From this many edits on, VS Code itself makes one of them all. */
const MANY_EDITS = 1000;
/** Less text than this between two edits is cheaper to send than a second edit is. */
const SHORT_GAP = 200;

export function assertFits({ document }: Snapshot, edits: readonly Edit[]): void {
  let length = getLazyText(document).length;
  for (const { start, end, text } of edits) length += text.length - (end - start);
  if (length > MAX_DOCUMENT_LENGTH) {
    throw new Refusal(
      'The result would pass 50 Mi characters, the most that VS Code lets extensions see, ' +
        'so nothing was changed. Use MECE: Encode File instead.',
    );
  }
}

/**
 * Makes the edits as one, with one undo, unless the document has changed since the snapshot.
 * @param edits In order. Their texts must have the document's own line ends.
 */
export async function applyEdits(snapshot: Snapshot, edits: readonly Edit[]): Promise<void> {
  const { document } = snapshot;
  function* prepare(): Steps<vscode.TextEdit[]> {
    const sent = yield* joinNear(getLazyText(document), edits);
    return yield* mapInSteps(sent, (edit) =>
      vscode.TextEdit.replace(toRange(document, edit), edit.text),
    );
  }
  const replacements = await runWithProgress('Writing', snapshot, prepare());
  // VS Code notices only the changes that come after it is called.
  assertUnchanged(snapshot);
  const applied = await replace(snapshot, replacements);
  // In a read-only editor, an edit can resolve to true and change nothing.
  if (applied && document.version !== snapshot.version) return;
  assertUnchanged(snapshot);
  throw new Refusal('This editor is read-only, so nothing was changed.');
}

/**
 * Joins edits that lie close together, as VS Code would take in 100,000 of them in one long step.
 * Enough remain for it to make one of them all: a few edits of many lines each stall it for seconds.
 */
function* joinNear(old: Text, edits: readonly Edit[]): Steps<readonly Edit[]> {
  const most = Math.floor(edits.length / MANY_EDITS);
  if (most < 2) return edits;
  const joined: Edit[] = [];
  for (let first = 0, next = 1; first < edits.length; first = next++) {
    const isNear = (index: number): boolean =>
      edits[index].start - edits[index - 1].end < SHORT_GAP;
    while (next < edits.length && next - first < most && isNear(next)) next++;
    const [{ start }, { end }] = [edits[first], edits[next - 1]];
    joined.push({
      start,
      end,
      text: yield* applyIn(old, { start, end }, edits.slice(first, next)),
    });
  }
  return joined;
}

/** The text of a span after the edits, which lie in it. */
export function* applyIn(whole: Text, span: Span, edits: readonly Edit[]): Steps<string> {
  const old = yield* mapChunks(sliceLazily(whole, span), (chunk) => chunk);
  let [result, done] = ['', 0];
  for (const { start, end, text } of edits) {
    result += old.slice(done, start - span.start) + text;
    done = end - span.start;
    yield end / whole.length;
  }
  return result + old.slice(done);
}

/** The edits that put the old text back, once these have been made. */
export function reverseEdits(old: Text, edits: readonly Edit[]): Steps<Edit[]> {
  let shift = 0;
  return mapInSteps(edits, ({ start, end, text }) => {
    const reversed = {
      start: start + shift,
      end: start + shift + text.length,
      text: old.slice(start, end),
    };
    shift = reversed.end - end;
    return reversed;
  });
}

/** Sets the selections, unless the editor is no longer visible. */
export function select({ editor }: Snapshot, selections: readonly vscode.Selection[]): void {
  const isAlreadySelected = (current: vscode.Selection, index: number): boolean =>
    current.isEqual(selections[index]) && current.active.isEqual(selections[index].active);
  // The selections are often right already, and setting them makes VS Code redraw a long line.
  const done =
    editor.selections.length === selections.length && editor.selections.every(isAlreadySelected);
  if (isVisible(editor) && !done) editor.selections = selections;
}

function replace(
  { editor, document }: Snapshot,
  replacements: readonly vscode.TextEdit[],
): Thenable<boolean> {
  if (isVisible(editor)) {
    return editor.edit((builder) => {
      for (const { range, newText } of replacements) builder.replace(range, newText);
    });
  }
  // The user went to another tab while a notification was open, which disposed of the editor.
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, replacements);
  return vscode.workspace.applyEdit(edit);
}

function isVisible(editor: vscode.TextEditor): boolean {
  return vscode.window.visibleTextEditors.includes(editor);
}
