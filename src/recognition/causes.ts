import type { Problem } from '../codec/decode/scanner';
import type { ProblemCode } from '../codec/errors';
import type { Scheme } from '../codec/format/schemes';
import { DISPLACED_REACH, startOfDisplacedBreak } from '../codec/format/sidebands';
import type { Text } from '../codec/strings/chunks';
import type { Span } from '../codec/strings/span';

/** A problem's code, but finer: an invalid sequence may be a soft break that was pulled apart. */
export type Cause = ProblemCode | 'displaced-soft-break';

export function causeOf(text: Text, { code, end }: Problem, scheme: Scheme): Cause {
  return code === 'invalid-sequence' && displacedBreakAt(text, end, scheme)
    ? 'displaced-soft-break'
    : code;
}

/** All of the displaced soft break that ends at the offset, if one does. */
export function displacedBreakAt(text: Text, end: number, scheme: Scheme): Span | undefined {
  const from = Math.max(0, end - DISPLACED_REACH);
  const start = startOfDisplacedBreak(text.slice(from, end), end - from, scheme);
  return start < 0 ? undefined : { start: from + start, end };
}
