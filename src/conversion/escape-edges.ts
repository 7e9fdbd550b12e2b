// Keeps new MECE from forming a sequence with the MECE next to it.
import { fitBetween, NEIGHBOUR_REACH } from '../codec/encode/neighbours';
import type { Steps } from '../text/steps';
import { overlapsAny, type Span } from '../text/span';
import { findStringsAround } from '../recognition/strings';
import type { Change } from './conversions';
import type { Source } from './source';

/**
 * Escapes the first or last character of each change that needs it.
 * @param changes In order. A change with no scheme is plain text, and stays as it is.
 */
export function* escapeEdges(
  { text, classification }: Source,
  changes: readonly Change[],
): Steps<readonly Change[]> {
  const replacements = new Map<Change, Change>();
  for (const change of changes) {
    const { start, end, scheme, value } = change;
    const fillsValue = value?.start === start && value.end === end && !value.form.isFreeText;
    if (!scheme || fillsValue) continue;
    const left = text.slice(Math.max(0, start - NEIGHBOUR_REACH), start);
    const fitted = fitBetween(left, change.text, text.slice(end, end + NEIGHBOUR_REACH), scheme);
    if (fitted !== change.text) replacements.set(change, { ...change, text: fitted });
    yield end / text.length;
  }
  // Ordinary text next to a change is never decoded with it, so only strings count there.
  if (classification.kind === 'strings') {
    const escaped = [...replacements.keys()];
    const strings = yield* findStringsAround(text, escaped.flatMap(listEdges), classification);
    for (const change of escaped)
      if (!listEdges(change).some((edge) => overlapsAny(strings, edge)))
        replacements.delete(change);
  }
  return replacements.size > 0
    ? changes.map((change) => replacements.get(change) ?? change)
    : changes;
}

function listEdges({ start, end }: Span): Span[] {
  return [
    { start: start - 1, end: start },
    { start: end, end: end + 1 },
  ];
}
