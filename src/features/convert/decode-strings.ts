// Decode Strings: decodes the sure strings, and offers the others for review.
import type { Steps } from '../../text/steps';
import type { Span } from '../../text/span';
import { DECODE } from '../../conversion/conversions';
import type { Source } from '../../conversion/source';
import { listRecognised } from '../../conversion/targets/recognised';
import { convertInPlace, type DescribedRequest, type Outcome } from '../../editor/editing/commit';
import { takeActiveSnapshot } from '../../editor/editing/snapshot';
import { formatCount, formatNumber } from '../../editor/wording/numbers';

export function decodeStrings(): Promise<void> {
  return convertInPlace(takeActiveSnapshot(), { read, onRisk: 'review', placement: 'stay' });
}

function* read(source: Source, selections: readonly Span[]): Steps<DescribedRequest> {
  const selected = selections.filter(({ start, end }) => start < end);
  const spans = selected.length > 0 ? selected : [{ start: 0, end: source.text.length }];
  const columnHint = source.classification.syntax.columns ? ', or use MECE: Decode Column' : '';

  function describe({ madeCount, skippedCount, skipped }: Outcome): string {
    if (madeCount + skippedCount === 0)
      return `No encoded string was recognised. To decode text anyway, select it and use MECE: Decode${columnHint}.`;
    const decoded = `Decoded ${formatCount(madeCount, 'string')}.`;
    if (skippedCount === 0) return decoded;
    // A string is also skipped if it is damaged, or if its result cannot be written safely.
    const isOnlyUncertain = skipped.every(({ risks = [] }) =>
      risks.every(({ cause }) => cause === 'likely'),
    );
    const reason = isOnlyUncertain ? 'that might be ordinary text' : 'for you to review';
    return `${decoded} Skipped ${formatNumber(skippedCount)} ${reason}.`;
  }
  return {
    source,
    targets: yield* listRecognised(source, spans),
    conversion: DECODE,
    describe,
  };
}
