// Converts the selections to the clipboard, and remembers the pieces for a paste.
import * as vscode from 'vscode';
import type { Scheme } from '../../codec/format/schemes';
import type { Steps } from '../../text/steps';
import type { Conversion } from '../../conversion/conversions';
import { LOST_CHARACTER } from '../../conversion/risks';
import { planCopy, type Plan } from '../../conversion/plan';
import { requireAtSelections } from '../../conversion/targets/selections';
import { findHazards } from '../../conversion/unsafe-characters';
import { readSource } from '../document/read-source';
import { runWithProgress } from '../progress';
import { readCarets, sortCarets, type Caret } from './carets';
import { confirmRisks, confirmHazards } from './confirmations';
import {
  describeIdleCursors,
  describeLoss,
  createAlternativeNote,
  findIdleCursors,
  report,
} from './report';
import type { Snapshot } from './snapshot';
import { reverse, Undo, type Reversal } from './undo';

export interface Copy {
  readonly text: string;
  /** One for each target. As in VS Code, a paste gives each cursor the piece that it copied. */
  readonly pieces: readonly string[];
  readonly scheme: Scheme | undefined;
}

let lastCopy: Copy | undefined;

/** Returns the last copy, if the clipboard still contains its text. */
export function recallCopy(clipboard: string): Copy | undefined {
  return lastCopy?.text === clipboard ? lastCopy : undefined;
}

/** @param profile A profile or its name, in place of the active one. */
export async function convertToClipboard(
  snapshot: Snapshot,
  conversion: Conversion,
  profile?: unknown,
  usesAlternative = false,
): Promise<void> {
  const source = readSource(snapshot.document, profile);
  function* prepare(): Steps<Plan & { carets: Caret[]; hazards: string[]; reversal: Reversal }> {
    const carets = yield* readCarets(snapshot);
    const targets = yield* requireAtSelections(source, sortCarets(carets), conversion.reads);
    const plan = yield* planCopy({ source, targets, conversion }, usesAlternative);
    const hazards = yield* findHazards(plan.edits.map(({ text }) => text));
    // There is no edit to undo, but the alternative needs to find the selections again.
    return { ...plan, carets, hazards, reversal: yield* reverse(source.text, [], carets) };
  }
  const ready = await runWithProgress('Converting', snapshot, prepare());
  const { edits, warning } = ready;
  await confirmRisks(
    snapshot.document,
    edits.filter(({ risks }) => risks?.includes(LOST_CHARACTER)),
  );
  await confirmHazards(ready.hazards);
  const undo = new Undo(snapshot, ready.reversal);
  const pieces = edits.map(({ text }) => text);
  lastCopy = { text: pieces.join(source.eol), pieces, scheme: edits[0].scheme };
  await vscode.env.clipboard.writeText(lastCopy.text);

  const loss = describeLoss(edits);
  const copyAgain = async (): Promise<void> =>
    convertToClipboard(await undo.run(), conversion, profile, true);
  report(
    [
      warning && createAlternativeNote(warning, conversion.verb, copyAgain),
      !!loss && { text: loss, severity: 'Error' },
      describeIdleCursors(snapshot, findIdleCursors(ready.carets, edits)),
    ],
    () => undo.dispose(),
  );
}
