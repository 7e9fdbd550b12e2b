/** Work that can rest between its steps. Each yields the share of it that is done. */
export type Steps<Result> = Generator<number, Result, void>;

/** Takes all the steps at once. */
export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
