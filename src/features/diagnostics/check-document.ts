// The command Read Document as MECE, which treats all of a document as MECE and reports problems.
import * as vscode from 'vscode';
import { setChecked } from '../../editor/document/classify-document';
import { runWhileUnchanged } from '../../editor/document/version';
import { takeActiveSnapshot } from '../../editor/editing/snapshot';
import { createSettingButton, notify } from '../../editor/messages';
import { createPacer } from '../../editor/pacing';
import { isEnabled } from '../../editor/settings';
import { formatCount } from '../../editor/wording/numbers';
import { diagnose, MAX_PROBLEMS } from './diagnose';

/** @param publish Shows the diagnostics if they are enabled, and returns whether it did. */
export async function checkDocument(
  publish: (document: vscode.TextDocument, diagnostics: vscode.Diagnostic[]) => boolean,
): Promise<void> {
  const snapshot = takeActiveSnapshot();
  const { document } = snapshot;
  setChecked(document, true);
  const diagnostics = await runWhileUnchanged(snapshot, diagnose(document), createPacer());
  reportCheck(diagnostics.length, document, publish(document, diagnostics));
}

function reportCheck(found: number, document: vscode.TextDocument, published: boolean): void {
  const problems =
    found > MAX_PROBLEMS ? `more than ${MAX_PROBLEMS} problems` : formatCount(found, 'problem');
  const message = `This document was checked as MECE, and has ${found === 0 ? 'no problems' : problems}.`;
  if (found > 0 && published) {
    notify('Information', message, {
      label: 'Show Problems',
      run: () => vscode.commands.executeCommand('workbench.actions.view.problems'),
    });
  } else if (found > 0 && !isEnabled('diagnostics', document)) {
    const setting = createSettingButton('mece.diagnostics.enabled');
    notify('Information', `${message} Turn diagnostics on to see where.`, setting);
  } else {
    notify('Information', message);
  }
}
