// Notices that Encode is given MECE, and offers to encode its plain text instead. That is how a value
// moves to another profile.
import type { Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { findOverlapping } from '../../codec/strings/span';
import { judgeDocument } from '../../editor/document/judge';
import { getLazyText } from '../../editor/document/text';
import { encodeText } from '../../editor/editing/conversions';
import type { Job } from '../../editor/editing/convert-targets';
import { convertInPlace, type Offer } from '../../editor/editing/in-place';
import type { Snapshot } from '../../editor/editing/snapshot';
import { runWithProgress } from '../../editor/progress';
import { decodeStringsInSpans, type DecodedString } from '../../recognition/decode-strings';
import { readAsStrings } from '../../recognition/judgement';
import { findStringsAround } from '../../recognition/strings';
import { readText } from '../../syntax/spelling';

/** A longer selection is a document, and not a value. Searching it would take longer than encoding. */
const MAX_SEARCHED = 50_000;

export const ENCODED_ALREADY = {
  message: 'This text was encoded already, so it is now encoded twice.',
  messageIfUnchanged: 'This text is encoded already, and the profile keeps all of its symbols.',
  label: 'Encode Its Plain Text',
};

export async function offerPlainText(
  snapshot: Snapshot,
  jobs: readonly Job[],
): Promise<Offer | undefined> {
  const { document } = snapshot;
  function* findSureStrings(): Steps<DecodedString[]> {
    const text = getLazyText(document);
    const spans = jobs.filter(({ start, end }) => end - start <= MAX_SEARCHED);
    const judgement = readAsStrings(judgeDocument(document));
    const sure = (yield* findStringsAround(text, spans, judgement)).filter(({ isSure }) => isSure);
    const decoded = yield* decodeStringsInSpans(text, sure, spans);
    return decoded.filter(({ isDamaged }) => !isDamaged);
  }
  const strings = await runWithProgress('Converting', snapshot, findSureStrings());
  if (strings.length === 0) return undefined;

  function run(restored: Snapshot): Promise<unknown> {
    const text = getLazyText(document);
    return convertInPlace(restored, jobs, {
      conversion: (_, context, span) =>
        encodeText(readPlainText(text, span, findOverlapping(strings, span)), context),
      messageIfUnchanged: 'This text is just what the profile writes, so it stays as it is.',
    });
  }
  return { ...ENCODED_ALREADY, run };
}

/** The text of a target, with its strings decoded. */
function readPlainText(
  text: Text,
  { start, end, value }: Pick<Job, 'start' | 'end' | 'value'>,
  strings: readonly DecodedString[],
): string {
  const read = (from: number, to: number): string =>
    readText(text.slice(from, to), value?.form ?? {});
  let [plain, done] = ['', start];
  for (const string of strings) {
    plain += read(done, string.start) + string.text;
    done = string.end;
  }
  return plain + read(done, end);
}
