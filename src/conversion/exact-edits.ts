// Checks the result of a selection or a paste against the value that it lands in.
//
// Such a result is written verbatim. If the value has escapes or can be quoted, a warning offers
// the escaped result afterwards (warnings/exact-selections.ts). If it has neither, as in a cell of
// TSV, there is no alternative. The edit is then flagged as risky, so the user is asked first.
import type { Steps } from '../text/steps';
import { contains, findOverlapping } from '../text/span';
import { PUNCTUATION } from '../syntax/patterns';
import { addRisk } from './risks';
import type { Source } from './source';
import { serializeForWriting, type PlannedEdit } from './serialize-changes';
import { findValuesToChange } from './targets/cursors';

const HAS_PUNCTUATION = new RegExp(`(?! )${PUNCTUATION}`);

export function* flagExactEdits(
  source: Source,
  edits: readonly PlannedEdit[],
): Steps<readonly PlannedEdit[]> {
  const { unsafe } = source.classification.syntax;
  // Finding the values takes a scan of the file, which letters, digits and spaces do not need.
  const exact = edits.filter(
    ({ value, text }) => !value && (HAS_PUNCTUATION.test(text) || unsafe?.test(text)),
  );
  if (exact.length === 0) return edits;
  const values = yield* findValuesToChange(source, exact);
  const flagged = new Map<PlannedEdit, PlannedEdit>();
  const placed = exact.flatMap((edit, index) => {
    const value = values.at(index);
    if (!value || !contains(value, edit)) return [];
    const { isFreeText, escapes, fallbacks } = value.form;
    return isFreeText || escapes || fallbacks ? [] : { ...edit, value, risks: undefined };
  });
  const checked = yield* serializeForWriting(source, placed);
  for (const edit of exact) {
    const around = { start: edit.start - 1, end: edit.end + 1 };
    const risks = findOverlapping(checked, around).at(0)?.risks;
    const risk = risks?.find(({ cause }) => cause === 'unsafe-characters');
    if (risk) flagged.set(edit, addRisk(edit, risk));
    yield edit.end / source.text.length;
  }
  return edits.map((edit) => flagged.get(edit) ?? edit);
}
