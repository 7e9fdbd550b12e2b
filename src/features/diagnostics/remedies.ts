// Computes the edits that quick fixes make: problems and a remedy go in, and edits come out.
//
// 1. Each problem's span is widened to cover all the text that the remedy replaces.
// 2. The replacement is checked by decoding it with the text around it, earlier fixes included.
// 3. Edits that lie close together are merged into one.
import { escapeAll } from '../../codec/encode/neighbours';
import { ENDS_IN_BLANK } from '../../codec/encode/wrapper';
import type { Scheme } from '../../codec/format/schemes';
import { createSoftBreak, TAG_LENGTH, type Eol } from '../../codec/format/sidebands';
import { checkEdit, READ_BACK_REACH, ReadBackError } from '../../conversion/rewrite/read-back';
import type { Steps } from '../../text/steps';
import type { Edit } from '../../text/edits';
import type { Span } from '../../text/span';
import { splitsCharacter } from '../../text/utf16';
import { findDisplacedBreak, type Cause } from '../../recognition/causes';
import { decodeWith } from '../../recognition/encoder-output';

export type Remedy = 'escape' | 'remove' | 'rewrite' | 'repair';

/** The remedies for each cause. The first is preferred, since it loses no data. */
export const REMEDIES: Readonly<Record<Cause, readonly Remedy[]>> = {
  'invalid-sequence': ['escape', 'remove'],
  'out-of-range': ['escape', 'remove'],
  overlong: ['rewrite', 'escape'],
  'lone-surrogate': ['escape', 'remove'],
  'converted-soft-break': ['repair'],
  'displaced-soft-break': ['repair', 'escape'],
  'misplaced-signature': ['escape', 'remove'],
};

/** Where a problem is, and the scheme that it was read in. */
interface ProblemSpan extends Span {
  readonly scheme: Scheme;
}

/** Edits this close together are merged, since VS Code is slow to apply very many edits. */
const MERGE_GAP = 256;

/** What mail programs and editors put before a line: an indent, `>`, or a comment marker. */
const MARGIN = /^(?:[ \t\xa0>]|(?:\/\/+|#+|;+|--|[*|])(?=[ \t]))*/;

/**
 * Returns the edits in order. A problem is skipped if every fix would change the text around it.
 * @param text A document, or a part of one with at least `READ_BACK_REACH` around the problems.
 */
export function* fixProblems(
  text: string,
  problems: readonly ProblemSpan[],
  remedy: Remedy,
  eol: Eol,
): Steps<Edit[]> {
  const edits: Edit[] = [];
  // `tail` is the last few characters of the fixed text, which ends at `done` in the original.
  let tail = '';
  let done = 0;
  for (const span of widenSpans(remedy, text, problems)) {
    yield span.start / text.length;
    if (span.start < done) continue;
    const left = (
      tail + text.slice(Math.max(done, span.start - READ_BACK_REACH), span.start)
    ).slice(-READ_BACK_REACH);
    const edit = fixOne(text, span, left, remedy, eol);
    if (!edit) continue;

    const last = edits.at(-1);
    if (last && edit.start - done <= MERGE_GAP) {
      // An edit that was widened to the left can overlap the end of the previous one.
      const between =
        edit.start < done
          ? last.text.slice(0, edit.start - done)
          : last.text + text.slice(done, edit.start);
      edits[edits.length - 1] = { start: last.start, end: edit.end, text: between + edit.text };
    } else {
      edits.push(edit);
    }
    tail = left.slice(0, left.length - (span.start - edit.start)) + edit.text;
    done = edit.end;
  }
  return edits;
}

function* widenSpans(
  remedy: Remedy,
  text: string,
  problems: readonly ProblemSpan[],
): Generator<ProblemSpan> {
  if (remedy === 'remove') yield* joinSpansToRemove(text, problems);
  else if (remedy !== 'repair') yield* problems;
  else
    for (const span of problems)
      yield { ...span, ...findDisplacedBreak(text, span.end, span.scheme) };
}

/** Merges adjacent problems, and widens any that starts inside a surrogate pair or a CRLF. */
function* joinSpansToRemove(
  text: string,
  problems: readonly ProblemSpan[],
): Generator<ProblemSpan> {
  let open: ProblemSpan | undefined;
  for (const problem of problems) {
    const start = problem.start - Number(splitsCharacter(text, problem.start));
    if (open && open.end < start) yield open;
    open = { ...problem, start: open?.end === start ? open.start : start };
  }
  if (open) yield open;
}

/** @param left The text before the span, with the earlier fixes applied. */
function fixOne(
  text: string,
  span: ProblemSpan,
  left: string,
  remedy: Remedy,
  eol: Eol,
): Edit | undefined {
  const { start, end, scheme } = span;
  const symbols = text.slice(start, end);
  const right = text.slice(end, end + READ_BACK_REACH);
  const check = (replacement: string, intended: string): Edit =>
    checkEdit({ start, end, text: replacement }, intended, {
      left,
      right,
      scheme,
      content: 'text',
    });
  try {
    switch (remedy) {
      case 'escape': {
        const edit = check(symbols.slice(0, -1) + escapeAll(symbols.slice(-1), scheme), symbols);
        // Replace only the last symbol. The first may be the LF of a CRLF, which no edit can split.
        return edit.start < start
          ? edit
          : { ...edit, start: end - 1, text: edit.text.slice(symbols.length - 1) };
      }
      case 'rewrite':
        return check(escapeAll(decodeWith(symbols, scheme), scheme), decodeWith(symbols, scheme));
      case 'remove':
        return check('', '');
      case 'repair': {
        // Apart from a margin, anything between the line end and the tag was typed, and is kept.
        const typed = symbols.slice(symbols.indexOf('\n') + 1, -TAG_LENGTH).replace(MARGIN, '');
        const edit = check(createSoftBreak(eol, scheme) + typed, typed);
        // A CRLF break has no `=`, so a blank before it would end the line and be trimmed.
        if (eol === '\n' || edit.start < start || !ENDS_IN_BLANK.test(left)) return edit;
        return { ...edit, start: start - 1, text: escapeAll(left.slice(-1), scheme) + edit.text };
      }
    }
  } catch (error) {
    if (error instanceof ReadBackError) return undefined;
    throw error;
  }
}
