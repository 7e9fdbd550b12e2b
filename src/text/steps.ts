/** Long work as a generator, so that the caller can pause it. Yields its progress, from 0 to 1. */
export type Steps<Result> = Generator<number, Result, void>;

/** Runs the work without pausing. */
export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Runs part `index` of `count` equal parts, and scales its progress to that of the whole. */
export function* asPartOf<Result>(
  steps: Steps<Result>,
  index: number,
  count: number,
): Steps<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    yield (index + step.value) / count;
  }
}

/** Wraps short work for a caller that expects `Steps`. */
export function* inOneStep<Result>(work: () => Result): Steps<Result> {
  yield 0;
  return work();
}

/** Like `Array.map`, with a step for each item. */
export function* mapInSteps<Item, Result>(
  items: readonly Item[],
  convert: (item: Item) => Result,
): Steps<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    results.push(convert(item));
    yield results.length / items.length;
  }
  return results;
}
