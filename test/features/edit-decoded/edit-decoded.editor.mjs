import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent, dialog, notification } from '../../support/notifications.mjs';
import { answerInputBox, quickInputOf } from '../../support/quick-input.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  insert,
  open,
  openReadOnly,
  run,
  select,
  settle,
} from '../../support/workbench.mjs';

const TEAM = {
  object: { extends: 'alphanumeric', keep: './-' },
  label: { extends: 'lowercase', keep: '-' },
};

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

  it('takes { profile }, which encodes the whole string again', async () => {
    const { document } = await openAt('k = "MPWller7WAG"', [0, 7]);
    await run('mece.editDecoded', { text: 'Müller-Töchter S.A.', profile: 'url' });
    assert.equal(document.getText(), 'k = "MPWller-TOVchter7WS.A."');
    await run('mece.editDecoded', { text: 'Café', profile: 'lowercase' });
    assert.equal(document.getText(), 'k = "g9afabx5"');
  });

  it('names the profile that it has guessed', async () => {
    await openAt('k = "MPWller7WAG"', [0, 7]);
    const { input, escape } = await quickInputOf(start);
    assert.equal(input.title, 'Edit Decoded with the "alphanumeric" profile (guessed)');
    await escape();
  });

  it("writes the key of the team's own profile, and all of a path", async () => {
    await configure('mece.profiles', TEAM);
    await configure('mece.profile', 'object');
    const editor = await openAt('a = "h9abz4llerd4h3mbh4"\nb = "docs/2026/MenPW7Wneu.pdf"', [0, 7]);
    const { input, escape } = await quickInputOf(start);
    assert.equal(input.title, 'Edit Decoded with the "label" profile (guessed)');
    await escape();
    await run('mece.editDecoded', { text: 'Müller GmbH-Nord' });
    await select(editor, [1, 18]);
    assert.equal(await answerInputBox(start, 'docs/2027/Menü neu.pdf'), 'docs/2026/Menü neu.pdf');
    assert.equal(
      editor.document.getText(),
      'a = "h9abz4llerd4h3mbh4-i0ord"\nb = "docs/2027/MenPW7Wneu.pdf"',
    );
    assertSilent();
  });

  it('reads a short string by the profile that is chosen, and keeps what was typed after it', async () => {
    const { document } = await openAt('k = "g7cme"', [0, 7]);
    const first = await quickInputOf(start);
    first.input.value = 'g7cme Corp';
    await settle();
    await settle();
    const picker = (await quickInputOf(() => run('_mece.chooseEditProfile'))).input;
    await until(() => assert.isFalse(picker.busy));
    picker.activeItems = picker.items.filter(({ label }) => label === 'lowercase');
    assert.equal(picker.activeItems[0].detail, 'g7cmed4g9orp');
    await settle();
    await settle();
    const second = await quickInputOf(() => run('workbench.action.acceptSelectedQuickOpenItem'));
    assert.equal(second.input.value, 'Acme Corp');
    await second.accept();
    await until(() => assert.equal(document.getText(), 'k = "g7cmed4g9orp"'));
  });

  it('shows in its picker what will be written into a .mece file', async () => {
    await openAt('CafLX thLX', [0, 2], 'a.mece');
    await quickInputOf(start);
    const picker = (await quickInputOf(() => run('_mece.chooseEditProfile'))).input;
    assert.equal(picker.items.find(({ label }) => label === 'lowercase').detail, 'eWafLX');
    await (await quickInputOf(() => run('workbench.action.closeQuickOpen'))).escape();
  });

  it('asks before a profile that keeps a space writes into a URL', async () => {
    const { document } = await openAt('"https://x.org/cafLX"', [0, 17]);
    const command = run('mece.editDecoded', { text: 'a b', profile: 'default' });
    (await dialog(/"default" profile does not encode a space, which a URL/)).press('Use Anyway');
    await command;
    assert.equal(document.getText(), '"https://x.org/a b"');
  });

  it('goes back to the box, with what was typed, if that question is cancelled', async () => {
    const { document } = await openAt('"https://x.org/cafLX"', [0, 17]);
    const first = await quickInputOf(() => run('mece.editDecoded', { profile: 'default' }));
    first.input.value = 'a b';
    await settle();
    await settle();
    await run('workbench.action.acceptSelectedQuickOpenItem');
    const question = await dialog(/a URL cannot contain/);
    const second = await quickInputOf(async () => question.dismiss());
    assert.equal(second.input.value, 'a b');
    await second.escape();
    assert.equal(document.getText(), '"https://x.org/cafLX"');
  });

  it('names what it will write into a .mece file', async () => {
    await configure('mece.profiles', { dots: { extends: 'text', escape: '.' } });
    const { document } = await openAt('crLWme, thLXaV', [0, 2], 'a.mece');
    const guessed = await quickInputOf(start);
    assert.equal(guessed.input.title, 'Edit Decoded with the "dots" profile (guessed)');
    await guessed.escape();
    const chosen = await quickInputOf(() => run('mece.editDecoded', { profile: 'lowercase' }));
    assert.equal(
      chosen.input.title,
      `Edit Decoded with the "lowercase" profile, in this text's case-sensitive scheme`,
    );
    await chosen.escape();
    await run('mece.editDecoded', { text: 'a.pdf,' });
    assert.equal(document.getText(), 'aaVpdf, thLXaV');
  });

  it('says so if no profile matches', async () => {
    const { document } = await openAt('"crLWme-brPVlLXeaVpdf"', [0, 1, 0, 21]);
    await run('mece.editDecoded', { text: 'é-a.b' });
    assert.equal(document.getText(), '"LX-aaVb"');
    await notification(/No profile matches/);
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
    await notification(/Only one string can be edited/);
  });

  it('writes nothing that could not be read back, and says why', async () => {
    const editor = await openAt('QQQXabLX', [0, 5], 'a.mece');
    await run('mece.editDecoded', { text: '€' });
    await notification(/encoded as bytes, and U\+20AC is not a byte/);
    await select(editor, [0, 4, 0, 7]);
    await run('mece.editDecoded', { text: 'a' });
    await notification(/inside a sequence/);
    assert.isFalse(editor.document.isDirty);
  });

  it('shows line ends as placeholders, which the box would drop', async () => {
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
    await notification(/cannot be edited, because "y-TV" on line 1 is not valid MECE/);
    assert.equal(editor.document.getText(), 'acafLX my-TV');
  });
});
