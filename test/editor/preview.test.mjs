import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertNoDiagnostics } from './support/features.mjs';
import { notification } from './support/notifications.mjs';
import { until } from './support/until.mjs';
import { configure, createFile, insert, open, run, show } from './support/workbench.mjs';

async function openPreview(...args) {
  await run('mece.openPreview', ...args);
  return until(() => {
    const { visibleTextEditors } = vscode.window;
    const preview = visibleTextEditors.find(
      ({ document }) => document.uri.scheme === 'mece-preview',
    );
    assert.ok(preview);
    return preview;
  });
}

describe('the preview', () => {
  it('opens beside the source, and follows edits and settings', async () => {
    const source = await open('cafLX abx5', 'a #1?.json.mece');
    const { document, viewColumn } = await openPreview();
    assert.deepEqual([document.getText(), document.languageId], ['café abx5', 'json']);
    assert.equal(viewColumn, source.viewColumn + 1);
    assert.equal(vscode.window.activeTextEditor, source);

    await insert(source, 0, 5, 'dX');
    await until(() => assert.equal(document.getText(), 'café? abx5'));
    await configure('mece.profile', 'lowercase');
    await until(() => assert.equal(document.getText(), 'cafLXdX é'));
  });

  it('is read-only, and is not itself read as MECE', async () => {
    const { document } = await openPreview(await createFile('a.txt.mece', 'my TiV LX'));
    await show(document);
    await run('mece.encode');
    await notification(/read-only/);
    assert.equal(document.getText(), 'my TV é');
    await assertNoDiagnostics(document);
  });

  it('is up to date when it is opened again', async () => {
    const source = await open('LX', 'a.mece');
    await openPreview();
    await run('workbench.action.closeEditorsInOtherGroups');
    await insert(source, 0, 0, 'PW');
    const { document } = await openPreview();
    await until(() => assert.equal(document.getText(), 'üé'));
  });
});
