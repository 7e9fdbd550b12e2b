import type { Losses } from '../../codec/decode/decoder';
import { count } from './numbers';

/** Such as `discarded 2 invalid sequences.`, with the cause if it is known. Or '' for no loss. */
export function describeLosses(results: readonly { readonly losses?: Losses }[]): string {
  const total = (key: keyof Losses): number =>
    results.reduce((sum, { losses }) => sum + (losses?.[key] ?? 0), 0);
  const invalid = total('invalidSequences');
  const displaced = total('displacedBreaks');
  const misplaced = total('misplacedSignatures');
  const discarded = [
    invalid > 0 && count(invalid, 'invalid sequence'),
    misplaced > 0 && count(misplaced, 'misplaced signature'),
  ].filter(Boolean);
  if (discarded.length === 0) return '';

  let description = `discarded ${discarded.join(' and ')}.`;
  if (displaced > 0) {
    description +=
      ` Trailing spaces, an indent or a quote mark damaged ${count(displaced, 'soft break')},` +
      ' which a quick fix in the encoded text repairs.';
  }
  if (misplaced > 0) {
    description +=
      ' The text seems to be joined from parts of another scheme or content,' +
      ' so the result may be wrong. Decode each part by itself.';
  }
  return description;
}
