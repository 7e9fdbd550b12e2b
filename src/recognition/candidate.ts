import type { Scheme } from '../codec/format/schemes';
import type { Span } from '../codec/strings/span';

/** A span that an encoder may have written, with the evidence for that. */
export interface Candidate extends Span {
  readonly scheme: Scheme;
  readonly bits: number;
  /** Whether it holds an invalid sequence. */
  readonly isDamaged: boolean;
  /** True if all of its sequences are in words such as `tenant7`. Its column cannot confirm it then. */
  readonly isNumberedName?: boolean | undefined;
  /** True for a value that starts with a signature, which makes all of it one string. */
  readonly isSignedValue?: boolean;
  /** True if a piece beside it, or in it, could as well belong to it as not. It is never sure then. */
  readonly hasDoubtfulEnd?: boolean;
}
