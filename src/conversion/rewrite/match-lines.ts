// Matches the lines of an old text with the same lines in a new one, in about linear time.
//
// 1. Match the lines that both texts start or end with.
// 2. Of the lines that occur once in each text, match as many as possible in order.
// 3. Match the lines between those with Myers's diff algorithm, unless that takes too many edits.
import type { Steps } from '../../text/steps';

/** The index of a line in the old text, and its index in the new. */
export type Pair = readonly [oldIndex: number, newIndex: number];

const MAX_EDITS = 200;
export const LINES_PER_STEP = 2000;

/** @returns The matched lines in order, followed by `[old.length, now.length]` as an end marker. */
export function* matchLines(old: readonly string[], now: readonly string[]): Steps<Pair[]> {
  let [head, oldEnd, newEnd] = [0, old.length, now.length];
  while (head < Math.min(oldEnd, newEnd) && old[head] === now[head]) head++;
  while (head < Math.min(oldEnd, newEnd) && old[oldEnd - 1] === now[newEnd - 1])
    [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];

  const pairs = Array.from({ length: head }, (_, index): Pair => [index, index]);
  const inOld = yield* indexUniqueLines(old, head, oldEnd);
  const inNew = yield* indexUniqueLines(now, head, newEnd);
  const shared = [...inNew].map(([line, index]): Pair => [inOld.get(line) ?? -1, index]);
  const anchors = keepMostInOrder(shared.filter((pair) => !pair.includes(-1)));
  let [i, j] = [head, head];
  for (const [nextI, nextJ] of [...anchors, [oldEnd, newEnd]]) {
    for (const [a, b] of matchByMyers(old.slice(i, nextI), now.slice(j, nextJ)))
      pairs.push([i + a, j + b]);
    pairs.push([nextI, nextJ]);
    [i, j] = [nextI + 1, nextJ + 1];
    yield j / (now.length + 1);
  }
  while (i <= old.length) pairs.push([i++, j++]);
  return pairs;
}

/** Maps each line to its index, or to -1 if it is repeated. */
function* indexUniqueLines(
  lines: readonly string[],
  start: number,
  end: number,
): Steps<Map<string, number>> {
  const indexes = new Map<string, number>();
  for (let index = start; index < end; index++) {
    indexes.set(lines[index], indexes.has(lines[index]) ? -1 : index);
    if (index % LINES_PER_STEP === 0) yield index / end;
  }
  return indexes;
}

/** A matched pair, with the ones that were matched before it. */
interface Chain {
  readonly pair: Pair;
  readonly previous: Chain | undefined;
}

function listPairs(last: Chain | undefined): Pair[] {
  const pairs: Pair[] = [];
  for (let chain = last; chain; chain = chain.previous) pairs.push(chain.pair);
  return pairs.reverse();
}

/** Finds the longest subsequence whose old indexes increase, by patience sorting. */
function keepMostInOrder(pairs: readonly Pair[]): Pair[] {
  const piles: Chain[] = [];
  for (const pair of pairs) {
    let [low, high] = [0, piles.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (piles[middle].pair[0] < pair[0]) low = middle + 1;
      else high = middle;
    }
    piles[low] = { pair, previous: low > 0 ? piles[low - 1] : undefined };
  }
  return listPairs(piles.at(-1));
}

function matchByMyers(old: readonly string[], now: readonly string[]): Pair[] {
  if (old.length === 0 || now.length === 0) return [];
  // `paths[n]` has deleted `n` old lines. Its other edits are insertions of new lines.
  let paths: { i: number; chain?: Chain | undefined }[] = [];
  for (let edits = 0; edits <= MAX_EDITS; edits++) {
    const earlier = paths;
    paths = [];
    for (let deleted = 0; deleted <= edits; deleted++) {
      const deletes =
        deleted > 0 && (deleted === edits || earlier[deleted - 1].i >= earlier[deleted].i);
      let { i, chain } = earlier.at(deletes ? deleted - 1 : deleted) ?? { i: 0 };
      if (deletes) i++;
      let j = i + edits - 2 * deleted;
      while (i < old.length && old[i] === now[j]) chain = { pair: [i++, j++], previous: chain };
      if (i >= old.length && j >= now.length) return listPairs(chain);
      paths.push({ i, chain });
    }
  }
  return [];
}
