import * as vscode from 'vscode';
import type { ResolvedProfile } from '../../codec/format/profiles';
import { partOf } from '../../codec/strings/chunks';
import { eolOf } from '../document/facts';
import { placeOf } from '../document/judgement';
import { spanOf, textOf } from '../document/text';
import { noteWritten } from '../document/written';
import { tell } from '../messages';
import { createPacer, paced, type Pause } from '../pacing';
import { withProgress } from '../progress';
import { describeLosses } from '../wording/losses';
import { encoding, type Conversion, type Converted } from './conversions';
import { findDamage, withEol } from './damage';
import {
  assertFits,
  assertUnchanged,
  rangesAfter,
  replace,
  select,
  type Replacement,
} from './edit';
import { confirmDamage, findDamageOnSave, reportLosses } from './guards';
import { snapshotOf, type Snapshot } from './targets';

export interface Result extends Converted {
  /** What the result replaces. */
  readonly range: vscode.Selection;
}

export function convertRanges(
  snapshot: Snapshot,
  ranges: readonly vscode.Selection[],
  conversion: Conversion,
  profile: ResolvedProfile,
): Promise<Result[]> {
  const { document } = snapshot;
  assertUnchanged(snapshot);
  const text = textOf(document);
  return withProgress('Converting', async (pause) => {
    const results: Result[] = [];
    const rest: Pause = async (done) => {
      await pause((results.length + done) / ranges.length);
      assertUnchanged(snapshot);
    };
    for (const range of ranges) {
      const context = { profile, ...placeOf(document, range) };
      const span = spanOf(document, range);
      const converted = await paced(conversion(partOf(text, span), context, span.start), rest);
      results.push({ range, ...converted });
      await rest(0);
    }
    return results;
  });
}

export async function convertInPlace(
  snapshot: Snapshot,
  targets: readonly vscode.Selection[],
  conversion: Conversion,
  profile: ResolvedProfile,
): Promise<void> {
  const results = await convertRanges(snapshot, targets, conversion, profile);
  await writeChanges(
    snapshot,
    results,
    conversion === encoding
      ? 'There is nothing to encode: the profile keeps all of this text.'
      : 'There is nothing to decode: this text holds no sequence.',
  );
}

/** @param ifNone What to say if every result is the text that it would replace. */
export async function writeChanges(
  snapshot: Snapshot,
  results: readonly Result[],
  ifNone: string,
): Promise<void> {
  assertUnchanged(snapshot);
  if (results.some((result) => changes(snapshot.document, result)))
    await writeResults(snapshot, results, 'select');
  else tell('Information', ifNone);
}

function changes(document: vscode.TextDocument, { range, text }: Result): boolean {
  const { start, end } = spanOf(document, range);
  return text.length !== end - start || text !== document.getText(range);
}

/** Puts the results of a conversion into the editor, past every guard. */
export async function writeResults(
  snapshot: Snapshot,
  results: readonly Result[],
  then: 'select' | 'cursor-after',
): Promise<void> {
  const { document } = snapshot;
  const eol = eolOf(document);
  const pace = createPacer();
  const replacements: Replacement[] = [];
  for (const { range, text } of results) {
    replacements.push({ range, text: await paced(withEol(text, eol), pace) });
  }
  assertFits(snapshot, replacements);
  await confirmDamage([
    ...(await paced(findDamage(results.map(({ text }) => text)), pace)),
    ...(await findDamageOnSave(document, replacements)),
  ]);

  const isLossy = describeLosses(results) !== '';
  const originals = isLossy ? results.map(({ range }) => document.getText(range)) : [];
  await replace(snapshot, replacements);
  const written = rangesAfter(replacements).map(({ start, end }, index) => {
    const { anchor, active } = results[index].range;
    return active.isBefore(anchor)
      ? new vscode.Selection(end, start)
      : new vscode.Selection(start, end);
  });
  select(
    snapshot,
    then === 'select' ? written : written.map(({ end }) => new vscode.Selection(end, end)),
  );

  noteWritten(
    document,
    written.map((range, index) => ({ ...spanOf(document, range), scheme: results[index].scheme })),
  );

  // Not the `undo` command, which acts on whatever has the focus by then.
  const edited = snapshotOf(snapshot.editor);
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
    tell('Information', `The result's line ends were converted to ${name}, as in this document.`);
  }
}

/** Puts the results on the clipboard, past every guard, and returns what is there now. */
export async function copyResults(
  document: vscode.TextDocument,
  results: readonly Result[],
): Promise<string> {
  const pieces = results.map(({ text }) => text);
  await confirmDamage(await paced(findDamage(pieces)));
  const text = pieces.join(eolOf(document));
  await vscode.env.clipboard.writeText(text);
  reportLosses(results);
  return text;
}
