// Decides what Decode Strings writes, and what it leaves for the user to review.
import { LONGEST_TOKEN, Reader } from '../../codec/decode/reader';
import type { Eol } from '../../codec/format/sidebands';
import type { Edit } from '../../codec/rewrite/read-back';
import type { Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { overlap, type Span } from '../../codec/strings/span';
import { convertLineEnds, findHazards } from '../../editor/editing/unsafe-characters';
import { decodeString, groupByValue, type DecodedString } from '../../recognition/decode-strings';
import { isStatedToBeMece, type Judgement } from '../../recognition/judgement';
import { findStringsAround, type EncodedString } from '../../recognition/strings';
import { WRITING_REACH } from '../../syntax/neighbourhood';
import { spellInValue, type Spelt } from '../../syntax/spelling';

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

/** Decodes the strings in the spans, which must be in order. */
export function* listDecodedStrings(
  text: Text,
  spans: readonly Span[],
  judgement: Judgement,
): Steps<DecodedString[]> {
  const strings = isStatedToBeMece(judgement)
    ? spans.map((span) => ({ ...span, scheme: judgement.scheme, isSure: true }))
    : yield* findStringsAround(text, spans, { ...judgement, reason: undefined }, WRITING_REACH);
  const decoded: DecodedString[] = [];
  for (const string of strings) {
    for (const span of spans.filter((each) => overlap(each, string))) {
      const clipped = clipToSpan(text, string, span);
      const result = decodeString(text, { ...string, ...clipped });
      if (Reader.of(string.scheme).hasSequence(text.slice(clipped.start, clipped.end)))
        decoded.push(result);
    }
    yield string.end / text.length;
  }
  return decoded;
}

/** @param unsavable The characters that the file's encoding lacks. */
export function* planEdits(
  text: Text,
  strings: readonly DecodedString[],
  eol: Eol,
  unsavable: readonly string[] = [],
): Steps<Plan> {
  function* spell(changes: readonly DecodedString[]): Steps<{ edit: Edit; reason?: Reason }> {
    const [first] = changes;
    const spelt: Omit<Spelt, 'inner'> = first.value
      ? spellInValue(text, first.value, changes)
      : first;
    const { start, end, doubtful } = spelt;
    const edit = { start, end, text: yield* convertLineEnds(spelt.text, eol) };
    const isChanged =
      (first.value && edit.text !== spelt.text) ||
      (yield* findHazards([spelt.text])).length > 0 ||
      (start === 0 && spelt.text.startsWith('\ufeff')) ||
      unsavable.some((character) => spelt.text.includes(character));
    if (changes.some(({ isDamaged }) => isDamaged)) return { edit, reason: 'damaged' };
    if (doubtful !== undefined || isChanged) return { edit, reason: 'unspellable' };
    if (spelt.isFormula) return { edit, reason: 'formula' };
    return changes.every(({ isSure }) => isSure) ? { edit } : { edit, reason: 'likely' };
  }

  const [edits, left]: [Edit[], Left[]] = [[], []];
  let [decodedCount, shift] = [0, 0];
  for (const group of groupByValue(strings)) {
    const all = yield* spell(group);
    const sure = all.reason ? group.filter(({ isSure, isDamaged }) => isSure && !isDamaged) : group;
    const part = sure.length > 0 && sure.length < group.length ? yield* spell(sure) : all;
    const written = part.reason ? undefined : part.edit;
    const growth = written ? written.text.length - (written.end - written.start) : 0;
    if (all.reason) {
      // Of two edits of one value, only one may have had to replace its quotes.
      const { start, end } = written && written.start < all.edit.start ? written : all.edit;
      const whole =
        text.slice(start, all.edit.start) + all.edit.text + text.slice(all.edit.end, end);
      left.push({
        start: start + shift,
        end: end + shift + growth,
        text: whole,
        reason: all.reason,
      });
    }
    if (written) {
      edits.push(written);
      decodedCount += sure.length;
      shift += growth;
    }
    yield all.edit.end / text.length;
  }
  return { edits, left, decodedCount, leftCount: strings.length - decodedCount };
}

/**
 * The part of a string that lies in the span, without any sequence that the span's edge cuts
 * through.
 */
function clipToSpan(text: Text, string: EncodedString, span: Span): Span {
  const splitsSequence = (offset: number): boolean => {
    const from = Math.max(0, offset - 2 * LONGEST_TOKEN);
    return Reader.of(string.scheme).splitsSequenceAt(
      text.slice(from, offset + LONGEST_TOKEN),
      offset - from,
    );
  };
  let [start, end] = [Math.max(string.start, span.start), Math.min(string.end, span.end)];
  if (start === span.start) while (start < end && splitsSequence(start)) start++;
  if (end === span.end) while (start < end && splitsSequence(end)) end--;
  return { start, end };
}
