// Decides which proposed changes are written with no question, and which are left for Review.
import type { Scheme } from '../../codec/format/schemes';
import type { Edit } from '../../codec/rewrite/read-back';
import { mapInSteps, type Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { findOverlapping, type Span } from '../../codec/strings/span';
import { convertLineEnds, findHazards } from '../../editor/editing/unsafe-characters';
import { decodeStringsInSpans } from '../../recognition/decode-strings';
import { isStatedToBeMece, readAsStrings, type Judgement } from '../../recognition/judgement';
import { findStringsToChange } from '../../recognition/strings';
import { planEdits, type Change, type PlannedEdit, type Subject } from '../../syntax/plan';

/** Why an edit is left. If it has several reasons, the first of these is given. */
const REASONS = ['damaged', 'irregular', 'unspellable', 'formula', 'likely'] as const;
export type Reason = (typeof REASONS)[number];

export interface Proposal extends Change {
  /** A reason not to write it that is known before it is spelt. */
  readonly flaw?: Reason | undefined;
  /** The scheme of its text, if that is MECE. */
  readonly scheme?: Scheme | undefined;
}

/** An edit that was not made. Its offsets are those of the text after the other edits. */
export interface Left extends Edit {
  readonly reason: Reason;
}

export interface Plan {
  readonly edits: readonly Edit[];
  /** Where the text of each written proposal stands afterwards. */
  readonly placed: readonly (Span & Pick<Proposal, 'scheme'>)[];
  readonly left: readonly Left[];
  /** How many proposals are written and left, since one edit covers all those of a value. */
  readonly writtenCount: number;
  readonly leftCount: number;
}

/** The edit of one value, with the reason not to make it, if there is one. */
interface Verdict extends Edit, Pick<PlannedEdit<Proposal>, 'changes' | 'places'> {
  readonly reason: Reason | undefined;
}

/** What Decode Strings proposes for the spans, which must be in order. */
export function* proposeDecoding(
  text: Text,
  spans: readonly Span[],
  judgement: Judgement,
): Steps<Proposal[]> {
  const strings = isStatedToBeMece(judgement)
    ? spans.map(({ start, end }) => ({ start, end, scheme: judgement.scheme, isSure: true }))
    : yield* findStringsToChange(text, spans, readAsStrings(judgement));
  const decoded = yield* decodeStringsInSpans(text, strings, spans);
  return yield* mapInSteps(decoded, ({ start, end, text, value, isSure, isDamaged }): Proposal => {
    const doubt = isSure ? undefined : 'likely';
    return { start, end, text, value, flaw: isDamaged ? 'damaged' : doubt };
  });
}

/** @param unsavable The characters that the file's encoding lacks. */
export function* planProposals(
  subject: Subject,
  proposals: readonly Proposal[],
  unsavable: readonly string[] = [],
): Steps<Plan> {
  const verdicts = yield* judgeEdits(subject, proposals, unsavable);
  // A value that is left may still have sure strings that can be decoded without the others.
  const retried = verdicts
    .filter(({ changes }) => changes.some(({ flaw }) => flaw))
    .flatMap(({ changes }) => changes.filter(({ flaw }) => !flaw));
  const partial = (yield* judgeEdits(subject, retried, unsavable)).filter(({ reason }) => !reason);

  const { text } = subject;
  const [edits, left]: [Edit[], Left[]] = [[], []];
  const placed: Plan['placed'][number][] = [];
  let shift = 0;
  for (const whole of verdicts) {
    const written = whole.reason ? findOverlapping(partial, whole).at(0) : whole;
    const growth = written ? written.text.length - (written.end - written.start) : 0;
    if (whole.reason) {
      // Of two edits of one value, only one may have had to replace its quotes.
      const { start, end } = written && written.start < whole.start ? written : whole;
      left.push({
        start: start + shift,
        end: end + shift + growth,
        text: text.slice(start, whole.start) + whole.text + text.slice(whole.end, end),
        reason: whole.reason,
      });
    }
    if (written) {
      edits.push(written);
      const at = written.start + shift;
      for (const [index, { start, end }] of written.places.entries())
        placed.push({ start: at + start, end: at + end, scheme: written.changes[index].scheme });
      shift += growth;
    }
    yield whole.end / text.length;
  }
  const writtenCount = placed.length;
  return { edits, placed, left, writtenCount, leftCount: proposals.length - writtenCount };
}

function* judgeEdits(
  subject: Subject,
  proposals: readonly Proposal[],
  unsavable: readonly string[],
): Steps<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const edit of yield* planEdits(subject, proposals)) {
    const { start, end, text, changes, places } = edit;
    const wouldBeDamaged =
      (yield* findHazards([text])).length > 0 ||
      (start === 0 && text.startsWith('\ufeff')) ||
      unsavable.some((character) => text.includes(character));
    verdicts.push({
      start,
      end,
      text: yield* convertLineEnds(text, subject.eol),
      changes,
      places,
      reason: findReason(edit, wouldBeDamaged),
    });
    yield end / subject.text.length;
  }
  return verdicts;
}

/** @param wouldBeDamaged Whether the editor, or saving the file, would change the edit's text. */
function findReason(
  { changes, doubt, isFormula }: PlannedEdit<Proposal>,
  wouldBeDamaged: boolean,
): Reason | undefined {
  const reasons = changes.map(({ flaw }) => flaw);
  if (doubt !== undefined || wouldBeDamaged) reasons.push('unspellable');
  if (isFormula) reasons.push('formula');
  return REASONS.find((reason) => reasons.includes(reason));
}
