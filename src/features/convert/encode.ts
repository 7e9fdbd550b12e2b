// Encode, Encode With Profile and Select Profile.
import * as vscode from 'vscode';
import { readArgument } from '../../editor/command';
import { encodeText } from '../../editor/editing/conversions';
import {
  convertRanges,
  getSurroundingFormat,
  planJobs,
} from '../../editor/editing/convert-targets';
import {
  findTargets,
  readTarget,
  requireTargets,
  takeActiveSnapshot,
  takeSnapshot,
  type Snapshot,
  type Target,
} from '../../editor/editing/targets';
import { writeChanges } from '../../editor/editing/write-results';
import { changeSetting, getProfile, getProfileName, getUserProfiles } from '../../editor/settings';
import { pickProfile, type Sample } from './profile-picker';

const LAST_CHOICE = 'lastProfile';

/** Shown when nothing is selected. It tells the built-in profiles apart. */
const EXAMPLE: Sample = { text: '1 Café_menu.txt?', eol: '\n' };

export async function encodeSelections(argument: unknown): Promise<void> {
  const snapshot = takeActiveSnapshot();
  await encodeInPlace(
    snapshot,
    requireTargets(snapshot, 'plain'),
    readArgument('profile', argument),
  );
}

export async function encodeWith(state: vscode.Memento): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document } = snapshot;
  const targets = requireTargets(snapshot, 'plain');
  const name = await pickProfile({
    placeholder: 'Encode with which profile?',
    samples: createSamples(document, targets),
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
  const selected = editor?.selections.some(({ isEmpty }) => !isEmpty);
  const name = await pickProfile({
    placeholder: 'Use which profile from now on?',
    samples:
      editor && selected
        ? createSamples(editor.document, findTargets(takeSnapshot(editor), 'plain'))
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
  const results = await convertRanges(
    snapshot,
    planJobs(snapshot.document, targets, 'plain', chosen),
    encodeText,
  );
  await writeChanges(
    snapshot,
    results,
    'There is nothing to encode: the profile keeps all of this text.',
  );
}

function createSamples(document: vscode.TextDocument, targets: readonly Target[]): Sample[] {
  return targets.map((target) => {
    const text = readTarget(document, target);
    return { text: text.slice(0, text.length), ...getSurroundingFormat(document, target.range) };
  });
}
