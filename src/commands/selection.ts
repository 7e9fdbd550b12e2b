import * as vscode from 'vscode';
import type { ResolvedProfile } from '../codec/profiles';
import { profileArgument, registerCommand } from '../editor/command';
import { eolOf, signedSchemeAt } from '../editor/documents';
import { tell } from '../editor/messages';
import { writeResults } from '../editor/results';
import { profileFor } from '../editor/settings';
import { activeSnapshot, requireSelectedText, type Snapshot } from '../editor/targets';
import { decoding, encoding, type Conversion } from '../text/conversion';

export function registerSelectionCommands(): vscode.Disposable {
  const run = (conversion: Conversion) => async (argument: unknown) => {
    const snapshot = activeSnapshot();
    const profile = profileFor(snapshot.document, profileArgument(argument));
    await convertInPlace(snapshot, requireSelectedText(snapshot), conversion, profile);
  };
  return vscode.Disposable.from(
    registerCommand('mece.encode', run(encoding)),
    registerCommand('mece.decode', run(decoding)),
  );
}

export async function convertInPlace(
  snapshot: Snapshot,
  targets: readonly vscode.Selection[],
  conversion: Conversion,
  profile: ResolvedProfile,
): Promise<void> {
  const { document } = snapshot;
  const results = targets.map((range) => {
    const original = document.getText(range);
    const context = { profile, eol: eolOf(document), signed: signedSchemeAt(document, range) };
    return { range, original, ...conversion(original, context) };
  });
  if (results.some(({ text, original }) => text !== original)) {
    await writeResults(snapshot, results, 'select');
  } else if (conversion === encoding) {
    tell('Information', 'There is nothing to encode: the profile keeps all of this text.');
  } else {
    tell('Information', 'There is nothing to decode: this text holds no sequence.');
  }
}
