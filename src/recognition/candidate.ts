import type { Scheme } from '../codec/format/schemes';
import type { Span } from '../text/span';

/** A span that an encoder may have written, with the evidence for that. */
export interface Candidate extends Span {
  readonly scheme: Scheme;
  readonly bits: number;
  /** Whether the span contains an invalid sequence. */
  readonly isDamaged: boolean;
  /** True if all of its sequences are in words like `tenant7`. It then needs its own evidence. */
  readonly isNumberedName?: boolean | undefined;
  /** True for a value that starts with a signature, which makes all of it one string. */
  readonly isSignedValue?: boolean;
  /** True if it is unclear where the string starts or ends. Such a candidate is never sure. */
  readonly hasUncertainEnd?: boolean;
}
