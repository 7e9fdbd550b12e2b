import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import { configure, insert, open, run } from '../../support/workbench.mjs';
import { quickInputOf } from '../../support/quick-input.mjs';

let picker;

async function openPicker(id) {
  const { input, accept, escape } = await quickInputOf(() => run(id));
  picker = input;
  await until(() => assert.isNotEmpty(picker?.activeItems));
  return {
    async choose(name) {
      await until(() => assert.isFalse(picker.busy));
      picker.value = name;
      await until(() => assert.equal(picker.activeItems[0].label, name));
      await accept();
    },
    escape,
  };
}

const row = (name) => picker.items.find(({ label }) => label === name);

describe('Encode With Profile', () => {
  it('shows each result and its purpose and its size, and Escape changes nothing', async () => {
    await configure('mece.profiles', { mine: { keep: '?' }, bad: { wrap: 2 } });
    const { document } = await open('café?');
    const { escape } = await openPicker('mece.encodeWith');
    await until(() => assert.isFalse(picker.busy));
    assert.lengthOf(picker.items, 12);
    assert.include(row('default'), {
      detail: 'cafLXdX',
      description: '$(check) Active · For labels and phrases · 7 bytes',
    });
    assert.include(row('mine'), { detail: 'cafLX?', description: 'Your own · 6 bytes' });
    assert.include(row('bad').detail, '"wrap" must be');
    for (const { description } of picker.items.slice(3))
      assert.match(description, /(For|Where|A base) /);
    await escape();
    assert.isFalse(document.isDirty);
    assertSilent();
  });

  it('encodes with the choice, which comes first next time @host', async () => {
    const { document } = await open('A é');
    await (await openPicker('mece.encodeWith')).choose('lowercase');
    assert.equal(document.getText(), 'g7d4abx5');
    const { escape } = await openPicker('mece.encodeWith');
    assert.equal(picker.items[0].label, 'lowercase');
    await escape();
  });

  it('opens before a huge selection is measured, and then measures all of it @slow', async () => {
    await open(`${'é'.repeat(999)}\n`.repeat(3000));
    let busyAtFirst;
    const { input, escape } = await quickInputOf(
      () => run('mece.encodeWith'),
      ({ busy }) => (busyAtFirst = busy),
    );
    picker = input;
    assert.isTrue(busyAtFirst);
    assert.isBelow(row('default').detail.length, 300);
    await until(() => assert.include(row('default').description, ' 6,000,000 bytes'));
    await escape();
  });

  it('writes nothing if the document changed while it was open', async () => {
    const editor = await open('é');
    const { choose } = await openPicker('mece.encodeWith');
    await insert(editor, 0, 0, 'ü');
    await choose('url');
    await notification(/changed in the meantime/);
    assert.equal(editor.document.getText(), 'üé');
  });
});

describe('Select Profile', () => {
  const inspect = (scope) => vscode.workspace.getConfiguration('mece', scope).inspect('profile');

  it('sets the user setting, with no editor too', async () => {
    await configure('mece.profile', undefined);
    await (await openPicker('mece.selectProfile')).choose('email');
    assert.equal(inspect(null).globalValue, 'email');
    await notification(/^The profile is now "email", in the user settings\.$/);
  });

  it('sets the override that is in force', async () => {
    await configure('mece.profile', 'url', { languageId: 'python' });
    const { document } = await open('é', 'a.py');
    await (await openPicker('mece.selectProfile')).choose('email');
    assert.include(inspect(document), { globalLanguageValue: 'email', globalValue: undefined });
  });

  it("stores a folder's own profile in that folder, and one that extends it too", async () => {
    const folder = vscode.workspace.workspaceFolders[0].uri;
    await configure('mece.profiles', { team: { keep: '?' } }, folder);
    await configure('mece.profiles', { mine: { extends: 'team' } });
    const { document } = await open('é');
    for (const name of ['team', 'mine']) {
      await configure('mece.profile', undefined, folder);
      await (await openPicker('mece.selectProfile')).choose(name);
      assert.include(inspect(document), { workspaceFolderValue: name, globalValue: undefined });
      await notification(/in the folder settings/);
    }
  });

  it('does not set a bad profile', async () => {
    await configure('mece.profiles', { bad: { wrap: 2 } });
    await (await openPicker('mece.selectProfile')).choose('bad');
    await notification(/"wrap" must be/);
    assert.isUndefined(inspect(null).globalValue);
  });
});
