// Decode Strings: decodes what is recognised, and leaves the text around it alone.
import * as vscode from 'vscode';
import { ChunkDecoder } from '../../codec/decode/decoder';
import { LONGEST_TOKEN, Reader } from '../../codec/decode/reader';
import type { Steps } from '../../codec/steps';
import { mapChunks, sliceLazily, type Text } from '../../codec/strings/chunks';
import type { Span } from '../../codec/strings/span';
import { judgeDocument } from '../../editor/document/judge';
import { getLazyText, toRange, toSpan } from '../../editor/document/text';
import { runWhileUnchanged } from '../../editor/document/version';
import type { Result } from '../../editor/editing/convert-targets';
import { compareRanges, takeActiveSnapshot, type Snapshot } from '../../editor/editing/targets';
import { writeResults } from '../../editor/editing/write-results';
import { ask, notify } from '../../editor/messages';
import { withProgress } from '../../editor/progress';
import { describeLosses } from '../../editor/wording/losses';
import { formatCount } from '../../editor/wording/numbers';
import type { EncodedString } from '../../recognition/string-finder';
import { findStringsInSteps } from '../../recognition/strings';

export function decodeStrings(): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document, editor } = snapshot;
  const selected = editor.selections.filter(({ isEmpty }) => !isEmpty);
  const all = toRange(document, { start: 0, end: getLazyText(document).length });
  return decodeStringsInRanges(snapshot, selected.length > 0 ? selected : [all]);
}

export async function decodeStringsInRanges(
  snapshot: Snapshot,
  ranges: readonly vscode.Range[],
): Promise<void> {
  const { document } = snapshot;
  let results = await withProgress('Decoding strings', (pause) =>
    runWhileUnchanged(snapshot, decodeEach(document, ranges), pause),
  );
  if (results.length === 0) {
    notify(
      'Information',
      'No encoded string was recognised. To decode text anyway, select it and use MECE: Decode.',
    );
    return;
  }

  const intact = results.filter((result) => !describeLosses([result]));
  const damaged = results.length - intact.length;
  if (damaged > 0) {
    const question = `Decoding would lose part of ${formatCount(damaged, 'damaged string')}.`;
    const choices = intact.length > 0 ? ['Skip Damaged', 'Decode Anyway'] : ['Decode Anyway'];
    if ((await ask(question, ...choices)) === 'Skip Damaged') results = intact;
  }
  await writeResults(snapshot, results, 'leave-selection');
  notify('Information', `Decoded ${formatCount(results.length, 'string')}.`);
}

function* decodeEach(
  document: vscode.TextDocument,
  ranges: readonly vscode.Range[],
): Steps<Result[]> {
  const text = getLazyText(document);
  const judgement = judgeDocument(document);
  const results: Result[] = [];
  for (const span of ranges.toSorted(compareRanges).map((range) => toSpan(document, range))) {
    // Text that is MECE throughout is one string.
    const strings = judgement.reason
      ? [{ ...span, scheme: judgement.scheme, isSure: true }]
      : yield* findStringsInSteps(text, span, judgement);
    for (const string of strings) {
      const symbols = clipToSpan(text, string, span);
      const decoder = new ChunkDecoder(string.scheme);
      const decoded = yield* mapChunks(sliceLazily(text, symbols), (chunk, last) =>
        decoder.write(chunk, last),
      );
      if (decoded.length === symbols.end - symbols.start) continue;
      const { start, end } = toRange(document, symbols);
      results.push({
        range: new vscode.Selection(start, end),
        text: decoded,
        losses: decoder.losses,
      });
      yield string.end / text.length;
    }
  }
  return results;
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
