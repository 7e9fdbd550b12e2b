import type { Losses } from '../../codec/decode/decoder';
import { formatCount } from './numbers';

/**
 * Ends a sentence such as "Decoding discarded 2 invalid sequences.", or returns '' if nothing was
 * lost.
 */
export function describeLosses(
  results: readonly { readonly losses?: Losses | undefined }[],
): string {
  const total = (key: keyof Losses): number =>
    results.reduce((sum, { losses }) => sum + (losses?.[key] ?? 0), 0);
  const invalid = total('invalidSequences');
  const displaced = total('displacedBreaks');
  const misplaced = total('misplacedSignatures');
  const discarded = [
    invalid > 0 && formatCount(invalid, 'invalid sequence'),
    misplaced > 0 && formatCount(misplaced, 'misplaced signature'),
  ].filter(Boolean);
  if (discarded.length === 0) return '';

  let description = `discarded ${discarded.join(' and ')}.`;
  if (displaced > 0) {
    description +=
      ` Trailing spaces, an indent or a quote mark damaged ${formatCount(displaced, 'soft break')}.` +
      ' Use the quick fix in the encoded text to repair the damage.';
  }
  if (misplaced > 0) {
    description +=
      ' The result may be wrong, because the text seems to be joined from parts with different' +
      ' schemes or content types. Decode each part separately.';
  }
  return description;
}
