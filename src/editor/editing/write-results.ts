// Puts the results of a conversion into the editor or the clipboard.
import * as vscode from 'vscode';
import { spellInValue, type Spelt } from '../../syntax/spelling';
import { getEol, getLazyText, toRange, toSpan } from '../document/text';
import { assertUnchanged } from '../document/version';
import { rememberWritten } from '../document/written';
import { notify } from '../messages';
import { createPacer, runPaced } from '../pacing';
import { assertFits, computeNewRanges, replace, select, type Replacement } from './apply-edit';
import { confirmHazards, confirmSpelling, findHazardsOnSave, reportLosses } from './confirmations';
import type { Result } from './convert-targets';
import { compareRanges, readTarget, takeSnapshot, type Snapshot } from './targets';
import { convertLineEnds, findHazards } from './unsafe-characters';

/** Puts back what was replaced, and the selections. */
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

function changesText(document: vscode.TextDocument, result: Result): boolean {
  const old = readTarget(document, result);
  return result.text.length !== old.length || result.text !== old.slice(0, old.length);
}

/** A result as it is written. Results that share a value become one, as its quotes may change. */
interface SpeltResult extends Replacement {
  readonly result: Result;
  readonly spelt?: Spelt;
}

function spellResults(document: vscode.TextDocument, results: readonly Result[]): SpeltResult[] {
  const eol = getEol(document);
  const text = getLazyText(document);
  return results.flatMap((result) => {
    const { value } = result;
    if (!value) return { ...result, result };
    const together = value.form.isFreeText
      ? [result]
      : results
          .filter((each) => each.value?.start === value.start)
          .sort((a, b) => compareRanges(a.range, b.range));
    if (result !== together[0]) return [];
    const changes = together.map((each) => ({ ...toSpan(document, each.range), text: each.text }));
    const spelt = spellInValue(text, value, changes);
    // The editor gives all line ends the document's own, which would change the value.
    const doubtful = spelt.doubtful ?? spelt.text.match(/\r\n?|\n/g)?.find((each) => each !== eol);
    // Encoding makes no formula of a cell that was none.
    const isFormula =
      spelt.isFormula && !(result.scheme && /^[=+@-]/.test(text.slice(value.start, value.end)));
    return {
      range: toRange(document, spelt),
      text: spelt.text,
      result,
      spelt: { ...spelt, doubtful, isFormula },
    };
  });
}

/**
 * Writes the results into the editor as one edit. It asks first if anything could be lost.
 *
 * A result in a value gets a cursor, and is not selected. So the next command reads the value again,
 * where it would take a selection exactly as it is.
 */
export async function writeResults(
  snapshot: Snapshot,
  results: readonly Result[],
  then: 'select' | 'cursor-after',
): Promise<Undo> {
  assertUnchanged(snapshot);
  const { document, editor } = snapshot;
  const { selections } = editor;
  const eol = getEol(document);
  const pace = createPacer();
  const spelt = spellResults(document, results);
  const replacements: Replacement[] = [];
  for (const { range, text } of spelt) {
    replacements.push({ range, text: await runPaced(convertLineEnds(text, eol), pace) });
  }
  assertFits(snapshot, replacements);
  await confirmSpelling(
    document,
    spelt.flatMap((each) => each.spelt ?? []),
  );
  await confirmHazards([
    ...(await runPaced(findHazards(spelt.map(({ text }) => text)), pace)),
    ...(await findHazardsOnSave(document, replacements)),
  ]);

  assertUnchanged(snapshot);
  const originals = replacements.map(({ range }) => document.getText(range));
  await replace(snapshot, replacements);
  const written = computeNewRanges(replacements);
  const spans = written.map((range, index) => {
    const { start, end } = toSpan(document, range);
    const { result, spelt: { inner } = {} } = spelt[index];
    const span = inner
      ? { start: start + inner.start, end: Math.min(end, start + inner.end) }
      : { start, end };
    return { ...span, scheme: result.scheme };
  });
  rememberWritten(document, spans);
  select(
    snapshot,
    spans.map((span, index) => {
      const { start, end } = toRange(document, span);
      const { range, value } = spelt[index].result;
      if (value || then === 'cursor-after') return new vscode.Selection(end, end);
      return range.active.isBefore(range.anchor)
        ? new vscode.Selection(end, start)
        : new vscode.Selection(start, end);
    }),
  );

  // This does not use the `undo` command, which would act on whatever has the focus by then.
  const edited = takeSnapshot(snapshot.editor);
  const undo = async (): Promise<void> => {
    await replace(
      edited,
      written.map((range, index) => ({ range, text: originals[index] })),
    );
    select(edited, selections);
  };
  reportLosses(results, { offer: { label: 'Undo', run: undo } });
  if (replacements.some(({ text }, index) => text !== spelt[index].text)) {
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
