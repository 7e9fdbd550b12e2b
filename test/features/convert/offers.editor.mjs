// A command does what it was told, and a warning offers the result that may have been meant.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import { openMarked, run } from '../../support/workbench.mjs';

const { raw } = String;

const AS_VALUE = [/exactly as it stood/, 'Convert as a Value'];
const TWICE = [/encoded twice/, 'Encode Its Plain Text'];
const UNCHANGED = [/is encoded already/, 'Encode Its Plain Text'];
const ORDINARY = [/1 word that looks ordinary: maxWidth/, 'Decode Only the Strings'];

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
    ['a.py', '"/g9af▸abx5"', ['encode', { profile: 'text' }], '"/g9afabx5"', UNCHANGED, '"/CafLX"'],
    ['a.py', 'f(max▸Width)', ['decode'], 'f(ma¢idth)', ORDINARY, 'f(maxWidth)'],
  ]) {
    it(`after ${command} on ${JSON.stringify(before)} in ${name}`, async () => {
      await vscode.env.clipboard.writeText('Doe9Y Jane');
      const { document } = await openMarked(before, name);
      await run(`mece.${command}`, argument);
      assert.equal(document.getText(), exact);
      await (await notification(warning)).press(button);
      await until(() => assert.equal(document.getText(), offered));
    });
  }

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
