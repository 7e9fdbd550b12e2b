// Decode, which is exact, and says so if that changes words that look ordinary.
import type * as vscode from 'vscode';
import { readSignature, SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import type { Steps } from '../../codec/steps';
import { sliceLazily } from '../../codec/strings/chunks';
import { readArgument } from '../../editor/command';
import { judgeDocument } from '../../editor/document/judge';
import { getLazyText } from '../../editor/document/text';
import { decodeText } from '../../editor/editing/conversions';
import { planJobs, type Job } from '../../editor/editing/convert-targets';
import { convertInPlace, type Offer } from '../../editor/editing/in-place';
import { takeActiveSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { requireTargets } from '../../editor/editing/targets';
import { runWithProgress } from '../../editor/progress';
import { formatCount } from '../../editor/wording/numbers';
import { withoutIgnored } from '../../recognition/judgement';
import { looksEncodedThroughout } from '../../recognition/whole-text';
import { decodeStringsInSelections } from './decode-strings';
import { findOrdinaryWords } from './ordinary-words';

/** How much of the selections is searched for ordinary words, which is for a message only. */
const MAX_SEARCHED = 30_000;
const NAMED_WORDS = 3;

export async function decodeSelections(argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const targets = await requireTargets(snapshot, 'mece');
  const jobs = await planJobs(snapshot, targets, 'mece', readArgument('profile', argument));
  await convertInPlace(snapshot, jobs, {
    conversion: decodeText,
    messageIfUnchanged: 'There is nothing to decode: this text holds no sequence.',
    offer: await offerOnlyStrings(snapshot, jobs),
  });
}

async function offerOnlyStrings(
  snapshot: Snapshot,
  jobs: readonly Job[],
): Promise<Offer | undefined> {
  const unrecognised = jobs.filter(({ scheme }) => !scheme);
  const steps = listOrdinaryWords(snapshot.document, unrecognised);
  const ordinary = await runWithProgress('Converting', snapshot, steps);
  if (ordinary.length === 0) return undefined;
  const examples = ordinary.slice(0, NAMED_WORDS).join(', ');
  const more = ordinary.length > NAMED_WORDS ? ' and others' : '';
  const verb = ordinary.length === 1 ? 'looks' : 'look';
  return {
    message: `Decode changed ${formatCount(ordinary.length, 'word')} that ${verb} ordinary: ${examples}${more}.`,
    label: 'Decode Only the Strings',
    run: (restored) => decodeStringsInSelections(restored, jobs),
  };
}

function* listOrdinaryWords(document: vscode.TextDocument, jobs: readonly Job[]): Steps<string[]> {
  const judgement = judgeDocument(document);
  if (judgement.kind === 'whole') return [];
  const text = getLazyText(document);
  const words = new Set<string>();
  let room = MAX_SEARCHED;
  for (const { start, end, context } of jobs) {
    const { scheme } = context.profile;
    const selected = sliceLazily(text, { start, end });
    if (room <= 0) break;
    yield 0;
    if (
      readSignature(selected.slice(0, SIGNATURE_LENGTH)) ||
      looksEncodedThroughout(selected, scheme)
    )
      continue;
    const span = { start, end: Math.min(end, start + room) };
    for (const word of yield* findOrdinaryWords(text, span, {
      ...withoutIgnored(judgement),
      scheme,
    }))
      words.add(word);
    room -= Math.max(end - start, MAX_SEARCHED / 100);
  }
  return [...words];
}
