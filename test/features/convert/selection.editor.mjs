import { assert } from 'chai';
import * as vscode from 'vscode';
import * as library from '../../../src/codec/index.ts';
import { beside, textOf } from '../../support/disk.mjs';
import { assertSilent, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  createFile,
  open,
  openCell,
  run,
  select,
  selectionsOf,
  settle,
} from '../../support/workbench.mjs';

describe('the extension @host', () => {
  it('runs in the host under test, and returns the codec', async () => {
    const extension = vscode.extensions.getExtension('mece.mece');
    const codec = await extension.activate();
    assert.equal(codec.encode('café?'), 'cafLXdX');
    assert.equal(codec.decode('cafLXdX'), 'café?');
    assert.equal(typeof globalThis.process === 'undefined', globalThis.MECE_HOST === 'web');
  });

  it('returns every export of the library, and throws the errors that it exports', async () => {
    const codec = await vscode.extensions.getExtension('mece.mece').activate();
    assert.sameMembers(Object.keys(codec), Object.keys(library));
    for (const name of Object.keys(library))
      assert.equal(typeof codec[name], typeof library[name], name);
    assert.throws(() => codec.encode('a', 'no such profile'), codec.ProfileError);
  });
});

describe('Encode and Decode', () => {
  it('convert every selection, in any order, and keep the results selected @host', async () => {
    const editor = await open('é1 ? x\nü\nend!');
    await select(editor, [2, 3, 2, 4], [0, 2, 0, 0], [0, 5, 1, 1], [0, 3, 0, 4]);
    await run('mece.encode');
    assert.equal(editor.document.getText(), 'LX1 dX x2ZPW\nend7X');
    assert.deepEqual(await selectionsOf(editor), [
      [1, 3, 1, 5],
      [0, 3, 0, 0],
      [0, 7, 0, 12],
      [0, 4, 0, 6],
    ]);

    await run('mece.decode');
    assert.equal(editor.document.getText(), 'é1 ? x\nü\nend!');
    assert.deepEqual(await selectionsOf(editor), [
      [2, 3, 2, 4],
      [0, 2, 0, 0],
      [0, 5, 1, 1],
      [0, 3, 0, 4],
    ]);
    assertSilent();
  });

  it('take the selection as it is when they are called @host', async () => {
    const editor = await open('é ü');
    await select(editor, [0, 0, 0, 1]);
    const command = run('mece.encode');
    editor.selection = new vscode.Selection(0, 2, 0, 3);
    await command;
    assert.equal(editor.document.getText(), 'LX ü');
  });

  it('are one undo each', async () => {
    const editor = await open('é ü');
    await select(editor, [0, 0, 0, 1], [0, 2, 0, 3]);
    await run('mece.encode');
    await run('mece.decode');
    await run('undo');
    assert.equal(editor.document.getText(), 'LX PW');
    await run('undo');
    assert.equal(editor.document.getText(), 'é ü');
  });

  it('do not move the view', async () => {
    const editor = await open('é\n'.repeat(600));
    await select(editor, [599, 0, 599, 1], [0, 0, 0, 1]);
    editor.revealRange(new vscode.Range(300, 0, 300, 0), vscode.TextEditorRevealType.AtTop);
    await until(() => assert.closeTo(editor.visibleRanges[0].start.line, 300, 10));
    const top = editor.visibleRanges[0].start.line;
    await run('mece.encode');
    await settle();
    assert.equal(editor.document.lineAt(599).text, 'LX');
    assert.equal(editor.visibleRanges[0].start.line, top);
  });

  it('take the run of non-space text at each cursor, once', async () => {
    const editor = await open('a café? b!  c!');
    await select(editor, [0, 3], [0, 7], [0, 11], [0, 8]);
    await run('mece.encode');
    assert.equal(editor.document.getText(), 'a cafLXdX b7X  c!');
    assert.deepEqual(await selectionsOf(editor), [
      [0, 2, 0, 9],
      [0, 10, 0, 13],
    ]);
  });

  it('say how many cursors had nothing to convert, and on which line', async () => {
    const editor = await open('cafLX  plain  MPWller7WS.A.', 'a.log');
    await select(editor, [0, 2], [0, 6], [0, 9], [0, 27]);
    await run('mece.decode');
    assert.equal(editor.document.getText(), 'café  plain  Müller S.A.');
    await notification(/^2 of 4 cursors had nothing to convert, on line 1\.$/);
  });

  it('form no sequence with the MECE before the selection', async () => {
    const editor = await open('dataView é', 'a.mece');
    await select(editor, [0, 4, 0, 10]);
    await run('mece.encode');
    assert.equal(library.decode(editor.document.getText()), 'dataView é');
  });

  it('leave the tag of a soft break before the cursor alone', async () => {
    const editor = await open('QQQVa=\nUYthé', 'a.mece');
    await select(editor, [1, 3]);
    await run('mece.encode');
    assert.equal(editor.document.getText(), 'QQQVa=\nUYthLX');
  });

  it('take a run longer than VS Code looks for words', async () => {
    const editor = await open(`${'é'.repeat(3000)} é`);
    await select(editor, [0, 1500]);
    await run('mece.encode');
    assert.equal(editor.document.getText(), `${'LX'.repeat(3000)} é`);
  });

  it('prefer a selection to a cursor in the same run', async () => {
    const editor = await open('éüé');
    await select(editor, [0, 0], [0, 1, 0, 2]);
    await run('mece.encode');
    assert.equal(editor.document.getText(), 'éPWé');
  });

  const TEXTS = {
    LF: 'a \nb\n',
    CRLF: 'a \r\nb\r\n',
    emoji: '💛 👩‍👩‍👧',
    'right-to-left': 'שלום \u202bمرحبا\u202c',
  };
  for (const [name, sample] of Object.entries(TEXTS)) {
    it(`round-trip ${name} text @host`, async () => {
      const text = `${'?'.repeat(50)}${sample}`;
      const editor = await open(text);
      for (const profile of ['default', 'email', 'lowercase']) {
        await run('mece.encode', { profile });
        assert.notEqual(editor.document.getText(), text);
        await run('mece.decode', { profile });
        assert.equal(editor.document.getText(), text);
      }
    });
  }

  it("wrap with the document's line end @host", async () => {
    const editor = await open('abcdefghijklmnop\r\n');
    await select(editor, [0, 0]);
    await run('mece.encode', { profile: { wrap: 12 } });
    assert.equal(editor.document.getText(), 'abcdefghijk\r\nUZlmnop\r\n');
    assertSilent();
  });

  it('round-trip a notebook cell @host', async () => {
    const editor = await openCell('é = 1\nü');
    await select(editor, [0, 0, 1, 1]);
    await run('mece.encode');
    assert.equal(editor.document.getText(), 'LX dV 12ZPW');
    await run('mece.decode');
    assert.equal(editor.document.getText(), 'é = 1\nü');
  });

  it('ignore the URI that a menu passes', async () => {
    const editor = await open('é');
    await run('mece.encode', editor.document.uri);
    assert.equal(editor.document.getText(), 'LX');
  });
});

describe('the profile', () => {
  async function encoded(...file) {
    const editor = await open('a.b c', ...file);
    await run('mece.encode');
    return editor.document.getText();
  }

  it('follows the settings with no restart', async () => {
    assert.equal(await encoded(), 'aaVb c');
    await configure('mece.profiles', { mine: { keep: '.', escape: 'c' } });
    await configure('mece.profile', 'mine');
    assert.equal(await encoded(), 'a.b kY');
  });

  it('can differ by language and by folder @host', async () => {
    await configure('mece.profile', 'url', { languageId: 'python' });
    await configure('mece.profile', 'lowercase', vscode.workspace.workspaceFolders[1].uri);
    assert.equal(await encoded('a.py'), 'a.b7Wc');
    assert.equal(await encoded('a.md', 1), 'ae8bd4c');
    assert.equal(await encoded('a.md'), 'aaVb c');
  });

  it("gives way to a signature, the selection's or the document's", async () => {
    const editor = await open('00z0abx5 abx5 QQQVLX');
    await select(editor, [0, 9], [0, 14]);
    await run('mece.decode');
    assert.equal(editor.document.getText(), '00z0abx5 é é');
    await run('mece.encode');
    assert.equal(editor.document.getText(), '00z0abx5 abx5 abx5');
  });

  it('is not needed to decode signed text, so a bad one does not stop that', async () => {
    await configure('mece.profile', 'gone');
    const { document } = await open('QQQVcafLX');
    await run('mece.decode');
    assert.equal(document.getText(), 'café');
    await vscode.env.clipboard.writeText('QQQVthLX');
    await run('mece.pasteDecoded');
    assert.equal(document.getText(), 'thé');
    const file = await createFile('a.txt.mece', 'QQQVLXtLX');
    await run('mece.decodeFile', file);
    assert.equal(await textOf(beside(file, 'a.txt')), 'été');
    assertSilent();
  });

  it('changes nothing if it is bad, and offers the setting', async () => {
    await configure('mece.profiles', { mine: { keep: 'z-a' } });
    await configure('mece.profile', 'mine');
    assert.equal(await encoded(), 'a.b c');
    await (await notification(/"mine": "keep" has the reversed range/)).press('Open Setting');
    await until(() =>
      assert.equal(vscode.window.tabGroups.activeTabGroup.activeTab.label, 'Settings'),
    );
  });
});
