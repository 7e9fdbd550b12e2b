import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import { insert, run } from '../../support/workbench.mjs';

describe("the walkthrough's .mece file @host", () => {
  it('is edited decoded, outside the workspace, and keeps the edit when opened again', async () => {
    await run('_mece.openSample', 'file');
    const source = vscode.window.activeTextEditor.document.uri;
    assert.isUndefined(vscode.workspace.getWorkspaceFolder(source));
    await run('mece.openDecoded');
    const editor = vscode.window.activeTextEditor;
    assert.equal(editor.document.lineAt(0).text, '# Café Zürich');
    await insert(editor, 0, 2, 'Thé ');
    assert.isTrue(await editor.document.save());

    await run('_mece.openSample', 'file');
    const { document } = vscode.window.activeTextEditor;
    await until(() => assert.match(document.getText(), /^QQQV# ThLX CafLX/));
    assertSilent();
  });
});
