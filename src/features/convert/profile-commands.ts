// Encode With Profile and Select Profile.
import * as vscode from 'vscode';
import { ENCODE, type Request } from '../../conversion/conversions';
import { changeProfile } from '../../editor/change-setting';
import { readSource } from '../../editor/document/read-source';
import { convertSelections, previewTargets } from '../../editor/editing/at-selections';
import { takeActiveSnapshot, takeSnapshot, type Snapshot } from '../../editor/editing/snapshot';
import { notify } from '../../editor/messages';
import { createExample, pickProfile } from '../../editor/profile-picker';

const LAST_CHOICE = 'lastProfile';

/** Previewed when nothing is selected. It shows the differences between the built-in profiles. */
const EXAMPLE = '1 Café_menu.txt?';

export async function encodeWith(state: vscode.Memento): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const name = await pickProfile({
    placeholder: 'Encode with which profile?',
    request: await previewSelections(snapshot),
    scope: snapshot.document,
    first: state.get(LAST_CHOICE),
  });
  void state.update(LAST_CHOICE, name);
  await convertSelections(snapshot, ENCODE, name);
}

export async function selectProfile(): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const snapshot = editor?.selections.some(({ isEmpty }) => !isEmpty) && takeSnapshot(editor);
  const name = await pickProfile({
    placeholder: 'Use which profile from now on?',
    request: snapshot ? await previewSelections(snapshot) : createExample(EXAMPLE),
    scope: editor?.document,
  });
  const { place } = await changeProfile(name, editor?.document);
  notify('Information', `The profile is now "${name}", in ${place}.`);
}

async function previewSelections(snapshot: Snapshot): Promise<Request> {
  const source = readSource(snapshot.document);
  return { source, targets: await previewTargets(snapshot, source, 'plain'), conversion: ENCODE };
}
