// A command does what it was told, and a warning offers the result that may have been meant.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import { quickInputOf } from '../../support/quick-input.mjs';
import { hoverAt } from '../../support/features.mjs';
import { insert, openMarked, run } from '../../support/workbench.mjs';

const { raw } = String;

const AS_VALUE = [/converted literally/, 'Handle Quotes and Escapes'];
const TWICE = [/encoded twice/, 'Encode Its Plain Text'];
const BOTH = [/converted literally.*encoded twice/, 'Encode Its Plain Text'];
const LINE_END = [/line end was converted too/, 'Leave Out the Line End'];
const PART = [/Only part of the value.*: 508W, 8X\.$/, 'Decode All of the Value'];
const ORDINARY = [/1 word that looks like ordinary text: maxWidth/, 'Decode Only the Strings'];

describe('a warning offers another result', () => {
  const url = { profile: 'url' };
  for (const [name, before, [command, argument], exact, [warning, button], offered] of [
    ['a.json', '["«say7W7Yhi7Y»"]', ['decode'], '["say "hi""]', AS_VALUE, raw`["say \"hi\""]`],
    ['a.yml', 'a: «Alien cX»', ['decode'], 'a: Alien :', AS_VALUE, 'a: "Alien :"'],
    ['a.csv', 'a,b\n1,▸', ['pasteDecoded'], 'a,b\n1,Doe, Jane', AS_VALUE, 'a,b\n1,"Doe, Jane"'],
    ['a.json', raw`"«a\nb»"`, ['encode'], '"ajWnb"', AS_VALUE, '"a2Zb"'],
    ['a.csv', 'a,b\n1,«"é, b"»', ['encode'], 'a,b\n1,7YLX9Y b7Y', AS_VALUE, 'a,b\n1,"LX9Y b"'],
    [
      'a.py',
      '"crL▸Wme brPVlLXe"',
      ['encode', url],
      '"crLiWme7WbrPiVlLiXe"',
      TWICE,
      '"crLWme7WbrPVlLXe"',
    ],
    ['a.py', '"/g9af▸abx5"', ['encode', { profile: 'text' }], '"/g9afabx5"', TWICE, '"/CafLX"'],
    ['a.py', 'f(max▸Width)', ['decode'], 'f(ma¢idth)', ORDINARY, 'f(maxWidth)'],
    ['a.md', '«café\n»b', ['encode'], 'cafLX2Zb', LINE_END, 'cafLX\nb'],
    [
      'a.json',
      '[«"fkSYjPTW é"»]',
      ['encode', url],
      '[7YfkSiYjPTiW7WLX7Y]',
      BOTH,
      '["fkSYjPTW7WLX"]',
    ],
    [
      'a.json',
      '"508W off▸cX shoes 8X bags"',
      ['decode'],
      '"508W off: shoes 8X bags"',
      PART,
      '"50% off: shoes & bags"',
    ],
  ]) {
    it(`after ${command} on ${JSON.stringify(before)} in ${name}`, async () => {
      await vscode.env.clipboard.writeText('Doe9Y Jane');
      const { document } = await openMarked(before, name);
      await run(`mece.${command}`, argument);
      assert.equal(document.getText(), exact);
      await (await notification(warning)).press(button);
      await until(() => assert.equal(document.getText(), offered));
      assertSilent();
    });
  }

  it('after edits elsewhere in the file', async () => {
    const editor = await openMarked('k,n\n«"fkSYjPTW é"»,1', 'a.csv');
    await run('mece.encode', url);
    await insert(editor, 0, 0, 'more');
    await insert(editor, 9, 0, '\n');
    await (await notification(TWICE[0])).press(TWICE[1]);
    await until(() => assert.equal(editor.document.getText(), 'morek,n\n"fkSYjPTW7WLX",1\n'));
  });

  it('and undo never brings back the result that was rejected @host', async () => {
    const editor = await openMarked('a\n«café\n»b', 'a.md');
    const { document } = editor;
    await insert(editor, 0, 0, 'typed ');
    await run('mece.encode');
    await (await notification(LINE_END[0])).press(LINE_END[1]);
    await until(() => assert.equal(document.getText(), 'typed a\ncafLX\nb'));
    await run('undo');
    assert.equal(document.getText(), 'typed a\ncafé\nb');
    await run('undo');
    assert.equal(document.getText(), 'a\ncafé\nb');
  });

  it('but not once the result itself has been edited', async () => {
    const editor = await openMarked('«café\n»', 'a.md');
    await run('mece.encode');
    await insert(editor, 0, 1, '-');
    await (await notification(LINE_END[0])).press(LINE_END[1]);
    await notification(/changed in the meantime/);
    assert.equal(editor.document.getText(), 'c-afLX2Z');
  });

  it('for the clipboard and for Edit Decoded too', async () => {
    await openMarked('"508W off▸cX shoes 8X bags"', 'a.json');
    await run('mece.copyDecoded');
    await (await notification(PART[0])).press(PART[1]);
    await until(async () =>
      assert.equal(await vscode.env.clipboard.readText(), '50% off: shoes & bags'),
    );

    await (await quickInputOf(() => run('mece.editDecoded'))).escape();
    const warning = await notification(PART[0]);
    const { input } = await quickInputOf(() => warning.press('Edit All of the Value'));
    assert.equal(input.value, '50% off: shoes & bags');
  });

  for (const [name, before, command] of [
    ['a.json', '["«cafLX»"]', 'decode'],
    ['a.json', '«["é", "a\\nb"]»', 'encode'],
    ['a.txt', '"«say7W7Yhi7Y»"', 'decode'],
    ['a.py', '"max▸Width é"', 'encode'],
  ]) {
    it(`but not after ${command} on ${JSON.stringify(before)} in ${name}`, async () => {
      const { document } = await openMarked(before, name);
      await run(`mece.${command}`);
      assert.isTrue(document.isDirty);
      assertSilent();
    });
  }
});

describe('the hover and the commands agree', () => {
  it('on a value of which only a part is recognised', async () => {
    const { document } = await openMarked('"fkSY▸jPTW/thLX"', 'a.json');
    const { text } = await hoverAt(document, 0, 4);
    assert.include(text, '`中文/thé`');
    const { input, escape } = await quickInputOf(() => run('mece.editDecoded'));
    assert.equal(input.value, '中文/thé');
    await escape();
    await run(
      '_mece.decodeWord',
      ...JSON.parse(decodeURIComponent(/decodeWord\?(\S+)/.exec(text)[1])),
    );
    assert.equal(document.getText(), '"中文/thé"');
  });

  it('on a selection that is nothing but sequences of the other scheme', async () => {
    const { document } = await openMarked('"«e8g5»"', 'a.py');
    assert.include((await hoverAt(document, 0, 2)).text, '`.?`');
    await run('mece.decode');
    assert.equal(document.getText(), '".?"');
  });
});

describe('Refactor…', () => {
  it('offers Encode on a value that needs it, and Quick Fix does not', async () => {
    const { document } = await openMarked('▸f("café", "plain", "cafLX", é)', 'a.py');
    async function findEncode(character, kind) {
      const range = new vscode.Range(0, character, 0, character);
      const actions = await run('vscode.executeCodeActionProvider', document.uri, range, kind);
      return actions.find(({ title }) => title === 'Encode as MECE')?.command;
    }
    for (const character of [13, 22, 29])
      assert.isUndefined(await findEncode(character, 'refactor'));
    assert.isUndefined(await findEncode(4));
    const { command, arguments: link } = await findEncode(4, 'refactor');
    await run(command, ...link);
    assert.equal(document.getText(), 'f("cafLX", "plain", "cafLX", é)');
  });
});
