// Notices that the cursors found only a part of a value, and that sequences remain in the rest.
import { Reader } from '../../codec/decode/reader';
import type { Steps } from '../../text/steps';
import { splitIntoChunks } from '../../text/chunks';
import { applyEdits } from '../../text/edits';
import { splitIntoWords } from '../../recognition/weighed-words';
import { readText } from '../../syntax/serialize';
import { chooseProfile } from '../choose-profile';
import type { Request } from '../conversions';
import type { Source } from '../source';
import type { Target } from '../target';

/** A message names no more words than this. */
const MAX_WORDS = 10;

/** @returns The targets, widened to such whole values, and the words that were left encoded. */
export function* widenToValues({
  source,
  targets,
}: Request): Steps<{ targets: Target[]; words: string[] } | undefined> {
  if (!targets.some(({ whole }) => whole)) return undefined;
  const widened: Target[] = [];
  const words = new Set<string>();
  for (let next = 0; next < targets.length;) {
    const first = next++;
    const { whole } = targets[first];
    while (whole && targets.at(next)?.whole?.start === whole.start) next++;
    const parts = targets.slice(first, next);
    // A value in quotes within prose may also contain a selection, which the user has set by hand.
    const isAlone =
      whole &&
      (widened.at(-1)?.end ?? 0) <= whole.start &&
      whole.end <= (targets.at(next)?.start ?? Infinity);
    const remaining = isAlone ? yield* listRemainingWords(source, whole, parts) : [];
    if (whole && remaining.length > 0)
      widened.push({ ...whole, cursors: parts.flatMap(({ cursors = [] }) => cursors) });
    else widened.push(...parts);
    for (const word of remaining) if (words.size < MAX_WORDS) words.add(word);
    yield next / targets.length;
  }
  return words.size > 0 ? { targets: widened, words: [...words] } : undefined;
}

/** Lists the first words with a sequence that are in a value but outside the given parts. */
function* listRemainingWords(
  source: Source,
  whole: Target,
  parts: readonly Target[],
): Steps<string[]> {
  const reader = Reader.of(chooseProfile(source, whole, 'mece').profile.scheme);
  const blanks = parts.map(({ start, end }) => ({ start, end, text: ' ' }));
  for (const { chunk } of splitIntoChunks(yield* applyEdits(source.text, whole, blanks))) {
    const words = splitIntoWords(readText(chunk, whole.value?.form ?? {}));
    const remaining = words.filter((word) => reader.hasSequence(word));
    if (remaining.length > 0) return remaining;
    yield 0;
  }
  return [];
}
