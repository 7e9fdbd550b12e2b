// Encode, Encode With Profile and Select Profile.
import * as vscode from 'vscode';
import { mapInSteps } from '../../codec/steps';
import { readArgument } from '../../editor/command';
import { getLazyText } from '../../editor/document/text';
import { encodeText } from '../../editor/editing/conversions';
import {
  convertJobs,
  planJobs,
  readSurroundingFormats,
} from '../../editor/editing/convert-targets';
import { takeActiveSnapshot, takeSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { findTargets, requireTargets, type Target } from '../../editor/editing/targets';
import { writeChanges } from '../../editor/editing/write-results';
import { runWithProgress } from '../../editor/progress';
import { changeSetting, getProfile, getProfileName, getUserProfiles } from '../../editor/settings';
import { readSpan } from '../../syntax/spelling';
import { pickProfile, type Sample } from './profile-picker';

const LAST_CHOICE = 'lastProfile';

/** Shown when nothing is selected. It tells the built-in profiles apart. */
const EXAMPLE: Sample = { text: '1 Café_menu.txt?', eol: '\n' };

export async function encodeSelections(argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  await encodeInPlace(
    snapshot,
    await requireTargets(snapshot, 'plain'),
    readArgument('profile', argument),
  );
}

export async function encodeWith(state: vscode.Memento): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document } = snapshot;
  const targets = await requireTargets(snapshot, 'plain');
  const name = await pickProfile({
    placeholder: 'Encode with which profile?',
    samples: await createSamples(snapshot, targets),
    userProfiles: getUserProfiles(document),
    first: state.get(LAST_CHOICE) ?? getProfileName(document),
  });
  // Throws for a bad profile, which must not be offered first next time.
  getProfile(document, name);
  void state.update(LAST_CHOICE, name);
  await encodeInPlace(snapshot, targets, name);
}

export async function selectProfile(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const document = editor?.document;
  const snapshot = editor?.selections.some(({ isEmpty }) => !isEmpty) && takeSnapshot(editor);
  const name = await pickProfile({
    placeholder: 'Use which profile from now on?',
    samples: snapshot
      ? await createSamples(snapshot, await findTargets(snapshot, 'plain'))
      : [EXAMPLE],
    userProfiles: getUserProfiles(document),
    first: getProfileName(document),
  });
  // Throws for a bad profile, which must not become the setting.
  getProfile(document, name);
  await changeSetting('profile', name, document);
}

async function encodeInPlace(
  snapshot: Snapshot,
  targets: readonly Target[],
  chosen: unknown,
): Promise<void> {
  const results = await convertJobs(
    snapshot,
    await planJobs(snapshot, targets, 'plain', chosen),
    encodeText,
  );
  await writeChanges(
    snapshot,
    results,
    'There is nothing to encode: the profile keeps all of this text.',
  );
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
