// The commands in ordinary files, where MECE stands among other text.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent, dialog, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import { configure, open, run, select } from '../../support/workbench.mjs';

/** The bar in the text is the cursor. */
async function openAtBar(text, name = 'a.py') {
  const editor = await open(text.replace('|', ''), name);
  const { line, character } = editor.document.positionAt(text.indexOf('|'));
  await select(editor, [line, character]);
  return editor;
}

describe('at a bare cursor', () => {
  const CASES = [
    ['const k = "ca|fé";', ['mece.encode'], 'const k = "cafLX";'],
    ["l'é|té", ['mece.encode'], 'l8YLXtLX'],
    ['draw(maxWidth,"ca|fLX",posX)', ['mece.decode'], 'draw(maxWidth,"café",posX)'],
    ['k = "|cafLX au lait"', ['mece.decode'], 'k = "café au lait"'],
    ['k = "g9afabx5|"', ['mece.decode'], 'k = "Café"'],
    ['m[F|7Z,posX]', ['mece.decode'], 'm[F#,posX]'],
    ['t = "Y2F|mw6k="', ['mece.convertFrom', { format: 'base64' }], 't = "cafLX"'],
    ['f(maxWidth,g9af|abx5)', ['mece.convertTo', { format: 'percent' }], 'f(maxWidth,Caf%C3%A9)'],
    [
      '"https://x.org/f/ca|fLX"',
      ['mece.editDecoded', { text: 'a #2?' }],
      '"https://x.org/f/a7W7Z2dX"',
    ],
    ['k = "jane|e8doe"', ['mece.editDecoded', { text: 'Jo Doe' }], 'k = "h6od4h0oe"'],
  ];
  for (const [before, command, after] of CASES) {
    it(`${command[0]} turns ${before} into ${after}`, async () => {
      const { document } = await openAtBar(before);
      await run(...command);
      assert.equal(document.getText(), after);
      assertSilent();
    });
  }

  it('Copy Decoded takes the string alone', async () => {
    await openAtBar('get("/myView/LX|tLX?readyToView=1")');
    await run('mece.copyDecoded');
    assert.equal(await vscode.env.clipboard.readText(), 'été');
  });

  it('a result that would end its quotes is asked about first', async () => {
    for (const [before, cause, after] of [
      ['k = "the |7YcafLX7Y"', /the quote "/, 'k = "the "café""'],
      ["k = 'ca|fLX2ZthLX'", /a line end/, "k = 'café\nthé'"],
    ]) {
      const { document } = await openAtBar(`${before}\n`);
      let command = run('mece.decode');
      (await dialog(cause)).dismiss();
      await command;
      assert.isFalse(document.isDirty);
      command = run('mece.decode');
      (await dialog(cause)).press('Use Anyway');
      await command;
      assert.equal(document.getText(), `${after}\n`);
    }
  });
});

describe('Decode on a selection', () => {
  it('is exact, says that it changed ordinary words, and offers the strings alone', async () => {
    const { document } = await open('draw(maxWidth,"cafLX")', 'a.py');
    await run('mece.decode');
    assert.equal(document.getText(), 'draw(ma¢idth,"café")');
    await (
      await notification(/1 word that looks ordinary: maxWidth/)
    ).press('Decode Only the Strings');
    await until(() => assert.equal(document.getText(), 'draw(maxWidth,"café")'));
  });

  it('undoes Encode, whichever profile wrote the text', async () => {
    const { document } = await open('x.y', 'a.py');
    for (const profile of ['lowercase', 'alphanumeric', { scheme: 'case-sensitive-shifted' }]) {
      await run('mece.encode', { profile });
      await run('mece.decode');
      assert.equal(document.getText(), 'x.y');
    }
    assertSilent();
  });

  it('takes the other scheme if it is sure, but never against a profile argument', async () => {
    const { document } = await open('g9afabx5', 'a.py');
    await run('mece.decode', { profile: 'default' });
    await notification(/nothing to decode/);
    await run('mece.decode');
    assert.equal(document.getText(), 'Café');

    await configure('mece.profile', 'lowercase');
    const other = (await open('crLWme7W2', 'a.py')).document;
    await run('mece.decode');
    assert.equal(other.getText(), 'crème 2');
  });
});

describe('Decode Strings', () => {
  const row = (cell) => `2026-12-21T09:30:15Z,Reno,NV,maxWidth,${cell}\n`;
  const TABLE = ['cafLX', 'g9afabx5', 'reportaVpdf'].map(row).join('');

  it('decodes the strings of the whole document in one edit, and says how many @host', async () => {
    const { document } = await openAtBar(`|${TABLE}`, 'a.csv');
    await run('mece.decodeStrings');
    assert.equal(document.getText(), ['café', 'Café', 'report.pdf'].map(row).join(''));
    await notification(/^Decoded 3 strings\.$/);
    await run('undo');
    assert.equal(document.getText(), TABLE);
  });

  it('keeps to the selections, and to whole sequences', async () => {
    const editor = await open('a = "cafLX"\nb = "crLWme brPVlLXe"\nc = "LXtLX"', 'a.py');
    await select(editor, [1, 0, 1, 18], [2, 0, 2, 11]);
    await run('mece.decodeStrings');
    assert.equal(editor.document.getText(), 'a = "cafLX"\nb = "crème brûlLXe"\nc = "été"');
  });

  it('asks before it loses part of a damaged string', async () => {
    const { document } = await open('a = "cafLX"\nbad = "fkSYjP-TWfkSY"', 'a.py');
    const command = run('mece.decodeStrings');
    (await dialog(/lose part of 1 damaged string/)).press('Skip Damaged');
    await command;
    assert.equal(document.getText(), 'a = "café"\nbad = "fkSYjP-TWfkSY"');
  });

  it('decodes all of a document that is MECE throughout, and says when there is nothing', async () => {
    const { document } = await open('QQQVa2Z=\nUYmaxWidth', 'a.mece');
    await run('mece.decodeStrings');
    assert.equal(document.getText(), 'a\nma¢idth');
    await open('maxWidth', 'a.py');
    await run('mece.decodeStrings');
    await notification(/No encoded string was recognised/);
  });
});
