import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent, notification } from '../../support/notifications.mjs';
import { answerInputBox, quickInputOf } from '../../support/quick-input.mjs';
import { until } from '../../support/until.mjs';
import { configure, insert, open, openReadOnly, run, select } from '../../support/workbench.mjs';

const start = () => run('mece.editDecoded');

async function openAt(content, selection, name = 'a.py') {
  const editor = await open(content, name);
  await select(editor, selection);
  return editor;
}

describe('Edit Decoded', () => {
  it('shows the word without its quotes, and writes it back in one edit @host', async () => {
    const { document } = await openAt('k = "cafLX7WcrLWme"', [0, 7]);
    assert.equal(await answerInputBox(start, 'thé vert'), 'café crème');
    assert.equal(document.getText(), 'k = "thLX7Wvert"');
    await run('undo');
    assert.equal(document.getText(), 'k = "cafLX7WcrLWme"');
    assertSilent();
  });

  const CASES = [
    ['a selection', 'k = "cafLX crLWme"', [0, 5, 0, 17], 'thé vert', 'k = "thLX vert"'],
    ['the end of a word', "f('cafLX')", [0, 8], 'a\nb', "f('a2Zb')"],
    ['a signed word', 'k = "00z0abx5"', [0, 6], 'Éa', 'k = "00z0abu3a"'],
    ['an identifier', 'a_7WLX = 1', [0, 1], '1é', 'QQQV1LX = 1'],
    ['a part of a word', 'QQQVLXYear', [0, 4, 0, 6], 'plan', 'QQQVplamZYear'],
    [
      'a word across a soft break',
      'QQQVa2Z=\nUYca=\nUYfLX b',
      [1, 3],
      'café!',
      'QQQVa2Z=\nUYca=\nUYfLX7X b',
    ],
    ['the first word after a soft break', 'QQQVa2Z=\nUYtea b', [1, 3], 'thé', 'QQQVa2Z=\nUYthLX b'],
    ['the tag before that word', 'QQQVa2Z=\nUYthLX b', [1, 0], 'tea', 'QQQVa2Z=\nUYtea b'],
    ['a deletion between two words', 'QQQVdata9ZView', [0, 8, 0, 10], '', 'QQQVdataiView'],
    ['the same in a string of code', 'k = "data9ZView"', [0, 9, 0, 11], '', 'k = "dataiView"'],
    ['an unsigned start of a signed file', '00z0g9afabx5', [0, 6], 'A', '00z0g7'],
  ];
  for (const [title, before, selection, text, after] of CASES) {
    it(`takes { text } for ${title}`, async () => {
      const { document } = await openAt(before, selection);
      await run('mece.editDecoded', { text });
      assert.equal(document.getText(), after);
    });
  }

  it('takes { profile }, which encodes all of the string anew', async () => {
    const { document } = await openAt('k = "MPWller7WAG"', [0, 7]);
    await run('mece.editDecoded', { text: 'Müller-Töchter S.A.', profile: 'url' });
    assert.equal(document.getText(), 'k = "MPWller-TOVchter7WS.A."');
    await run('mece.editDecoded', { text: 'Café', profile: 'lowercase' });
    assert.equal(document.getText(), 'k = "g9afabx5"');
  });

  it('names the profile that it has guessed', async () => {
    await openAt('k = "MPWller7WAG"', [0, 7]);
    const { input, escape } = await quickInputOf(start);
    assert.equal(input.title, 'Edit Decoded, with the profile alphanumeric (guessed)');
    await escape();
  });

  it('keeps what was typed if the document changes elsewhere', async () => {
    const editor = await openAt('k = "cafLX"', [0, 7]);
    const { input, accept } = await quickInputOf(start);
    input.value = 'thé';
    await insert(editor, 0, 0, '# é\n');
    await accept();
    assert.equal(editor.document.getText(), '# é\nk = "thLX"');
    assertSilent();
  });

  it('refuses a read-only document before it shows a box', async () => {
    await openReadOnly('cafLX');
    await start();
    await notification(/read-only/);
    await configure('files.readonlyInclude', { '**/locked.py': true });
    await openAt('cafLX', [0, 2], 'locked.py');
    await start();
    await notification(/read-only/);
  });

  it('says that it edits only one of several selections', async () => {
    const editor = await open('"cafLX", "thLX"', 'a.py');
    await select(editor, [0, 11], [0, 2]);
    await run('mece.editDecoded', { text: 'é' });
    assert.equal(editor.document.getText(), '"cafLX", "LX"');
    await notification(/Only one string is edited/);
  });

  it('writes nothing that could not be read back, and says why', async () => {
    const editor = await openAt('QQQXabLX', [0, 5], 'a.mece');
    await run('mece.editDecoded', { text: '€' });
    await notification(/holds bytes, and U\+20AC is not a byte/);
    await select(editor, [0, 4, 0, 7]);
    await run('mece.editDecoded', { text: 'a' });
    await notification(/inside a sequence/);
    assert.isFalse(editor.document.isDirty);
  });

  it('spells out line ends, which the box would drop', async () => {
    const { document } = await openAt('"a3X2ZLX2Z"', [0, 2]);
    assert.equal(await answerInputBox(start, (shown) => `${shown}b`), 'a⟨CR⟩⟨LF⟩é⟨LF⟩');
    assert.equal(document.getText(), '"a3X2ZLX2Zb"');
  });

  it('changes nothing on Escape, after another edit, or where it would lose text', async () => {
    const editor = await openAt('cafLX my-TV', [0, 2]);
    await (await quickInputOf(start)).escape();
    assertSilent();

    const { accept } = await quickInputOf(start);
    await insert(editor, 0, 0, 'a');
    await accept();
    await (await notification(/changed in the meantime/)).press('Copy What You Typed');
    await until(async () => assert.equal(await vscode.env.clipboard.readText(), 'café'));

    await select(editor, [0, 9]);
    await start();
    await notification(/would lose.*1 invalid sequence/);
    assert.equal(editor.document.getText(), 'acafLX my-TV');
  });
});
