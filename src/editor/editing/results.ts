import * as vscode from 'vscode';
import { partOf } from '../../codec/strings/chunks';
import { eolOf } from '../document/facts';
import { placeOf } from '../document/stated';
import { spanOf, textOf } from '../document/text';
import { noteWritten } from '../document/written';
import { tell } from '../messages';
import { createPacer, paced, type Pause } from '../pacing';
import { withProgress } from '../progress';
import { profileFor } from '../settings';
import { encoding, type Context, type Conversion, type Converted } from './conversions';
import { findDamage, withEol } from './damage';
import {
  assertFits,
  assertUnchanged,
  rangesAfter,
  replace,
  select,
  type Replacement,
} from './edit';
import { confirmDamage, confirmQuotes, findDamageOnSave, reportLosses } from './guards';
import { findReadingScheme } from './schemes';
import { snapshotOf, type Reading, type Snapshot, type Target } from './targets';

export interface Result extends Converted, Pick<Target, 'range' | 'quote'> {}

/** A target, with all that its conversion depends on. */
export interface Job extends Target {
  readonly context: Context;
}

/**
 * @param chosen A command's `profile` argument. With none, MECE is read in the scheme it is in.
 * @throws ProfileError
 */
export function planJobs(
  document: vscode.TextDocument,
  targets: readonly Target[],
  reading: Reading,
  chosen?: unknown,
): Job[] {
  const profile = profileFor(document, chosen);
  const keepsScheme = reading === 'plain' || chosen !== undefined;
  return targets.map((target) => {
    const scheme = keepsScheme ? profile.scheme : findReadingScheme(document, target);
    return {
      ...target,
      context: { profile: { ...profile, scheme }, ...placeOf(document, target.range) },
    };
  });
}

export function convertRanges(
  snapshot: Snapshot,
  jobs: readonly Job[],
  conversion: Conversion,
): Promise<Result[]> {
  const { document } = snapshot;
  assertUnchanged(snapshot);
  const text = textOf(document);
  return withProgress('Converting', async (pause) => {
    const results: Result[] = [];
    const rest: Pause = async (done) => {
      await pause((results.length + done) / jobs.length);
      assertUnchanged(snapshot);
    };
    for (const { range, quote, context } of jobs) {
      const span = spanOf(document, range);
      const converted = await paced(conversion(partOf(text, span), context, span.start), rest);
      results.push({ range, quote, ...converted });
      await rest(0);
    }
    return results;
  });
}

export async function encodeInPlace(
  snapshot: Snapshot,
  targets: readonly Target[],
  chosen: unknown,
): Promise<void> {
  const results = await convertRanges(
    snapshot,
    planJobs(snapshot.document, targets, 'plain', chosen),
    encoding,
  );
  await writeChanges(
    snapshot,
    results,
    'There is nothing to encode: the profile keeps all of this text.',
  );
}

/** Puts back what was replaced, and selects it. */
type Undo = () => Promise<void>;

/** @param ifNone What to say if every result is the text that it would replace. */
export async function writeChanges(
  snapshot: Snapshot,
  results: readonly Result[],
  ifNone: string,
): Promise<Undo | undefined> {
  assertUnchanged(snapshot);
  if (results.some((result) => changes(snapshot.document, result)))
    return writeResults(snapshot, results, 'select');
  tell('Information', ifNone);
  return undefined;
}

function changes(document: vscode.TextDocument, { range, text }: Result): boolean {
  const { start, end } = spanOf(document, range);
  return text.length !== end - start || text !== document.getText(range);
}

/** Puts the results of a conversion into the editor, past every guard. */
export async function writeResults(
  snapshot: Snapshot,
  results: readonly Result[],
  then: 'select' | 'cursor-after' | 'leave-selection',
): Promise<Undo> {
  const { document } = snapshot;
  const eol = eolOf(document);
  const pace = createPacer();
  const replacements: Replacement[] = [];
  for (const { range, text } of results) {
    replacements.push({ range, text: await paced(withEol(text, eol), pace) });
  }
  assertFits(snapshot, replacements);
  await confirmQuotes(document, results);
  await confirmDamage([
    ...(await paced(findDamage(results.map(({ text }) => text)), pace)),
    ...(await findDamageOnSave(document, replacements)),
  ]);

  assertUnchanged(snapshot);
  const originals = results.map(({ range }) => document.getText(range));
  await replace(snapshot, replacements);
  const written = rangesAfter(replacements).map(({ start, end }, index) => {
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
  return undo;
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
