import type { Scheme } from '../codec/format/schemes';
import type { Span } from '../text/span';
import type { Value } from '../syntax/value';

/** A span that one call of an encoder could have written. */
export interface EncodedString extends Span {
  readonly scheme: Scheme;
  /** False if the string is only likely: enough for a hover, but not for hints or diagnostics. */
  readonly isSure: boolean;
  /** The value that contains the string. Absent in text that is entirely MECE. */
  readonly value?: Value;
}
