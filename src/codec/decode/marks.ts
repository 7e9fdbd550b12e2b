import type { ProblemCode } from '../errors';
import type { Scheme } from '../format/schemes';
import type { Span } from '../../text/span';
import { isHighSurrogate, isLowSurrogate } from '../../text/utf16';
import { scanText, type Sequence, type Sideband } from './scanner';

/** A span of MECE that is not plain text: an escaped character, a sideband or a problem. */
export interface Mark extends Span {
  readonly kind: 'character' | Sideband['kind'] | Exclude<ProblemCode, 'misplaced-signature'>;
  /** The sequences that yield a code unit: none, one, or both halves of a surrogate pair. */
  readonly sequences: readonly Sequence[];
}

/** Lists a text's sequences, sidebands and problems as marks, in order and without overlaps. */
export function findMarks(text: string, scheme: Scheme): Mark[] {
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
    marks.push(joinSurrogatePair(marks, mark));
  }
  return marks;
}

export function decodeMark({ sequences }: Mark): string {
  return String.fromCharCode(...sequences.map(({ unit }) => unit));
}

/** Joins a low surrogate to the high one before it, which is removed from `earlier`. */
function joinSurrogatePair(earlier: Mark[], mark: Mark): Mark {
  if (mark.kind !== 'character' || !isLowSurrogate(mark.sequences[0].unit)) return mark;
  // Other encoders may put a soft break between the halves.
  const taken = earlier.slice(earlier.at(-1)?.kind === 'soft-break' ? -2 : -1);
  const half = taken.at(0)?.sequences.at(-1);
  const areAdjacent = taken.every(({ end }, index) => end === (taken.at(index + 1) ?? mark).start);
  if (!half || !isHighSurrogate(half.unit) || !areAdjacent) return mark;
  earlier.length -= taken.length;
  return { ...mark, start: half.start, sequences: [half, ...mark.sequences] };
}
