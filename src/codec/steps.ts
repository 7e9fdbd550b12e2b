/**
 * Long work as a generator, so that the caller can pause it. It yields its progress, from 0 to 1.
 */
export type Steps<Result> = Generator<number, Result, void>;

/** Runs the work without pausing. */
export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
