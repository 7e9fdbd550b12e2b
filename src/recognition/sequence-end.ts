/** The last two symbols of a sequence, in either family of schemes. */
export const SEQUENCE_END = /[\da-zA-U][V-Z]|[A-Za-z]\d/g;

/** A quick test, which lets most ordinary text go without a closer look. */
export function mayHoldSequence(text: string): boolean {
  return text.search(SEQUENCE_END) >= 0;
}
