// Writes the proposals that need no question as one edit, for Decode Strings and the column commands.
import type { Steps } from '../../codec/steps';
import { noteVersion, runWhileUnchanged } from '../../editor/document/version';
import { rememberWritten } from '../../editor/document/written';
import { applyEdits, assertFits, reverseEdits } from '../../editor/editing/apply-edit';
import { listUnsavable } from '../../editor/editing/confirmations';
import type { Snapshot } from '../../editor/editing/snapshot';
import { withProgress } from '../../editor/progress';
import type { Subject } from '../../syntax/plan';
import { planProposals, type Plan, type Proposal } from './proposals';

export interface Written {
  readonly plan: Plan;
  /** Puts the old text back, and gives the editor as it then is. */
  readonly undo: () => Promise<Snapshot>;
}

export async function writeProposals(
  snapshot: Snapshot,
  subject: Subject,
  propose: Steps<Proposal[]>,
): Promise<Written> {
  const { document } = snapshot;
  const { plan, reversal } = await withProgress('Converting', async (pause) => {
    const proposals = await runWhileUnchanged(snapshot, propose, (done) => pause(done / 2));
    const unsavable = await listUnsavable(document, proposals);
    const steps = planProposals(subject, proposals, unsavable);
    const plan = await runWhileUnchanged(snapshot, steps, (done) => pause((1 + done) / 2));
    const reversal = await runWhileUnchanged(
      snapshot,
      reverseEdits(subject.text, plan.edits),
      pause,
    );
    return { plan, reversal };
  });
  if (plan.edits.length === 0) return { plan, undo: () => Promise.resolve(snapshot) };

  assertFits(snapshot, plan.edits);
  await applyEdits(snapshot, plan.edits);
  rememberWritten(document, plan.placed);
  const edited = { ...snapshot, ...noteVersion(document) };
  async function undo(): Promise<Snapshot> {
    await applyEdits(edited, reversal);
    return { ...snapshot, ...noteVersion(document) };
  }
  return { plan, undo };
}
