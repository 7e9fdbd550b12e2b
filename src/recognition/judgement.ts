// What is known of a document before its strings are looked for.
import type { Scheme } from '../codec/format/schemes';
import type { Span } from '../codec/strings/span';
import type { Syntax } from '../syntax/value';

/** Text that the extension has encoded. */
export interface Written extends Span {
  readonly scheme: Scheme;
}

export interface Judgement {
  /** The scheme of a document that is MECE throughout, or else the active profile's. */
  readonly scheme: Scheme;
  /** Prose, if absent. */
  readonly syntax?: Syntax;
  /** Why all of the document is read as MECE, if it is. */
  readonly reason?: 'signature' | 'language' | 'request' | 'evidence' | undefined;
  /**
   * True for an untitled plain-text document. People try MECE out there, so every sequence gets
   * a hover, and every problem is marked, if faintly.
   */
  readonly isScratch?: boolean;
  /** In order. */
  readonly written?: readonly Written[];
}

/** Whether the user or the file says that all of it is MECE. That it looks so is only a guess. */
export function isStatedToBeMece({ reason }: Judgement): boolean {
  return reason !== undefined && reason !== 'evidence';
}
