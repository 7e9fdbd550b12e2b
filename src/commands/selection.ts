import * as vscode from 'vscode';
import { profileArgument, registerCommand } from '../editor/command';
import { convertInPlace } from '../editor/results';
import { profileFor } from '../editor/settings';
import { activeSnapshot, requireSelectedText } from '../editor/targets';
import { decoding, encoding, type Conversion } from '../text/conversion';

export function registerSelectionCommands(): vscode.Disposable {
  return vscode.Disposable.from(
    registerCommand('mece.encode', (argument) => convert(encoding, argument)),
    registerCommand('mece.decode', (argument) => convert(decoding, argument)),
  );
}

async function convert(conversion: Conversion, argument: unknown): Promise<void> {
  const snapshot = activeSnapshot();
  const profile = profileFor(snapshot.document, profileArgument(argument));
  await convertInPlace(snapshot, requireSelectedText(snapshot), conversion, profile);
}
