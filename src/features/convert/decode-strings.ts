// Decode Strings: decodes the sure strings, and offers the others for review.
import type { Span } from '../../codec/strings/span';
import { judgeDocument } from '../../editor/document/judge';
import { getSubject } from '../../editor/document/subject';
import { getLazyText } from '../../editor/document/text';
import { takeActiveSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { listSelections } from '../../editor/editing/targets';
import { notify } from '../../editor/messages';
import { runWithProgress } from '../../editor/progress';
import { formatCount, formatNumber } from '../../editor/wording/numbers';
import { proposeDecoding } from './proposals';
import { reportPlan } from './review';
import { writeProposals } from './write-proposals';

export async function decodeStrings(): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const all = { start: 0, end: getLazyText(snapshot.document).length };
  const selections = await runWithProgress('Converting', snapshot, listSelections(snapshot));
  const selected = selections.filter(({ start, end }) => start < end);
  await decodeStringsInSelections(snapshot, selected.length > 0 ? selected : [all]);
}

/** @param spans In order. */
export async function decodeStringsInSelections(
  snapshot: Snapshot,
  spans: readonly Span[],
): Promise<void> {
  const { document } = snapshot;
  const [subject, judgement] = [getSubject(document), judgeDocument(document)];
  const { plan } = await writeProposals(
    snapshot,
    subject,
    proposeDecoding(subject.text, spans, judgement),
  );
  const { writtenCount, leftCount } = plan;
  if (writtenCount + leftCount === 0) {
    const other = judgement.syntax.columns ? ', or use MECE: Decode Column' : '';
    notify(
      'Information',
      `No encoded string was recognised. To decode text anyway, select it and use MECE: Decode${other}.`,
    );
    return;
  }
  const left = leftCount > 0 ? `, and left ${formatNumber(leftCount)}` : '';
  reportPlan(document, `Decoded ${formatCount(writtenCount, 'string')}${left}.`, plan);
}
