// Keeps new MECE from forming a sequence with MECE that stands next to it.
import { fitBetween, NEIGHBOUR_REACH } from '../codec/encode/neighbours';
import type { Scheme } from '../codec/format/schemes';
import type { Edit } from '../codec/rewrite/read-back';
import { mapInSteps, type Steps } from '../codec/steps';
import type { Text } from '../codec/strings/chunks';
import { overlapsAny, type Span } from '../codec/strings/span';
import type { Judgement } from './judgement';
import { findStringsAround } from './strings';

/**
 * Escapes the first or last character of each edit that needs it.
 * @param edits In order. One with no scheme is plain text, and stays as it is.
 */
export function* fitAmidMece<Item extends Edit & { readonly scheme?: Scheme | undefined }>(
  text: Text,
  edits: readonly Item[],
  judgement: Judgement,
): Steps<Item[]> {
  const fitted = yield* mapInSteps(edits, (edit) => {
    const { start, end, scheme } = edit;
    if (!scheme) return edit;
    const left = text.slice(Math.max(0, start - NEIGHBOUR_REACH), start);
    const fit = fitBetween(left, edit.text, text.slice(end, end + NEIGHBOUR_REACH), scheme);
    return fit === edit.text ? edit : { ...edit, text: fit };
  });
  if (judgement.kind === 'whole') return fitted;

  // Ordinary text next to an edit is never decoded with it, so only strings count there.
  const listEdges = ({ start, end }: Span): Span[] => [
    { start: start - 1, end: start },
    { start: end, end: end + 1 },
  ];
  const changed = fitted.filter((edit, index) => edit !== edits[index]);
  const strings = yield* findStringsAround(text, changed.flatMap(listEdges), judgement);
  return fitted.map((edit, index) =>
    listEdges(edit).some((edge) => overlapsAny(strings, edge)) ? edit : edits[index],
  );
}
