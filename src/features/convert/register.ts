import * as vscode from 'vscode';
import { registerCommands } from '../../editor/command';
import { copyDecoded, copyEncoded, pasteDecoded, pasteEncoded } from './clipboard';
import { decodeColumn, encodeColumn } from './column-commands';
import { decodeSelections } from './decode';
import { decodeStrings } from './decode-strings';
import { encodeSelections, encodeWith, selectProfile } from './encode';
import { registerEncodeRefactoring } from './encode-refactoring';

export function registerConversions(state: vscode.Memento): vscode.Disposable {
  const commands = registerCommands({
    'mece.encode': encodeSelections,
    'mece.encodeWith': () => encodeWith(state),
    'mece.selectProfile': selectProfile,
    'mece.decode': decodeSelections,
    'mece.decodeStrings': decodeStrings,
    'mece.encodeColumn': encodeColumn,
    'mece.decodeColumn': decodeColumn,
    'mece.copyEncoded': copyEncoded,
    'mece.copyDecoded': copyDecoded,
    'mece.pasteEncoded': pasteEncoded,
    'mece.pasteDecoded': pasteDecoded,
  });
  return vscode.Disposable.from(commands, registerEncodeRefactoring());
}
