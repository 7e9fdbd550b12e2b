import * as vscode from 'vscode';
import { placeOf } from '../../editor/document/stated';
import { encodeInPlace } from '../../editor/editing/results';
import {
  activeSnapshot,
  findTargets,
  requireTargets,
  snapshotOf,
  type Target,
} from '../../editor/editing/targets';
import { changeSetting, ownProfiles, profileFor, profileName } from '../../editor/settings';
import { pickProfile, type Sample } from './profile-picker';

const LAST_CHOICE = 'lastProfile';

/** Shown when nothing is selected. It tells the built-in profiles apart. */
const EXAMPLE: Sample = { text: '1 Café_menu.txt?', eol: '\n' };

export async function encodeWith(state: vscode.Memento): Promise<void> {
  const snapshot = activeSnapshot();
  const { document } = snapshot;
  const targets = requireTargets(snapshot, 'plain');
  const name = await pickProfile({
    placeholder: 'Encode with which profile?',
    samples: samplesOf(document, targets),
    own: ownProfiles(document),
    first: state.get(LAST_CHOICE) ?? profileName(document),
  });
  // Throws for a bad profile, which must not be offered first next time.
  profileFor(document, name);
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
        ? samplesOf(editor.document, findTargets(snapshotOf(editor), 'plain'))
        : [EXAMPLE],
    own: ownProfiles(document),
    first: profileName(document),
  });
  // Throws for a bad profile, which must not become the setting.
  profileFor(document, name);
  await changeSetting('profile', name, document);
}

function samplesOf(document: vscode.TextDocument, targets: readonly Target[]): Sample[] {
  return targets.map(({ range }) => ({
    text: document.getText(range),
    ...placeOf(document, range),
  }));
}
