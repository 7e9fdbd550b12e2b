// Applies edits to a document, or reports why that is not possible.
import * as vscode from 'vscode';
import { mapInSteps, type Steps } from '../../text/steps';
import type { Text } from '../../text/chunks';
import { applyEdits, type Edit } from '../../text/edits';
import { getLazyText, MAX_DOCUMENT_LENGTH, toRange } from '../document/text';
import { assertUnchanged } from '../document/version';
import { Refusal } from '../messages';
import type { Snapshot } from './snapshot';
import { confirmEncoding } from './wrong-encoding';

/** VS Code merges the edits into one if it is given at least this many. */
const MANY_EDITS = 1000;
/** Edits closer than this are joined: the text between them costs less than another edit. */
const SHORT_GAP = 200;

/**
 * @param edits In order. Their texts must have the document's own line ends.
 * @throws Refusal if the document would grow too large.
 */
export function* toTextEdits(
  document: vscode.TextDocument,
  edits: readonly Edit[],
): Steps<vscode.TextEdit[]> {
  const old = getLazyText(document);
  const joined = yield* joinNear(old, edits);
  let { length } = old;
  for (const { start, end, text } of joined) length += text.length - (end - start);
  if (length > MAX_DOCUMENT_LENGTH) {
    throw new Refusal(
      'Nothing was changed, because the document would grow beyond about 52 million characters, which is ' +
        'the most that VS Code lets extensions read. Use MECE: Encode File Contents instead.',
    );
  }
  return yield* mapInSteps(joined, (edit) =>
    vscode.TextEdit.replace(toRange(document, edit), edit.text),
  );
}

/** Applies the edits as one undo step, unless the document has changed since the snapshot. */
export async function writeEdits(
  snapshot: Snapshot,
  edits: readonly vscode.TextEdit[],
): Promise<void> {
  if (edits.length > 0) await confirmEncoding(snapshot);
  // VS Code notices only the changes that come after it is called.
  assertUnchanged(snapshot);
  if (edits.length === 0) return;
  const applied = await replace(snapshot, edits);
  // In a read-only editor, an edit can resolve to true and change nothing.
  if (applied && snapshot.document.version !== snapshot.version) return;
  assertUnchanged(snapshot);
  throw new Refusal('This editor is read-only, so nothing was changed.');
}

/**
 * Joins nearby edits, because VS Code would process 100,000 of them in one long step. At least
 * `MANY_EDITS` remain, so that VS Code still merges them: a few edits of many lines each would
 * stall it for seconds.
 */
function* joinNear(old: Text, edits: readonly Edit[]): Steps<readonly Edit[]> {
  const maxGroupSize = Math.floor(edits.length / MANY_EDITS);
  if (maxGroupSize < 2) return edits;
  const joined: Edit[] = [];
  for (let first = 0, next = 1; first < edits.length; first = next++) {
    const isNear = (index: number): boolean =>
      edits[index].start - edits[index - 1].end < SHORT_GAP;
    while (next < edits.length && next - first < maxGroupSize && isNear(next)) next++;
    const span = { start: edits[first].start, end: edits[next - 1].end };
    joined.push({ ...span, text: yield* applyEdits(old, span, edits.slice(first, next)) });
    yield next / edits.length;
  }
  return joined;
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
  edits: readonly vscode.TextEdit[],
): Thenable<boolean> {
  if (isVisible(editor)) {
    return editor.edit((builder) => {
      for (const { range, newText } of edits) builder.replace(range, newText);
    });
  }
  // The user went to another tab while a notification was open, which disposed of the editor.
  const edit = new vscode.WorkspaceEdit();
  edit.set(document.uri, edits);
  return vscode.workspace.applyEdit(edit);
}

function isVisible(editor: vscode.TextEditor): boolean {
  return vscode.window.visibleTextEditors.includes(editor);
}
