// The edits that quick fixes make. None changes how the text around it is read.
import type { Span } from '../../codec/decode/scanner';
import { crossesSeam, escapeAll, lastCharacter, SEAM_REACH } from '../../codec/encode/seams';
import { ENDS_IN_BLANK } from '../../codec/encode/wrapper';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH, softBreak, type Eol } from '../../codec/format/sidebands';
import { splitsCharacter } from '../../codec/strings/utf16';
import { decodeWith } from '../../editor/editing/conversions';
import { displacedBreakAt, type Cause } from '../../recognition/causes';

export type Remedy = 'escape' | 'remove' | 'rewrite' | 'repair';

/** The first of each list is the one that loses nothing a reader would miss. */
export const REMEDIES: Readonly<Record<Cause, readonly Remedy[]>> = {
  'invalid-sequence': ['escape', 'remove'],
  'out-of-range': ['escape', 'remove'],
  overlong: ['rewrite', 'escape'],
  'lone-surrogate': ['escape', 'remove'],
  'converted-soft-break': ['repair'],
  'displaced-soft-break': ['repair', 'escape'],
  'misplaced-signature': ['escape', 'remove'],
};

interface Fix {
  readonly remedy: Remedy;
  readonly scheme: Scheme;
  readonly eol: Eol;
}

/** Where a problem is, and the scheme that it was read in. */
interface Flaw extends Span {
  readonly scheme: Scheme;
}

export interface Edit extends Span {
  readonly text: string;
}

/** Edits this close become one, as an editor is slow to take very many. */
const MERGE_GAP = 256;

/** @param text A document, or a part that has `SEAM_REACH` or more around the problems. */
export function fixProblems(
  text: string,
  problems: readonly Flaw[],
  remedy: Remedy,
  eol: Eol,
): Edit[] {
  const edits: Edit[] = [];
  // The end of the fixed text, up to the offset `done` in the original.
  let tail = '';
  let done = 0;
  for (const span of spansFor(remedy, text, problems)) {
    const left = (tail + text.slice(Math.max(done, span.start - SEAM_REACH), span.start)).slice(
      -SEAM_REACH,
    );
    const edit = editFor(text, span, left, { remedy, scheme: span.scheme, eol });
    const kept = left.slice(0, left.length - (span.start - edit.start));
    if (left.length < SIGNATURE_LENGTH) {
      // Data that moved to the start and read as a signature would change the whole document.
      if (readSignature(kept + edit.text + text.slice(edit.end, edit.end + SEAM_REACH))) continue;
    }

    const last = edits.at(-1);
    if (last && edit.start - done <= MERGE_GAP) {
      const merged = last.text + text.slice(done, edit.start) + edit.text;
      edits[edits.length - 1] = { start: last.start, end: edit.end, text: merged };
    } else {
      edits.push(edit);
    }
    tail = kept + edit.text;
    done = edit.end;
  }
  return edits;
}

function spansFor(remedy: Remedy, text: string, problems: readonly Flaw[]): Iterable<Flaw> {
  if (remedy === 'remove') return spansToRemove(text, problems);
  if (remedy !== 'repair') return problems;
  return problems.map((flaw) => ({ ...flaw, ...displacedBreakAt(text, flaw.end, flaw.scheme) }));
}

/** Neighbours go as one, and so does a surrogate pair or CRLF that a sequence has half of. */
function* spansToRemove(text: string, problems: readonly Flaw[]): Generator<Flaw> {
  let open: Flaw | undefined;
  for (const problem of problems) {
    const start = problem.start - Number(splitsCharacter(text, problem.start));
    if (open && open.end < start) yield open;
    open = { ...problem, start: open?.end === start ? open.start : start };
  }
  if (open) yield open;
}

function editFor(text: string, { start, end }: Span, left: string, fix: Fix): Edit {
  const { remedy, scheme, eol } = fix;
  const symbols = text.slice(start, end);
  const escapingLeft = (replacement: string): Edit => {
    const last = lastCharacter(left);
    return { start: start - last.length, end, text: escapeAll(last, scheme) + replacement };
  };

  switch (remedy) {
    case 'escape':
      return { start: end - 1, end, text: escapeAll(text[end - 1], scheme) };
    case 'rewrite':
      return { start, end, text: escapeAll(decodeWith(symbols, scheme), scheme) };
    case 'repair':
      // A CRLF break has no `=`, so a blank before it would end the line and be trimmed.
      return eol === '\r\n' && ENDS_IN_BLANK.test(left)
        ? escapingLeft(softBreak(eol, scheme))
        : { start, end, text: softBreak(eol, scheme) };
    case 'remove': {
      const right = text.slice(end, end + SEAM_REACH);
      if (!crossesSeam(left, right, scheme)) return { start, end, text: '' };
      // An encoder would escape the escape symbol, so do that unless a later sequence uses it.
      const first = right[0];
      return crossesSeam(left, first, scheme) && !crossesSeam(first, right.slice(1), scheme)
        ? { start, end: end + 1, text: escapeAll(first, scheme) }
        : escapingLeft('');
    }
  }
}
