// A selection and a paste are exact. This finds what they would give if they were read from the
// value that they lie in, and spelt for it, as the text at a cursor is.
import { mapInSteps, type Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { contains, type Span } from '../../codec/strings/span';
import { findValuesToChange } from '../../recognition/cursors';
import { planEdits } from '../../syntax/plan';
import { judgeDocument } from '../document/judge';
import { getSubject } from '../document/subject';
import { getLazyText } from '../document/text';
import { Refusal } from '../messages';
import { runWithProgress } from '../progress';
import type { Conversion } from './conversions';
import { applyIn } from './apply-edit';
import { convertJobs, type Job, type Result } from './convert-targets';
import type { Snapshot } from './snapshot';

/** @returns Undefined if they would make the same text as the exact results. */
export async function convertAsValues(
  snapshot: Snapshot,
  jobs: readonly Job[],
  conversion: Conversion,
  exact: readonly Result[],
): Promise<Result[] | undefined> {
  const inValues = await runWithProgress('Converting', snapshot, placeInValues(snapshot, jobs));
  if (inValues.every((job, index) => job === jobs[index])) return undefined;
  // Read as a value, the text may be no valid input, and then there is nothing to offer.
  const results = await convertJobs(snapshot, inValues, conversion).catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
  });
  if (!results) return undefined;

  function* differ(other: readonly Result[]): Steps<boolean> {
    const subject = getSubject(snapshot.document);
    const [a, b] = [yield* planEdits(subject, exact), yield* planEdits(subject, other)];
    const hull = {
      start: Math.min(a[0].start, b[0].start),
      end: Math.max(a[a.length - 1].end, b[b.length - 1].end),
    };
    return (yield* applyIn(subject.text, hull, a)) !== (yield* applyIn(subject.text, hull, b));
  }
  return (await runWithProgress('Converting', snapshot, differ(results))) ? results : undefined;
}

/** Gives each job the value that it lies in. One that is a whole value with its quotes loses those. */
function* placeInValues({ document }: Snapshot, jobs: readonly Job[]): Steps<Job[]> {
  const [text, judgement] = [getLazyText(document), judgeDocument(document)];
  const exact = jobs.filter(({ value }) => !value);
  const inners = yield* mapInSteps(exact, (job) => removeQuotes(text, job));
  const values = yield* findValuesToChange(text, inners, judgement);
  let next = 0;
  return jobs.map((job) => {
    if (job.value) return job;
    const [inner, value] = [inners[next], values.at(next++)];
    if (!value || !(value.form.escapes ?? value.form.fallbacks)) return job;
    if (contains(value, job)) return { ...job, value };
    const isAllOfIt = value.start === inner.start && value.end === inner.end;
    return isAllOfIt ? { ...job, ...inner, value } : job;
  });
}

function removeQuotes(text: Text, { start, end }: Span): Span {
  const ends = end - start > 2 ? text.slice(start, start + 1) + text.slice(end - 1, end) : '';
  return /^(["'`])\1$/.test(ends) ? { start: start + 1, end: end - 1 } : { start, end };
}
