// The targets of Decode Strings: the strings that are recognised in some ranges of a text.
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
 * In a document that is declared to be entirely MECE, each range is one string.
 * @param ranges One or more, in order. A string that extends beyond a range is cut at its edge.
 */
export function* listRecognised(
  { text, classification }: Source,
  ranges: readonly Span[],
): Steps<Target[]> {
  const strings: readonly EncodedString[] = isDeclaredMece(classification)
    ? ranges.map(({ start, end }) => ({
        start,
        end,
        scheme: classification.scheme,
        isSure: true,
      }))
    : yield* findStringsToChange(text, ranges, readAsStrings(classification));
  const targets: Target[] = [];
  for (const string of strings) {
    const { scheme, value, isSure } = string;
    for (const range of findOverlapping(ranges, string)) {
      // Only an edge of the range can cut a sequence. The string's ends are those of its symbols.
      const clipped = contains(range, string) ? string : clipToSequences(text, range, scheme);
      const start = range.start > string.start ? clipped.start : string.start;
      const end = range.end < string.end ? clipped.end : string.end;
      if (start < end && Reader.of(scheme).hasSequence(text.slice(start, end)))
        targets.push({ start, end, value, scheme, risk: isSure ? undefined : UNCERTAIN_STRING });
      yield end / text.length;
    }
  }
  return targets;
}
