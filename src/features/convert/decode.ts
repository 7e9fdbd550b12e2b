// Decode, which is exact, and says so if that changes words that look ordinary.
import type * as vscode from 'vscode';
import { readSignature, SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import { sliceLazily } from '../../codec/strings/chunks';
import { readArgument } from '../../editor/command';
import { judgeDocument } from '../../editor/document/judge';
import { getLazyText, toSpan } from '../../editor/document/text';
import { decodeText } from '../../editor/editing/conversions';
import { convertRanges, planJobs, type Job } from '../../editor/editing/convert-targets';
import { requireTargets, takeActiveSnapshot, takeSnapshot } from '../../editor/editing/targets';
import { writeChanges } from '../../editor/editing/write-results';
import { notify } from '../../editor/messages';
import { formatCount } from '../../editor/wording/numbers';
import { looksEncodedThroughout } from '../../recognition/whole-text';
import { decodeStringsInRanges } from './decode-strings';
import { findOrdinaryWords } from './ordinary-words';

/** How much of the selections is searched for ordinary words, which is for a message only. */
const MAX_SEARCHED = 30_000;
const NAMED_WORDS = 3;

export async function decodeSelections(argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document, editor } = snapshot;
  const jobs = planJobs(
    document,
    requireTargets(snapshot, 'mece'),
    'mece',
    readArgument('profile', argument),
  );
  const selected = jobs.filter(({ range }) =>
    editor.selections.some((each) => each.isEqual(range)),
  );
  const ordinary = listOrdinaryWords(document, selected);
  const results = await convertRanges(snapshot, jobs, decodeText);
  const undo = await writeChanges(
    snapshot,
    results,
    'There is nothing to decode: this text holds no sequence.',
  );
  if (!undo || ordinary.length === 0) return;

  const examples = ordinary.slice(0, NAMED_WORDS).join(', ');
  const verb = ordinary.length === 1 ? 'looks' : 'look';
  notify(
    'Warning',
    `Decode also changed ${formatCount(ordinary.length, 'word')} that ${verb} ordinary: ${examples}${ordinary.length > NAMED_WORDS ? ' and others' : ''}.`,
    {
      label: 'Decode Only the Strings',
      async run() {
        await undo();
        await decodeStringsInRanges(
          takeSnapshot(editor),
          jobs.map(({ range }) => range),
        );
      },
    },
  );
}

function listOrdinaryWords(document: vscode.TextDocument, jobs: readonly Job[]): string[] {
  const judgement = judgeDocument(document);
  if (judgement.reason) return [];
  const text = getLazyText(document);
  const words = new Set<string>();
  let room = MAX_SEARCHED;
  for (const { range, context } of jobs) {
    const { scheme } = context.profile;
    const { start, end } = toSpan(document, range);
    const selected = sliceLazily(text, { start, end });
    if (room <= 0) break;
    if (
      readSignature(selected.slice(0, SIGNATURE_LENGTH)) ||
      looksEncodedThroughout(selected, scheme)
    )
      continue;
    const span = { start, end: Math.min(end, start + room) };
    for (const word of findOrdinaryWords(text, span, { ...judgement, scheme })) words.add(word);
    room -= Math.max(end - start, MAX_SEARCHED / 100);
  }
  return [...words];
}
