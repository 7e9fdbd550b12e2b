// Check Document, which reads all of a document as MECE and says what it found.
import * as vscode from 'vscode';
import { setChecked } from '../../editor/document/stated';
import { activeSnapshot } from '../../editor/editing/targets';
import { openSetting, Refusal, tell } from '../../editor/messages';
import { isEnabled } from '../../editor/settings';
import { count } from '../../editor/wording/numbers';
import { diagnose, MAX_PROBLEMS } from './diagnose';

/** @param publish Shows the diagnostics, and says whether it did. */
export async function checkDocument(
  publish: (document: vscode.TextDocument, diagnostics: vscode.Diagnostic[]) => boolean,
): Promise<void> {
  const { document } = activeSnapshot();
  setChecked(document, true);
  const diagnostics = await diagnose(document);
  if (!diagnostics) throw new Refusal('The document changed during the check. Run it again.');
  reportCheck(diagnostics.length, document, publish(document, diagnostics));
}

function reportCheck(found: number, document: vscode.TextDocument, published: boolean): void {
  const problems =
    found > MAX_PROBLEMS ? `more than ${MAX_PROBLEMS} problems` : count(found, 'problem');
  const message = `Read as MECE, this document has ${found === 0 ? 'no problems' : problems}.`;
  if (found > 0 && published) {
    tell('Information', message, {
      label: 'Show Problems',
      run: () => vscode.commands.executeCommand('workbench.actions.view.problems'),
    });
  } else if (found > 0 && !isEnabled('diagnostics', document)) {
    const setting = openSetting('mece.diagnostics.enabled');
    tell('Information', `${message} Turn diagnostics on to see where.`, setting);
  } else {
    tell('Information', message);
  }
}
