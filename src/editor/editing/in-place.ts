// Converts a command's targets where they stand, and says what the user may not have expected.
//
// A command does just what it was told. If another result may have been meant, a warning says so,
// and its button puts that result in place of the first.
import type * as vscode from 'vscode';
import type { Steps } from '../../codec/steps';
import { fitAmidMece } from '../../recognition/fit';
import { readSpan } from '../../syntax/spelling';
import { judgeDocument } from '../document/judge';
import { getLazyText } from '../document/text';
import { notify } from '../messages';
import { runWithProgress } from '../progress';
import { convertAsValues } from './as-values';
import type { Conversion } from './conversions';
import { convertJobs, type Job, type Result } from './convert-targets';
import type { Snapshot } from './snapshot';
import { reportIdleCursors } from './targets';
import { writeResults } from './write-results';

/** A warning, with the other result that it offers. */
export interface Offer {
  readonly message: string;
  /** Present if the offer also holds when the command has changed nothing. */
  readonly messageIfUnchanged?: string;
  readonly label: string;
  /** Gets the editor as it was before the command. */
  readonly run: (restored: Snapshot) => Promise<unknown>;
}

export interface InPlace {
  readonly conversion: Conversion;
  /** Shown if the results are the text that is there already. */
  readonly messageIfUnchanged: string;
  readonly offer?: Offer | undefined;
}

export async function convertInPlace(
  snapshot: Snapshot,
  jobs: readonly Job[],
  { conversion, messageIfUnchanged, offer }: InPlace,
): Promise<Result[]> {
  const { document } = snapshot;
  const results = await fitResults(snapshot, await convertJobs(snapshot, jobs, conversion));
  const changed = await runWithProgress('Converting', snapshot, listChanged(document, results));
  if (changed.length === 0) {
    if (offer?.messageIfUnchanged)
      showOffer({ ...offer, message: offer.messageIfUnchanged }, () => Promise.resolve(snapshot));
    else notify('Information', messageIfUnchanged);
    return [];
  }
  await writeAndOffer(snapshot, jobs, conversion, results, 'select', offer);
  reportIdleCursors(snapshot, changed);
  return results;
}

/** Writes the results. If a selection among them would be spelt otherwise as a value, offers that. */
export async function writeAndOffer(
  snapshot: Snapshot,
  jobs: readonly Job[],
  conversion: Conversion,
  results: readonly Result[],
  then: 'select' | 'cursor-after',
  offer?: Offer,
): Promise<void> {
  const asValues = await convertAsValues(snapshot, jobs, conversion, results);
  const undo = await writeResults(snapshot, results, then);
  if (offer) showOffer(offer, undo);
  if (!asValues) return;
  const message =
    'The text was converted exactly as it stood, with no regard to the quotes and escapes of ' +
    'its value, so the file may be read differently now.';
  const run = (restored: Snapshot): Promise<unknown> => writeResults(restored, asValues, then);
  showOffer({ message, label: 'Convert as a Value', run }, undo);
}

/** Keeps encoded results from forming a sequence with MECE next to them. */
export function fitResults(snapshot: Snapshot, results: readonly Result[]): Promise<Result[]> {
  const { document } = snapshot;
  const steps = fitAmidMece(getLazyText(document), results, judgeDocument(document));
  return runWithProgress('Converting', snapshot, steps);
}

/** @param undo Takes the command back, and gives the editor as it then is. */
export function showOffer({ message, label, run }: Offer, undo: () => Promise<Snapshot>): void {
  notify('Warning', message, { label, run: async () => run(await undo()) });
}

function* listChanged(document: vscode.TextDocument, results: readonly Result[]): Steps<Result[]> {
  const text = getLazyText(document);
  const changed: Result[] = [];
  for (const result of results) {
    const old = readSpan(text, result);
    if (result.text.length !== old.length || result.text !== old.slice(0, old.length))
      changed.push(result);
    yield result.end / text.length;
  }
  return changed;
}
