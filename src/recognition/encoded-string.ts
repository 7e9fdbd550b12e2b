import type { Scheme } from '../codec/format/schemes';
import type { Span } from '../codec/strings/span';
import type { Value } from '../syntax/value';

/** What one call of an encoder could have written. */
export interface EncodedString extends Span {
  readonly scheme: Scheme;
  /** False if it is only likely, which is enough for a hover but not for what is done unasked. */
  readonly isSure: boolean;
  /** The value that it lies in. Absent in text that is MECE throughout. */
  readonly value?: Value;
}
