import type { ProblemCode } from '../errors';
import type { Scheme } from '../format/schemes';
import type { Span } from '../strings/span';
import { isHighSurrogate, isLowSurrogate } from '../strings/utf16';
import { scanText, type Sequence, type Sideband } from './scanner';

/** One thing that a reader sees in MECE: an escaped character, a sideband or a problem. */
export interface Mark extends Span {
  readonly kind: 'character' | Sideband['kind'] | Exclude<ProblemCode, 'misplaced-signature'>;
  /** Those that decode: none, one, or both halves of a surrogate pair. */
  readonly sequences: readonly Sequence[];
}

/** A scan as one list, in order and with no overlap. */
export function marksIn(text: string, scheme: Scheme): Mark[] {
  const { sequences, sidebands, problems } = scanText(text, scheme);
  const byStart = new Map<number, Mark>();
  const put = ({ start, end }: Span, kind: Mark['kind'], own?: Sequence[]): void => {
    byStart.set(start, { start, end, kind, sequences: own ?? byStart.get(start)?.sequences ?? [] });
  };
  for (const sequence of sequences) put(sequence, 'character', [sequence]);
  for (const sideband of sidebands) put(sideband, sideband.kind);
  // Whether a signature is misplaced depends on the start of the document, which may be far away.
  for (const { code, ...span } of problems)
    put(span, code === 'misplaced-signature' ? 'signature' : code);

  const marks: Mark[] = [];
  for (const mark of [...byStart.values()].sort((a, b) => a.start - b.start)) {
    marks.push(joinPair(marks, mark));
  }
  return marks;
}

export function decodedText({ sequences }: Mark): string {
  return String.fromCharCode(...sequences.map(({ unit }) => unit));
}

/** If the mark ends a pair, takes the first half off `earlier` and returns the two as one. */
function joinPair(earlier: Mark[], mark: Mark): Mark {
  if (mark.kind !== 'character' || !isLowSurrogate(mark.sequences[0].unit)) return mark;
  // Other encoders may put a soft break between the halves.
  const taken = earlier.slice(earlier.at(-1)?.kind === 'soft-break' ? -2 : -1);
  const half = taken.at(0)?.sequences.at(-1);
  const touch = taken.every(({ end }, index) => end === (taken.at(index + 1) ?? mark).start);
  if (!half || !isHighSurrogate(half.unit) || !touch) return mark;
  earlier.length -= taken.length;
  return { ...mark, start: half.start, sequences: [half, ...mark.sequences] };
}
