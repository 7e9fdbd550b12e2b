import * as vscode from 'vscode';
import type { ResolvedProfile } from '../codec/profiles';
import { encoding, type Conversion, type Converted } from '../text/conversion';
import { findDamage, withEol } from '../text/damage';
import { eolOf } from './documents';
import { assertFits, assertUnchanged, rangesAfter, replace, select } from './edit';
import { confirmDamage, findDamageOnSave, reportDiscarded } from './guards';
import { placeOf } from './judgement';
import { tell } from './messages';
import { snapshotOf, type Snapshot } from './targets';
import { spanOf } from './text';
import { noteWritten } from './written';

export interface Result extends Converted {
  /** What the result replaces. */
  readonly range: vscode.Selection;
  readonly original: string;
}

export function convertRanges(
  document: vscode.TextDocument,
  ranges: readonly vscode.Selection[],
  conversion: Conversion,
  profile: ResolvedProfile,
): Result[] {
  return ranges.map((range) => {
    const original = document.getText(range);
    return { range, original, ...conversion(original, { profile, ...placeOf(document, range) }) };
  });
}

export async function convertInPlace(
  snapshot: Snapshot,
  targets: readonly vscode.Selection[],
  conversion: Conversion,
  profile: ResolvedProfile,
): Promise<void> {
  assertUnchanged(snapshot);
  const results = convertRanges(snapshot.document, targets, conversion, profile);
  if (results.some(({ text, original }) => text !== original)) {
    await writeResults(snapshot, results, 'select');
  } else if (conversion === encoding) {
    tell('Information', 'There is nothing to encode: the profile keeps all of this text.');
  } else {
    tell('Information', 'There is nothing to decode: this text holds no sequence.');
  }
}

/** Puts the results of a conversion into the editor, past every guard. */
export async function writeResults(
  snapshot: Snapshot,
  results: readonly Result[],
  then: 'select' | 'cursor-after',
): Promise<void> {
  const { document } = snapshot;
  const eol = eolOf(document);
  const replacements = results.map(({ range, text }) => ({ range, text: withEol(text, eol) }));
  assertFits(snapshot, replacements);
  await confirmDamage([
    ...findDamage(results.map(({ text }) => text)),
    ...(await findDamageOnSave(document, replacements)),
  ]);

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
      written.map((range, index) => ({ range, text: results[index].original })),
    );
    select(
      edited,
      results.map(({ range }) => range),
    );
  };
  reportDiscarded(results, { offer: { label: 'Undo', run: undo } });
  if (replacements.some(({ text }, index) => text !== results[index].text)) {
    const name = eol === '\n' ? 'LF' : 'CRLF';
    tell('Information', `The result's line ends were converted to ${name}, as in this document.`);
  }
}
