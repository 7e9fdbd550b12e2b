import type { Problem } from '../codec/decode/scanner';
import type { ProblemCode } from '../codec/errors';
import type { Scheme } from '../codec/format/schemes';
import { DISPLACED_REACH, findDisplacedBreakStart } from '../codec/format/sidebands';
import type { Text } from '../text/chunks';
import type { Span } from '../text/span';

/** A problem's code, or `displaced-soft-break` for an invalid sequence that is a damaged break. */
export type Cause = ProblemCode | 'displaced-soft-break';

export function findCause(text: Text, { code, end }: Problem, scheme: Scheme): Cause {
  return code === 'invalid-sequence' && findDisplacedBreak(text, end, scheme)
    ? 'displaced-soft-break'
    : code;
}

/** Finds the displaced soft break that ends at the offset, if there is one. */
export function findDisplacedBreak(text: Text, end: number, scheme: Scheme): Span | undefined {
  const from = Math.max(0, end - DISPLACED_REACH);
  const start = findDisplacedBreakStart(text.slice(from, end), end - from, scheme);
  return start < 0 ? undefined : { start: from + start, end };
}
