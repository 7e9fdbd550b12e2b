import * as vscode from 'vscode';
import { registerCommand } from '../../editor/command';
import { placeOf } from '../../editor/document/judgement';
import { encoding } from '../../editor/editing/conversions';
import { convertInPlace } from '../../editor/editing/results';
import {
  activeSnapshot,
  requireSelectedText,
  selectedText,
  snapshotOf,
} from '../../editor/editing/targets';
import { changeSetting, ownProfiles, profileFor, profileName } from '../../editor/settings';
import { pickProfile, type Sample } from './profile-picker';

const LAST_CHOICE = 'lastProfile';

/** Shown when nothing is selected. It tells the built-in profiles apart. */
const EXAMPLE: Sample = { text: '1 Café_menu.txt?', eol: '\n' };

export function registerProfileCommands(state: vscode.Memento): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('mece.encodeWith', () => encodeWith(state)),
    registerCommand('mece.selectProfile', selectProfile),
  );
}

async function encodeWith(state: vscode.Memento): Promise<void> {
  const snapshot = activeSnapshot();
  const { document } = snapshot;
  const targets = requireSelectedText(snapshot);
  const name = await pickProfile({
    placeholder: 'Encode with which profile?',
    samples: samplesOf(document, targets),
    own: ownProfiles(document),
    first: state.get(LAST_CHOICE) ?? profileName(document),
  });
  const profile = profileFor(document, name);
  void state.update(LAST_CHOICE, name);
  await convertInPlace(snapshot, targets, encoding, profile);
}

async function selectProfile(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const document = editor?.document;
  const selected = editor?.selections.some(({ isEmpty }) => !isEmpty);
  const name = await pickProfile({
    placeholder: 'Use which profile from now on?',
    samples:
      editor && selected ? samplesOf(editor.document, selectedText(snapshotOf(editor))) : [EXAMPLE],
    own: ownProfiles(document),
    first: profileName(document),
  });
  // Throws for a bad profile, which must not become the setting.
  profileFor(document, name);
  await changeSetting('profile', name, document);
}

function samplesOf(document: vscode.TextDocument, ranges: readonly vscode.Range[]): Sample[] {
  return ranges.map((range) => ({ text: document.getText(range), ...placeOf(document, range) }));
}
