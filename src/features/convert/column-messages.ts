// The messages of Encode Column and Decode Column.
import type { ListedColumn } from '../../conversion/targets/column';
import type { Outcome } from '../../editor/editing/commit';
import { getReason } from '../../editor/wording/risk-messages';
import { formatCount, formatNumber } from '../../editor/wording/numbers';

const MAX_NAME = 60;

export function nameColumn({ column: { kind, name, index } }: ListedColumn): string {
  const quoted = name && `"${name.length > MAX_NAME ? `${name.slice(0, MAX_NAME)}…` : name}"`;
  if (kind === 'lines') return 'the lines of this text';
  if (kind === 'keys') return quoted ? `the keys of ${quoted}` : 'the keys of this object';
  if (index === undefined) return quoted ? quoted : 'this column';
  if (kind === 'cells' && quoted) return quoted;
  return `column ${index + 1}${quoted ? ` of ${quoted}` : ''}`;
}

/**
 * Describes what happened to every value, as in `Encoded 17 of 20 values in "key". 2 needed no
 * change. Skipped the header row.`
 */
export function describeOutcome(
  verb: 'Encoded' | 'Decoded',
  listed: ListedColumn,
  { madeCount, skipped }: Outcome,
): string {
  const { targets, emptyCount, headerCount } = listed;
  const reasons = skipped
    .filter(({ risks }) => !risks?.some(({ cause }) => cause === 'header'))
    .map(({ risks }) => getReason(risks).label);
  const total = targets.length + emptyCount;
  const unchanged = total - madeCount - headerCount - reasons.length;
  const skippedParts = [
    headerCount === 1 && 'the header row',
    headerCount > 1 && `the first ${formatNumber(headerCount)} rows as the header`,
    reasons.length > 0 && formatCount(reasons.length, 'value'),
  ].filter(Boolean);
  const sentences = [
    `${verb} ${formatNumber(madeCount)} of ${formatCount(total, 'value')} in ${nameColumn(listed)}.`,
    unchanged > 0 && `${formatNumber(unchanged)} needed no change.`,
    skippedParts.length > 0 && `Skipped ${skippedParts.join(' and ')}.`,
    reasons.length > 0 && describeMainReason(reasons),
  ];
  return sentences.filter(Boolean).join(' ');
}

function describeMainReason(reasons: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const reason of reasons) counts.set(reason, (counts.get(reason) ?? 0) + 1);
  const [[main]] = [...counts].sort(([, a], [, b]) => b - a);
  return `${counts.size > 1 ? 'Main reason' : 'Reason'}: ${main}.`;
}
