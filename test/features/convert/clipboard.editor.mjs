import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent, dialog, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  open,
  openReadOnly,
  run,
  select,
  selectionsOf,
} from '../../support/workbench.mjs';

const { clipboard } = vscode.env;

describe('copying', () => {
  it('works in a read-only editor', async () => {
    await openReadOnly('é cafLX');
    await run('mece.copyEncoded');
    assert.equal(await clipboard.readText(), 'LX cafLiX');
    await run('mece.copyDecoded');
    assert.equal(await clipboard.readText(), 'é café');
    assertSilent();
  });

  it('joins several selections in document order, and each cursor gets its own back @host', async () => {
    await select(await open('a2Zb LX\n'), [0, 5, 0, 7], [0, 0, 0, 4]);
    await run('mece.copyDecoded');
    assert.equal(await clipboard.readText(), 'a\nb\né');
    const editor = await open('1 2');
    await select(editor, [0, 1], [0, 3]);
    await run('mece.pasteEncoded');
    assert.equal(editor.document.getText(), '1a2Zb 2LX');
  });

  it('has the guards of Decode', async () => {
    await open('my TV');
    await run('mece.copyDecoded');
    await notification(/discarded 1/);
    await open('a0Zb');
    const command = run('mece.copyDecoded');
    await (await dialog(/NUL/)).dismiss();
    await command;
    assert.equal(await clipboard.readText(), 'm');
  });
});

describe('pasting', () => {
  async function pasted(command, text, cursors = 2) {
    await clipboard.writeText(text);
    const editor = await open('.\n.');
    await select(
      editor,
      ...[
        [1, 1],
        [0, 1],
      ].slice(0, cursors),
    );
    await run(command);
    return editor.document.getText();
  }

  it('replaces the selection, and leaves the cursor after it @host', async () => {
    await clipboard.writeText('é?');
    const editor = await open('old');
    await run('mece.pasteEncoded');
    assert.equal(editor.document.getText(), 'LXdX');
    assert.deepEqual(await selectionsOf(editor), [[0, 4, 0, 4]]);
    await select(editor, [0, 0, 0, 4]);
    await run('mece.pasteEncoded');
    assertSilent();
  });

  it('gives each cursor a line if the counts match, else all of the text', async () => {
    assert.equal(await pasted('mece.pasteEncoded', 'é\nü\n'), '.LX\n.PW');
    assert.equal(await pasted('mece.pasteEncoded', 'é'), '.LX\n.LX');
    assert.equal(await pasted('mece.pasteEncoded', 'é\n', 1), '.\n.LX2Z');
    assert.equal(await pasted('mece.pasteDecoded', '00z0abx5\nabx5'), '.é\n.é');
    await configure('editor.multiCursorPaste', 'full');
    assert.equal(await pasted('mece.pasteEncoded', 'é\nü'), '.LX2ZPW\n.LX2ZPW');
  });

  it('does not take a soft break for a line end', async () => {
    assert.equal(await pasted('mece.pasteDecoded', 'LX=\nUYPW'), '.éü\n.éü');
  });

  it('forms no sequence with its neighbours in a .mece file', async () => {
    await clipboard.writeText('Very a');
    const editor = await open('a.X', 'a.mece');
    await select(editor, [0, 1, 0, 2]);
    await run('mece.pasteEncoded');
    assert.equal(editor.document.getText(), 'aiVery kWX');
  });

  it('says when there is nothing to paste', async () => {
    assert.equal(await pasted('mece.pasteDecoded', ''), '.\n.');
    await notification(/clipboard contains no text/);
    assert.equal(await pasted('mece.pasteDecoded', 'QQQV'), '.\n.');
    await notification(/decodes to nothing/);
  });

  it('has the guards of Decode', async () => {
    assert.equal(await pasted('mece.pasteDecoded', 'my TV', 1), '.\n.m');
    const { document } = vscode.window.activeTextEditor;
    await (await notification(/discarded 1/)).press('Undo');
    await until(() => assert.equal(document.getText(), '.\n.'));

    const command = pasted('mece.pasteDecoded', 'a3Xb');
    await (await dialog(/lone CR/)).dismiss();
    assert.equal(await command, '.\n.');

    await openReadOnly('.');
    await run('mece.pasteEncoded');
    await notification(/read-only/);
  });
});
