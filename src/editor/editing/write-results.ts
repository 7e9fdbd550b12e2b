// Puts the results of a conversion into the editor or the clipboard.
import * as vscode from 'vscode';
import { getEol, toSpan } from '../document/text';
import { assertUnchanged } from '../document/version';
import { rememberWritten } from '../document/written';
import { notify } from '../messages';
import { createPacer, runPaced } from '../pacing';
import { assertFits, computeNewRanges, replace, select, type Replacement } from './apply-edit';
import { confirmHazards, confirmQuotes, findHazardsOnSave, reportLosses } from './confirmations';
import type { Result } from './convert-targets';
import { takeSnapshot, type Snapshot } from './targets';
import { convertLineEnds, findHazards } from './unsafe-characters';

/** Puts back what was replaced, and selects it. */
type Undo = () => Promise<void>;

/** Writes and selects the results, or shows the message if they would change nothing. */
export async function writeChanges(
  snapshot: Snapshot,
  results: readonly Result[],
  messageIfUnchanged: string,
): Promise<Undo | undefined> {
  assertUnchanged(snapshot);
  if (results.some((result) => changesText(snapshot.document, result)))
    return writeResults(snapshot, results, 'select');
  notify('Information', messageIfUnchanged);
  return undefined;
}

function changesText(document: vscode.TextDocument, { range, text }: Result): boolean {
  const { start, end } = toSpan(document, range);
  return text.length !== end - start || text !== document.getText(range);
}

/** Writes the results into the editor as one edit. It asks first if anything could be lost. */
export async function writeResults(
  snapshot: Snapshot,
  results: readonly Result[],
  then: 'select' | 'cursor-after' | 'leave-selection',
): Promise<Undo> {
  const { document } = snapshot;
  const eol = getEol(document);
  const pace = createPacer();
  const replacements: Replacement[] = [];
  for (const { range, text } of results) {
    replacements.push({ range, text: await runPaced(convertLineEnds(text, eol), pace) });
  }
  assertFits(snapshot, replacements);
  await confirmQuotes(document, results);
  await confirmHazards([
    ...(await runPaced(findHazards(results.map(({ text }) => text)), pace)),
    ...(await findHazardsOnSave(document, replacements)),
  ]);

  assertUnchanged(snapshot);
  const originals = results.map(({ range }) => document.getText(range));
  await replace(snapshot, replacements);
  const written = computeNewRanges(replacements).map(({ start, end }, index) => {
    const { anchor, active } = results[index].range;
    return active.isBefore(anchor)
      ? new vscode.Selection(end, start)
      : new vscode.Selection(start, end);
  });
  if (then === 'select') select(snapshot, written);
  if (then === 'cursor-after')
    select(
      snapshot,
      written.map(({ end }) => new vscode.Selection(end, end)),
    );

  rememberWritten(
    document,
    written.map((range, index) => ({ ...toSpan(document, range), scheme: results[index].scheme })),
  );

  // This does not use the `undo` command, which would act on whatever has the focus by then.
  const edited = takeSnapshot(snapshot.editor);
  const undo = async (): Promise<void> => {
    await replace(
      edited,
      written.map((range, index) => ({ range, text: originals[index] })),
    );
    select(
      edited,
      results.map(({ range }) => range),
    );
  };
  reportLosses(results, { offer: { label: 'Undo', run: undo } });
  if (replacements.some(({ text }, index) => text !== results[index].text)) {
    const name = eol === '\n' ? 'LF' : 'CRLF';
    notify('Information', `The result's line ends were converted to ${name}, as in this document.`);
  }
  return undo;
}

/**
 * Copies the results to the clipboard, and returns the copied text. It asks first if anything could
 * be lost.
 */
export async function copyResults(
  document: vscode.TextDocument,
  results: readonly Result[],
): Promise<string> {
  const pieces = results.map(({ text }) => text);
  await confirmHazards(await runPaced(findHazards(pieces)));
  const text = pieces.join(getEol(document));
  await vscode.env.clipboard.writeText(text);
  reportLosses(results);
  return text;
}
