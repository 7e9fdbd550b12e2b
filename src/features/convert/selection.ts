import * as vscode from 'vscode';
import { fieldOf, registerCommand } from '../../editor/command';
import { decoding, encoding, type Conversion } from '../../editor/editing/conversions';
import { convertInPlace } from '../../editor/editing/results';
import { activeSnapshot, requireSelectedText } from '../../editor/editing/targets';
import { profileFor } from '../../editor/settings';

export function registerSelectionCommands(): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('mece.encode', (argument) => convert(encoding, argument)),
    registerCommand('mece.decode', (argument) => convert(decoding, argument)),
  );
}

async function convert(conversion: Conversion, argument: unknown): Promise<void> {
  const snapshot = activeSnapshot();
  const profile = profileFor(snapshot.document, fieldOf('profile', argument));
  await convertInPlace(snapshot, requireSelectedText(snapshot), conversion, profile);
}
