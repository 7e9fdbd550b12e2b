// Reports damage in an encoded file in the same way for previews, views and the file commands.
import * as vscode from 'vscode';
import type { Damage } from './disk/find-damage';
import { notify } from './messages';
import { isSameUri } from './tabs';
import { formatNumber } from './wording/numbers';

/** Shows the message, followed by the place of the damage and a button that goes there. */
export function reportDamage(
  message: string,
  source: vscode.Uri,
  damage: Damage | undefined,
): void {
  if (!damage) {
    notify('Error', message);
    return;
  }
  const { line, column, symbols } = damage;
  const number = formatNumber(line + 1);
  function run(): Thenable<unknown> {
    const editor = vscode.window.visibleTextEditors.find(({ document }) =>
      isSameUri(document.uri, source),
    );
    const selection = new vscode.Range(line, column, line, column + symbols.length);
    // Unlike `showTextDocument`, this command also opens a file that is too large for extensions.
    return vscode.commands.executeCommand('vscode.open', source, {
      selection,
      viewColumn: editor?.viewColumn,
    });
  }
  notify('Error', `${message} The damage starts at "${symbols}" on line ${number}.`, {
    label: `Go to Line ${number}`,
    run,
  });
}
