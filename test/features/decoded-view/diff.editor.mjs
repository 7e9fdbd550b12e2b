// scripts/host/hosts.mjs makes the repository that these tests look at.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { beside, textOf, write } from '../../support/disk.mjs';
import { inGit, inRepository } from '../../support/git.mjs';
import { assertSilent, notification } from '../../support/notifications.mjs';
import { untilIdle } from '../../support/timers.mjs';
import { until } from '../../support/until.mjs';
import { createFile, insert, open, run } from '../../support/workbench.mjs';

async function openDecodedDiff(left, right) {
  await run('vscode.diff', left, right, 'changes');
  await run('mece.openDecoded', right);
  const { input, label } = vscode.window.tabGroups.activeTabGroup.activeTab;
  assert.equal(label, 'changes (decoded)');
  return Promise.all(
    [input.original, input.modified].map((uri) => vscode.workspace.openTextDocument(uri)),
  );
}

describe('Open Decoded on a diff', () => {
  it("shows git's side read-only, and saves the other into the file @host", async () => {
    const file = inRepository('menu.md.mece');
    const [left, right] = await openDecodedDiff(await inGit(file, 'HEAD'), file);
    assert.deepEqual([left.getText(), right.getText()], ['thé', 'thé vert']);
    assert.equal(
      (await vscode.workspace.fs.stat(left.uri)).permissions,
      vscode.FilePermission.Readonly,
    );

    await insert(vscode.window.activeTextEditor, 0, 0, 'é');
    await right.save();
    assert.equal(await textOf(file), 'QQQVLXthLX vert');
    await write(file, 'QQQVthLX vert');
    await until(() => assert.equal(right.getText(), 'thé vert'));
    await untilIdle();
    assertSilent();
  });

  it('shows the previews of other files', async () => {
    const [left, right] = await Promise.all(
      ['cafLX', 'crLWme'].map((name) => createFile('a.csv', `NV,${name}`)),
    );
    const sides = await openDecodedDiff(left, right);
    assert.deepEqual(
      sides.map((side) => side.getText()),
      ['NV,café', 'NV,crème'],
    );
  });

  it('warns of damage, and offers the raw diff', async () => {
    const [left, right] = [
      await createFile('a.mece', 'QQQVthLX'),
      await createFile('b.mece', 'QQQVthLXQV'),
    ];
    const sides = await openDecodedDiff(left, right);
    assert.equal(sides[0].getText(), sides[1].getText());
    await notification(/new version of b\.mece contains 1 invalid sequence.*on line 1\.$/);
    await (await notification(/look the same, but are stored differently/)).press('Open Raw Diff');
    const getTab = () => vscode.window.tabGroups.activeTabGroup.activeTab;
    await until(() => assert.equal(getTab().input.modified.toString(), right.toString()));
  });

  it('counts the lines whose keys are stored differently', async () => {
    const table = (...cells) => `n,name\n${cells.map((cell, row) => `${row},${cell}\n`).join('')}`;
    const key = 'crLWme7WbrPVlLXe';
    const left = await createFile('a.csv', table(key, key, key, key, key));
    const changed = ['crème brûlée', 'crabx4med4brabz3labx5e', `${key}7W`, 'thLX7Wvert', key];
    await openDecodedDiff(left, await createFile('a.csv', table(...changed)));
    await notification(/stored differently on 3 lines, starting at line 2\.$/);
  });

  it('warns of a raw change that leaves nothing to see, in any kind of file', async () => {
    for (const [name, old, now] of [
      ['a.csv', 'NV,cafLX\n', 'NV,cafLX\r\n'],
      ['b.csv', 'NV,cafLX', '\ufeffNV,cafLX'],
      ['c.mece', 'cafLX', 'QQQVcaf=\nUYLX'],
    ]) {
      await openDecodedDiff(await createFile(name, old), await createFile(name, now));
      await notification(new RegExp(`diff of ${name} does not show every change`));
    }
  });

  it('says that a side is shown without its unsaved edits', async () => {
    const editor = await open('cafLX', 'b.mece');
    await insert(editor, 0, 0, 'a');
    await openDecodedDiff(await createFile('a.mece', 'thLX'), editor.document.uri);
    await notification(/shows b\.mece without its unsaved edits/);
  });

  it('shows a side that no longer exists as empty', async () => {
    const file = await createFile('a.mece', 'cafLX');
    const other = beside(file, 'b.mece');
    await write(other, 'thLX');
    await run('vscode.diff', other, file, 'changes');
    await vscode.workspace.fs.delete(other);
    await run('mece.openDecoded');
    const { original } = vscode.window.tabGroups.activeTabGroup.activeTab.input;
    assert.equal((await vscode.workspace.openTextDocument(original)).getText(), '');
  });
});
