// Runs a conversion in the editor. Every command that converts text in place goes through here.
//
// First the edits are planned and prepared, in steps that can be cancelled. Then the user is asked
// about the risky edits, or those are skipped and offered in Review. The remaining edits are
// applied as one undo step, and a single notification reports the outcome.
import type * as vscode from 'vscode';
import { asPartOf, type Steps } from '../../text/steps';
import type { Span } from '../../text/span';
import type { Change, Request } from '../../conversion/conversions';
import {
  countChanges,
  separateSkipped,
  planRequest,
  type SkippedEdit,
  type Plan,
} from '../../conversion/plan';
import type { Source } from '../../conversion/source';
import type { PlannedEdit } from '../../conversion/serialize-changes';
import { readSource } from '../document/read-source';
import { getEol } from '../document/text';
import { runWhileUnchanged } from '../document/version';
import { forgetWritten, MAX_WRITTEN, rememberWritten } from '../document/written';
import { withProgress } from '../progress';
import { formatCount } from '../wording/numbers';
import { select, toTextEdits, writeEdits } from './apply-edit';
import {
  moveCarets,
  placeChanges,
  readCarets,
  sortCarets,
  toSelection,
  type Caret,
  type Placement,
} from './carets';
import { confirmRisks, flagUnsavable } from './confirmations';
import {
  describeIdleCursors,
  describeLoss,
  createAlternativeNote,
  findIdleCursors,
  report,
  type Note,
} from './report';
import { createReviewNote } from './review';
import type { Snapshot } from './snapshot';
import { reverse, Undo, type Reversal } from './undo';
import { confirmEncoding } from './wrong-encoding';

const ENCODED_AS_BYTES =
  'The data is not UTF-8 text, so it was encoded as bytes, with the bytes signature in front.';

/** What a command has done, for its message. */
export interface Outcome {
  readonly madeCount: number;
  readonly skippedCount: number;
  /** The edits that were skipped, and are offered in Review. */
  readonly skipped: readonly PlannedEdit[];
}

export interface DescribedRequest extends Request {
  /** Returns the message, or '' for none. By default, only the skipped strings are reported. */
  readonly describe?: (outcome: Outcome) => string;
}

export interface Command {
  /**
   * Lists the targets. Runs again on the restored text if the user picks a warning's alternative.
   * @param selections In order.
   */
  readonly read: (
    source: Source,
    selections: readonly Span[],
    primary: Span,
  ) => Steps<DescribedRequest>;
  /** A profile or its name, in place of the active one. */
  readonly profile?: unknown;
  readonly onRisk: 'ask' | 'review';
  readonly placement: Placement;
  /** Shown if the text stays as it is, and there is no warning. */
  readonly messageIfUnchanged?: string;
}

/** Everything that is computed before the document is changed. */
interface Prepared {
  readonly made: readonly PlannedEdit[];
  readonly skipped: readonly SkippedEdit[];
  readonly textEdits: readonly vscode.TextEdit[];
  /** The latest changes, at their new places. */
  readonly placed: readonly Change[];
  readonly carets: readonly Caret[];
  /** Undefined if the notification will have no button that undoes the command. */
  readonly reversal: Reversal | undefined;
  readonly loss: string;
  /** The cursors that led to no edit, at their offsets after the edits. */
  readonly idleCursors: readonly Span[];
}

export async function convertInPlace(
  snapshot: Snapshot,
  command: Command,
  usesAlternative = false,
): Promise<void> {
  const { document } = snapshot;
  const source = readSource(document, command.profile);
  const ready = await withProgress('Converting', async (pause) => {
    const run = <Result>(steps: Steps<Result>, stage: number): Promise<Result> =>
      runWhileUnchanged(snapshot, asPartOf(steps, stage, 4), pause);
    const carets = await run(readCarets(snapshot), 0);
    const request = await run(command.read(source, sortCarets(carets), carets[0]), 1);
    const { edits, warning } = await run(planRequest(request, usesAlternative), 2);
    const plan = { edits: await flagUnsavable(document, edits), warning };
    const prepared = await run(prepare(document, request.source, plan, carets, command), 3);
    return { ...prepared, warning, describe: request.describe, verb: request.conversion.verb };
  });
  const { made, skipped, warning, describe = describeSkipped } = ready;

  // Ask about a wrong encoding first, since it causes other risks. Skipped edits count too, because
  // Review can apply them.
  if (made.length + skipped.length > 0) await confirmEncoding(snapshot);
  await confirmRisks(document, made);
  forgetWritten(document, made);
  await writeEdits(snapshot, ready.textEdits);
  rememberWritten(document, ready.placed, made.length > MAX_WRITTEN);
  const selections = ready.carets.map((caret) => toSelection(document, caret));
  select(snapshot, selections);

  const undo = ready.reversal && new Undo(snapshot, ready.reversal);
  const isIdle = made.length + skipped.length === 0 && !warning;
  const summary = describe({
    madeCount: countChanges(made),
    skippedCount: countSkipped(skipped),
    skipped,
  });
  const notes: (Note | false | undefined)[] = [
    { text: summary || (isIdle && !usesAlternative ? (command.messageIfUnchanged ?? '') : '') },
    warning &&
      undo &&
      createAlternativeNote(warning, ready.verb, async () =>
        convertInPlace(await undo.run(), command, true),
      ),
    !!ready.loss &&
      undo && {
        text: ready.loss,
        severity: 'Error',
        button: { label: 'Undo', run: () => undo.run() },
      },
    skipped.length > 0 && createReviewNote(document, skipped),
    describeIdleCursors(snapshot, ready.idleCursors),
    made.some(({ hasConvertedLineEnds }) => hasConvertedLineEnds) && describeLineEnds(document),
    made.some(becomesBytes) && { text: ENCODED_AS_BYTES },
  ];
  report(notes, () => undo?.dispose());
}

function* prepare(
  document: vscode.TextDocument,
  { text }: Source,
  { edits, warning }: Plan,
  carets: readonly Caret[],
  { onRisk, placement }: Command,
): Steps<Prepared> {
  // A string that is only likely to be MECE is always skipped, without a question.
  const isSkipped = ({ risks = [] }: PlannedEdit): boolean =>
    risks.some(({ cause }) => onRisk === 'review' || cause === 'likely');
  const { made, skipped } = yield* separateSkipped(text, edits, isSkipped);
  // If the selection cuts a sequence, the discarded symbols do not mean that the text is damaged.
  const isCut = warning?.some(({ cause }) => cause === 'cut');
  const loss = isCut && describeLoss(made) ? 'Part of the text was lost.' : describeLoss(made);
  const idle = placement === 'select' ? findIdleCursors(carets, made) : [];
  return {
    made,
    skipped,
    loss,
    idleCursors: yield* moveCarets(idle, made, 'stay'),
    textEdits: yield* toTextEdits(document, made),
    placed: yield* placeChanges(made, -MAX_WRITTEN),
    carets: yield* moveCarets(carets, made, placement),
    reversal: warning || loss ? yield* reverse(text, made, carets) : undefined,
  };
}

function becomesBytes(edit: PlannedEdit): boolean {
  return (edit.parts ?? [edit]).some(({ isBytes }) => isBytes);
}

function countSkipped(skipped: readonly PlannedEdit[]): number {
  return countChanges(skipped) - countChanges(skipped.flatMap(({ safePart }) => safePart ?? []));
}

function describeSkipped({ skippedCount }: Outcome): string {
  if (skippedCount === 0) return '';
  return `Skipped ${formatCount(skippedCount, 'string')} that might be ordinary text.`;
}

function describeLineEnds(document: vscode.TextDocument): Note {
  const name = getEol(document) === '\n' ? 'LF' : 'CRLF';
  return { text: `The result's line ends were converted to ${name}, to match this document.` };
}
