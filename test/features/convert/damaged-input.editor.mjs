// Text that was read in the wrong encoding, and the clipboard, are looked at before they are encoded.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent, dialog, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import { open, openMarked, run, select } from '../../support/workbench.mjs';

const WRONG_ENCODING = /opened as UTF-8, but is in another encoding.*first on line 2/;
const LOST = /on line 1 contains "\ufffd" \(U\+FFFD\)/;
const toLatin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));

describe('a file that was opened in the wrong encoding', () => {
  const table = toLatin1('name,key\nMüller,a?\nMöller,crLWme7WbrPVlLXe');

  for (const [command, line, argument] of [
    ['encodeColumn', 1],
    ['encodeColumn', 1, { profile: 'url' }],
    ['encode', 1],
    ['decode', 2],
    ['decodeStrings', 2],
    ['editDecoded', 2, { text: 'thé' }],
  ]) {
    it(`raises a question before ${command} ${JSON.stringify(argument ?? {})} writes to it`, async () => {
      const editor = await open(table, 'a.csv');
      await select(editor, [line, 8]);
      const done = run(`mece.${command}`, argument);
      (await dialog(WRONG_ENCODING)).dismiss();
      await done;
      assert.isFalse(editor.document.isDirty);
    });
  }

  it('is asked about once, and its lost characters are still not encoded @host', async () => {
    const editor = await open(table, 'a.csv');
    await select(editor, [1, 0]);
    const done = run('mece.encodeColumn', { profile: 'url' });
    (await dialog(WRONG_ENCODING)).press('Edit Anyway');
    await done;
    await notification(/^Encoded 0 of 3 values.*U\+FFFD/);
    assert.isFalse(editor.document.isDirty);
    await select(editor, [1, 8]);
    await run('mece.encode');
    assert.equal(editor.document.lineAt(1).text, 'M\ufffdller,adX');
  });

  it('is not mistaken for a file that really contains U+FFFD', async () => {
    const { document } = await openMarked('["\ufffd", "▸é"]', 'a.json');
    await run('mece.encode');
    assert.equal(document.getText(), '["\ufffd", "LX"]');
    assertSilent();
  });
});

describe('U+FFFD is not encoded without a question', () => {
  for (const [command, marked, argument] of [
    ['encode', '"▸M\ufffdller"'],
    ['copyEncoded', '"▸M\ufffdller"'],
    ['pasteEncoded', '"▸"'],
    ['convertFrom', '"▸M%EF%BF%BDller"', { format: 'percent' }],
    ['editDecoded', '"▸crLWme7WbrPVlLXe"', { text: 'M\ufffdller' }],
  ]) {
    it(`by ${command}`, async () => {
      await vscode.env.clipboard.writeText('M\ufffdller');
      const { document } = await openMarked(marked, 'a.json');
      const done = run(`mece.${command}`, argument);
      (await dialog(LOST)).dismiss();
      await done;
      assert.isFalse(document.isDirty);
      assert.equal(await vscode.env.clipboard.readText(), 'M\ufffdller');
    });
  }
});

describe('Encode from Clipboard has the warnings of Encode', () => {
  for (const [clipboard, exact, warning, button, offered] of [
    ['café.pdf\n', 'cafLXaVpdf2Z', /line end/, 'Leave Out the Line End', 'cafLXaVpdf'],
    ['cafLXaVpdf', 'cafLiXaiVpdf', /encoded twice/, 'Encode Its Plain Text', 'cafLXaVpdf'],
    ['fkSYjPTW\r\n', 'fkSiYjPTiW3X2Z', /line end.*twice/, 'Encode Its Plain Text', 'fkSYjPTW'],
    ['caf%C3%A9', 'caf8WC38WA9', /percent-encoded/, 'Convert from Percent-Encoding', 'cafLX'],
  ]) {
    it(`for ${JSON.stringify(clipboard)}`, async () => {
      await vscode.env.clipboard.writeText(clipboard);
      const { document } = await openMarked('a ▸', 'a.txt');
      await run('mece.pasteEncoded');
      assert.equal(document.getText(), `a ${exact}`);
      await (await notification(warning)).press(button);
      await until(() => assert.equal(document.getText(), `a ${offered}`));
      assertSilent();
    });
  }

  it('but none for a line end that the profile keeps', async () => {
    await vscode.env.clipboard.writeText('café\n');
    const { document } = await openMarked('▸', 'a.txt');
    await run('mece.pasteEncoded', { profile: 'text' });
    assert.equal(document.getText(), 'cafLX\n');
    assertSilent();
  });
});

describe('Decode', () => {
  it('says that a selection cuts a sequence, and does not call that damage', async () => {
    const { document } = await openMarked('fk«SYjPTW»', 'a.md');
    await run('mece.decode');
    const warning = await notification(/^The selection starts or ends inside a sequence/);
    assert.notMatch(warning.message, /invalid/);
    await warning.press('Decode Whole Sequences');
    await until(() => assert.equal(document.getText(), '中文'));
  });

  it('asks before it makes two keys equal', async () => {
    const { document } = await openMarked('{"CrLW▸me7WbrPVlLXe":1,"Crème brûlée":2}', 'a.json');
    const done = run('mece.decode');
    (await dialog(/key on line 1 would become the same as another/)).dismiss();
    await done;
    assert.isFalse(document.isDirty);
  });
});
