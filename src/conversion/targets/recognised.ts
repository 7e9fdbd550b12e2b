// The targets of Decode Strings: the strings that are recognised in some stretches of a text.
import { Reader } from '../../codec/decode/reader';
import type { Steps } from '../../text/steps';
import { contains, findOverlapping, type Span } from '../../text/span';
import type { EncodedString } from '../../recognition/encoded-string';
import { isDeclaredMece, readAsStrings } from '../../recognition/classification';
import { findStringsToChange } from '../../recognition/strings';
import { clipToSequences } from '../decoded-strings';
import { UNCERTAIN_STRING } from '../risks';
import type { Source } from '../source';
import type { Target } from '../target';

/**
 * In a document that is said to be MECE throughout, each stretch is one string.
 * @param stretches One or more, in order. A string that reaches out of one is cut there.
 */
export function* listRecognised(
  { text, classification }: Source,
  stretches: readonly Span[],
): Steps<Target[]> {
  const strings: readonly EncodedString[] = isDeclaredMece(classification)
    ? stretches.map(({ start, end }) => ({
        start,
        end,
        scheme: classification.scheme,
        isSure: true,
      }))
    : yield* findStringsToChange(text, stretches, readAsStrings(classification));
  const targets: Target[] = [];
  for (const string of strings) {
    const { scheme, value, isSure } = string;
    for (const stretch of findOverlapping(stretches, string)) {
      // Only an edge of the stretch can cut a sequence. The string's ends are those of its symbols.
      const clipped = contains(stretch, string) ? string : clipToSequences(text, stretch, scheme);
      const start = stretch.start > string.start ? clipped.start : string.start;
      const end = stretch.end < string.end ? clipped.end : string.end;
      if (start < end && Reader.of(scheme).hasSequence(text.slice(start, end)))
        targets.push({ start, end, value, scheme, risk: isSure ? undefined : UNCERTAIN_STRING });
      yield end / text.length;
    }
  }
  return targets;
}
