// Plans a command's changes to a file: the edits, each with its risks, and at most one warning.
import { readSignature } from '../codec/format/sidebands';
import { asPartOf, type Steps } from '../text/steps';
import type { Text } from '../text/chunks';
import { applyEdits, createOffsetMover } from '../text/edits';
import { findOverlapping } from '../text/span';
import { readSpan } from '../syntax/serialize';
import { convertTargets, type Change, type Request } from './conversions';
import { addRisk } from './risks';
import { flagExactEdits } from './exact-edits';
import { escapeEdges } from './escape-edges';
import { flagSameKeys } from './same-keys';
import type { Source } from './source';
import { serializeForDisplay, serializeForWriting, type PlannedEdit } from './serialize-changes';
import { findWarning, type Warning } from './warnings/warning';

export interface Plan {
  /** The edits, in order. A target that would not change has none. */
  readonly edits: readonly PlannedEdit[];
  readonly warning?: Warning | undefined;
}

/** @param usesAlternative True to plan the alternative that the request's warning offers. */
export function* planRequest(request: Request, usesAlternative = false): Steps<Plan> {
  const found = yield* asPartOf(findWarning(request, wouldEditsDiffer), 0, 3);
  const meant = usesAlternative && found ? yield* found.correct() : request;
  const changes = yield* asPartOf(listChanges(meant), 1, 3);
  const planned = yield* asPartOf(planEdits(meant.source, changes), 2, 3);
  const edits = yield* flagSameKeys(meant.source, yield* flagExactEdits(meant.source, planned));
  return { edits, warning: usesAlternative ? undefined : found?.warning };
}

/** Plans a copy to the clipboard. Its results are not serialized, and unchanged ones are kept. */
export function* planCopy(request: Request, usesAlternative = false): Steps<Plan> {
  const found = yield* findWarning(request, wouldResultsDiffer, { isCopy: true });
  const edits = yield* convertTargets(usesAlternative && found ? yield* found.correct() : request);
  return { edits, warning: usesAlternative ? undefined : found?.warning };
}

function* wouldResultsDiffer(a: Request, b: Request): Steps<boolean> {
  const first = yield* convertTargets(a);
  const second = yield* convertTargets(b);
  return (
    first.length !== second.length || first.some(({ text }, index) => text !== second[index].text)
  );
}

function* listChanges(request: Request): Steps<Change[]> {
  const { source } = request;
  const changes: Change[] = [];
  for (const change of yield* escapeEdges(source, yield* convertTargets(request))) {
    const old = readSpan(source.text, change);
    if (change.text.length !== old.length || change.text !== old.slice(0, old.length))
      changes.push(change);
    yield 1;
  }
  return changes;
}

function* wouldEditsDiffer(a: Request, b: Request): Steps<boolean> {
  const { source } = a;
  const first = yield* serializeForDisplay(source, yield* listChanges(a));
  const second = yield* serializeForDisplay(source, yield* listChanges(b));
  if (first.length === 0 || second.length === 0) return first.length !== second.length;
  const bounds = {
    start: Math.min(first[0].start, second[0].start),
    end: Math.max(first[first.length - 1].end, second[second.length - 1].end),
  };
  const text = yield* applyEdits(source.text, bounds, first);
  return text !== (yield* applyEdits(source.text, bounds, second));
}

function* planEdits(source: Source, changes: readonly Change[]): Steps<PlannedEdit[]> {
  const edits = yield* serializeForWriting(source, changes);
  if (!edits.some(({ risks }) => risks)) return edits;

  // If only some changes in a value are risky, the others can still be made without them.
  const isMixed = ({ parts }: PlannedEdit): boolean => parts?.some(({ risks }) => risks) ?? false;
  const sure = edits
    .filter(isMixed)
    .flatMap((edit) => findOverlapping(changes, edit).filter(({ risks }) => !risks));
  const safeParts = (yield* serializeForWriting(source, sure)).filter(({ risks }) => !risks);
  const planned = edits.map((edit) =>
    isMixed(edit) ? { ...edit, safePart: findOverlapping(safeParts, edit).at(0) } : edit,
  );

  const [first] = planned;
  if (source.signature && first.start === 0 && !first.risks && !readSignature(first.text))
    planned[0] = addRisk(first, { cause: 'signature' });
  return planned;
}

/** A skipped edit for Review, with the text that it would replace. */
export interface SkippedEdit extends PlannedEdit {
  readonly old: string;
}

/**
 * Divides edits into those to make now, and those to skip and list in Review.
 * @returns Both lists. The offsets of the skipped edits refer to the text after the others are
 * made.
 */
export function* separateSkipped(
  text: Text,
  edits: readonly PlannedEdit[],
  isSkipped: (edit: PlannedEdit) => boolean,
): Steps<{ made: PlannedEdit[]; skipped: SkippedEdit[] }> {
  const [made, withheld]: [PlannedEdit[], PlannedEdit[]] = [[], []];
  for (const edit of edits) {
    if (isSkipped(edit)) {
      withheld.push(edit);
      if (edit.safePart) made.push(edit.safePart);
    } else {
      made.push(edit);
    }
    yield edit.end / text.length;
  }
  if (withheld.length === 0) return { made, skipped: [] };

  const move = yield* createOffsetMover(made);
  const skipped: SkippedEdit[] = [];
  for (const edit of withheld) {
    // If the applied part changed the value's quotes, use its span, which includes the quotes.
    const span = edit.safePart?.newForm ? edit.safePart : edit;
    const wider = yield* applyEdits(text, span, [edit]);
    const old = yield* applyEdits(text, span, edit.safePart ? [edit.safePart] : []);
    skipped.push({ ...edit, start: move(span.start), end: move(span.end), text: wider, old });
    yield 1;
  }
  return { made, skipped };
}

/** Counts the changes that the edits make. One edit covers all the changes in a value. */
export function countChanges(edits: readonly PlannedEdit[]): number {
  return edits.reduce((sum, { parts }) => sum + (parts?.length ?? 1), 0);
}
