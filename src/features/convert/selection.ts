// Encode and Decode.
import type * as vscode from 'vscode';
import { readSignature, SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import { partOf } from '../../codec/strings/chunks';
import { fieldOf } from '../../editor/command';
import { judge } from '../../editor/document/judgement';
import { spanOf, textOf } from '../../editor/document/text';
import { decoding } from '../../editor/editing/conversions';
import {
  convertRanges,
  encodeInPlace,
  planJobs,
  writeChanges,
  type Job,
} from '../../editor/editing/results';
import { activeSnapshot, requireTargets, snapshotOf } from '../../editor/editing/targets';
import { tell } from '../../editor/messages';
import { count } from '../../editor/wording/numbers';
import { looksEncodedThroughout } from '../../recognition/whole';
import { decodeStringsIn } from './decode-strings';
import { findOrdinaryWords } from './ordinary-words';

/** How much of the selections is searched for ordinary words, which is for a message only. */
const MAX_SEARCHED = 30_000;
const NAMED_WORDS = 3;

export async function encodeSelections(argument: unknown): Promise<void> {
  const snapshot = activeSnapshot();
  await encodeInPlace(snapshot, requireTargets(snapshot, 'plain'), fieldOf('profile', argument));
}

export async function decodeSelections(argument: unknown): Promise<void> {
  const snapshot = activeSnapshot();
  const { document, editor } = snapshot;
  const jobs = planJobs(
    document,
    requireTargets(snapshot, 'mece'),
    'mece',
    fieldOf('profile', argument),
  );
  const selected = jobs.filter(({ range }) =>
    editor.selections.some((each) => each.isEqual(range)),
  );
  const ordinary = listOrdinaryWords(document, selected);
  const results = await convertRanges(snapshot, jobs, decoding);
  const undo = await writeChanges(
    snapshot,
    results,
    'There is nothing to decode: this text holds no sequence.',
  );
  if (!undo || ordinary.length === 0) return;

  const examples = ordinary.slice(0, NAMED_WORDS).join(', ');
  const verb = ordinary.length === 1 ? 'looks' : 'look';
  tell(
    'Warning',
    `Decode also changed ${count(ordinary.length, 'word')} that ${verb} ordinary: ${examples}${ordinary.length > NAMED_WORDS ? ' and others' : ''}.`,
    {
      label: 'Decode Only the Strings',
      async run() {
        await undo();
        await decodeStringsIn(
          snapshotOf(editor),
          jobs.map(({ range }) => range),
        );
      },
    },
  );
}

function listOrdinaryWords(document: vscode.TextDocument, jobs: readonly Job[]): string[] {
  const judgement = judge(document);
  if (judgement.reason) return [];
  const text = textOf(document);
  const words = new Set<string>();
  let room = MAX_SEARCHED;
  for (const { range, context } of jobs) {
    const { scheme } = context.profile;
    const { start, end } = spanOf(document, range);
    const selected = partOf(text, { start, end });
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
