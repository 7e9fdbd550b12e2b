// Encode, Encode With Profile and Select Profile.
import * as vscode from 'vscode';
import { mapInSteps } from '../../codec/steps';
import { changeProfile } from '../../editor/change-setting';
import { readArgument } from '../../editor/command';
import { getLazyText } from '../../editor/document/text';
import { encodeText } from '../../editor/editing/conversions';
import { planJobs, readSurroundingFormats } from '../../editor/editing/convert-targets';
import { convertInPlace } from '../../editor/editing/in-place';
import { takeActiveSnapshot, takeSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { findTargets, requireTargets, type Target } from '../../editor/editing/targets';
import { notify } from '../../editor/messages';
import { pickProfile, type Sample } from '../../editor/profile-picker';
import { runWithProgress } from '../../editor/progress';
import { readSpan } from '../../syntax/spelling';
import { offerPlainText } from './encoded-already';

const LAST_CHOICE = 'lastProfile';

/** Shown when nothing is selected. It tells the built-in profiles apart. */
const EXAMPLE: Sample = { text: '1 Café_menu.txt?', eol: '\n' };

export function encodeSelections(argument: unknown): Promise<void> {
  return encodeAt(takeActiveSnapshot(), readArgument('profile', argument));
}

/** @param chosen A profile or its name, in place of the active one. */
export async function encodeAt(snapshot: Snapshot, chosen?: unknown): Promise<void> {
  await encodeTargets(snapshot, await requireTargets(snapshot, 'plain'), chosen);
}

export async function encodeWith(state: vscode.Memento): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const targets = await requireTargets(snapshot, 'plain');
  const name = await pickProfile({
    placeholder: 'Encode with which profile?',
    samples: await createSamples(snapshot, targets),
    scope: snapshot.document,
    first: state.get(LAST_CHOICE),
  });
  void state.update(LAST_CHOICE, name);
  await encodeTargets(snapshot, targets, name);
}

export async function selectProfile(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const snapshot = editor?.selections.some(({ isEmpty }) => !isEmpty) && takeSnapshot(editor);
  const name = await pickProfile({
    placeholder: 'Use which profile from now on?',
    samples: snapshot
      ? await createSamples(snapshot, await findTargets(snapshot, 'plain'))
      : [EXAMPLE],
    scope: editor?.document,
  });
  const place = await changeProfile(name, editor?.document);
  notify('Information', `The profile is now "${name}", in ${place}.`);
}

async function encodeTargets(
  snapshot: Snapshot,
  targets: readonly Target[],
  chosen: unknown,
): Promise<void> {
  const jobs = await planJobs(snapshot, targets, 'plain', chosen);
  await convertInPlace(snapshot, jobs, {
    conversion: encodeText,
    messageIfUnchanged: 'There is nothing to encode: the profile keeps all of this text.',
    offer: await offerPlainText(snapshot, jobs),
  });
}

function createSamples(snapshot: Snapshot, targets: readonly Target[]): Promise<Sample[]> {
  const whole = getLazyText(snapshot.document);
  const getFormat = readSurroundingFormats(snapshot.document);
  const steps = mapInSteps(targets, (target) => {
    const text = readSpan(whole, target);
    return { text: text.slice(0, text.length), ...getFormat(target) };
  });
  return runWithProgress('Converting', snapshot, steps);
}
