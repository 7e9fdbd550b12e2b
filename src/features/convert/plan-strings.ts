// Decides what Decode Strings writes, and what it leaves for the user to review.
import type { Edit } from '../../codec/rewrite/read-back';
import type { Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { findOverlapping, type Span } from '../../codec/strings/span';
import { convertLineEnds, findHazards } from '../../editor/editing/unsafe-characters';
import { decodeStringsInSpans, type DecodedString } from '../../recognition/decode-strings';
import { isStatedToBeMece, readAsStrings, type Judgement } from '../../recognition/judgement';
import { findStringsToChange } from '../../recognition/strings';
import { planEdits, type PlannedEdit, type Subject } from '../../syntax/plan';

export type Reason = 'likely' | 'damaged' | 'unspellable' | 'formula';

/** An edit that was not made. Its offsets are those of the text after the other edits. */
export interface Left extends Edit {
  readonly reason: Reason;
}

export interface Plan {
  readonly edits: readonly Edit[];
  readonly left: readonly Left[];
  /** How many strings there are in each list, since one edit covers all strings of a value. */
  readonly decodedCount: number;
  readonly leftCount: number;
}

/** The edit of one value, with the reason not to make it, if there is one. */
interface Verdict extends Edit {
  readonly strings: readonly DecodedString[];
  readonly reason: Reason | undefined;
}

/** Decodes the strings in the spans, which must be in order. */
export function* listDecodedStrings(
  text: Text,
  spans: readonly Span[],
  judgement: Judgement,
): Steps<DecodedString[]> {
  const strings = isStatedToBeMece(judgement)
    ? spans.map(({ start, end }) => ({ start, end, scheme: judgement.scheme, isSure: true }))
    : yield* findStringsToChange(text, spans, readAsStrings(judgement));
  return yield* decodeStringsInSpans(text, strings, spans);
}

/** @param unsavable The characters that the file's encoding lacks. */
export function* planStrings(
  subject: Subject,
  strings: readonly DecodedString[],
  unsavable: readonly string[] = [],
): Steps<Plan> {
  const verdicts = yield* judgeEdits(subject, strings, unsavable);
  // A value that is left may still have sure strings that can be decoded without the others.
  const retried = verdicts.flatMap(({ strings: all, reason }) => {
    const sure = reason ? all.filter(({ isSure, isDamaged }) => isSure && !isDamaged) : all;
    return sure.length < all.length ? sure : [];
  });
  const partial = (yield* judgeEdits(subject, retried, unsavable)).filter(({ reason }) => !reason);

  const { text } = subject;
  const [edits, left]: [Edit[], Left[]] = [[], []];
  let [decodedCount, shift] = [0, 0];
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
      decodedCount += written.strings.length;
      shift += growth;
    }
    yield whole.end / text.length;
  }
  return { edits, left, decodedCount, leftCount: strings.length - decodedCount };
}

function* judgeEdits(
  subject: Subject,
  strings: readonly DecodedString[],
  unsavable: readonly string[],
): Steps<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const edit of yield* planEdits(subject, strings)) {
    const { start, end, text, changes } = edit;
    const wouldBeDamaged =
      (yield* findHazards([text])).length > 0 ||
      (start === 0 && text.startsWith('\ufeff')) ||
      unsavable.some((character) => text.includes(character));
    verdicts.push({
      start,
      end,
      text: yield* convertLineEnds(text, subject.eol),
      strings: changes,
      reason: findReason(edit, wouldBeDamaged),
    });
    yield end / subject.text.length;
  }
  return verdicts;
}

/** @param wouldBeDamaged Whether the editor, or saving the file, would change the edit's text. */
function findReason(
  { changes, doubt, isFormula }: PlannedEdit<DecodedString>,
  wouldBeDamaged: boolean,
): Reason | undefined {
  if (changes.some(({ isDamaged }) => isDamaged)) return 'damaged';
  if (doubt !== undefined || wouldBeDamaged) return 'unspellable';
  if (isFormula) return 'formula';
  return changes.every(({ isSure }) => isSure) ? undefined : 'likely';
}
