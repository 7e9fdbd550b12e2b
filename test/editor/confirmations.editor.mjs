import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertSilent, dialog, notification } from '../support/notifications.mjs';
import { until } from '../support/until.mjs';
import {
  configure,
  createFile,
  editCell,
  insert,
  open,
  openCell,
  openReadOnly,
  run,
  select,
  show,
  watchProgress,
} from '../support/workbench.mjs';

describe('a conversion that cannot be made says why', () => {
  it('with no editor', async () => {
    await run('mece.encode');
    await notification(/no text editor/);
  });

  it('with no text at the cursor', async () => {
    await select(await open('a  b'), [0, 2]);
    await run('mece.decode');
    await notification(/nothing to convert/);
  });

  it('with text that would not change', async () => {
    const { document } = await open('plain');
    await run('mece.encode');
    await notification(/nothing to encode/);
    await run('mece.decode');
    await notification(/nothing to decode/);
    assert.isFalse(document.isDirty);
  });

  it('in a document that cannot be edited @host', async () => {
    const { document } = await openReadOnly('é');
    await run('mece.encode');
    await notification(/read-only/);
    assert.equal(document.getText(), 'é');
  });

  it('in a file that was made read-only @host', async () => {
    const { document } = await open('my TV');
    await run('workbench.action.files.setActiveEditorReadonlyInSession');
    await run('mece.decode');
    await notification(/read-only/);
    assertSilent();
    assert.equal(document.getText(), 'my TV');
  });

  it('in a document too large for extensions to see @slow', async () => {
    const uri = await createFile('large.log', `${'a'.repeat(1023)}\n`.repeat(51 * 1024));
    await vscode.workspace.getConfiguration().update('workbench.editorLargeFileConfirmation', 100);
    await run('vscode.open', uri);
    await run('mece.encode');
    await notification(/too large.*Encode File Contents/);
  });

  it('when the result would be too large @slow', async () => {
    const { document } = await open(`${'中'.repeat(1023)}\n`.repeat(13 * 1024), 'large.log');
    await run('mece.encode');
    await notification(/52 million.*Encode File Contents/);
    assert.isFalse(document.isDirty);
  });

  it('with a name that cannot become a link', async () => {
    await open('é');
    await run('mece.encode', { profile: '[a](command:b)\u202e' });
    const { message } = await notification(/no profile has this name/);
    assert.include(message, '"[a]\u200b(command:b)⟨U+202E⟩"');
  });
});

describe('discarded sequences', () => {
  it('are counted, and Undo brings them back from another tab @host', async () => {
    const { document } = await open('QQQVmy TV, a CSV');
    await run('mece.decode');
    assert.equal(document.getText(), 'm, a');
    const other = await open('other');
    await insert(other, 0, 0, 'an');
    await (await notification(/discarded 2 invalid sequences/)).press('Undo');
    await until(() => assert.equal(document.getText(), 'QQQVmy TV, a CSV'));
    assert.equal(other.document.getText(), 'another');
  });

  it('are told apart from the signature of a joined file', async () => {
    const editor = await open('QQQXa\nQQQXbQQQVc');
    await select(editor, [1, 4, 1, 10]);
    await run('mece.decode');
    assert.equal((await notification(/discarded 1 misplaced signature/)).severity, 'Error');
  });

  it('come back in a notebook cell too', async () => {
    const editor = await openCell('aCSV!QV');
    const { document } = editor;
    await select(editor, [0, 0, 0, 7]);
    await run('mece.decode');
    await (await notification(/discarded 1 invalid sequence\./)).press('Undo');
    await until(() => assert.equal(document.getText(), 'aCSV!QV'));
  });

  it('do not let Undo take back a later edit', async () => {
    const editor = await open('my TV');
    await run('mece.decode');
    await insert(editor, 0, 1, 'ore');
    await (await notification(/discarded 1/)).press('Undo');
    await notification(/changed in the meantime/);
    assert.equal(editor.document.getText(), 'more');
  });
});

describe('a result that the editor would damage', () => {
  const CASES = {
    'a lone CR': 'a3Xb',
    'mixed line ends': 'a3X2Zb2Z',
    'a NUL': 'a0Z',
    'a lone surrogate': 'aGuRX',
    'U+2028': '6hRX',
    'a leading U+FEFF': 'ObQZa',
  };
  for (const [cause, encoded] of Object.entries(CASES)) {
    it(`waits for an answer, with ${cause}`, async () => {
      const { document } = await open(encoded);
      const command = run('mece.decode');
      const question = await dialog(/Use it anyway/);
      assert.include(question.message, cause);
      await question.dismiss();
      await command;
      assert.equal(document.getText(), encoded);
      assertSilent();
    });
  }

  it("is asked about if the file's encoding lacks a character @host", async () => {
    const uri = await createFile('old.md', 'LX fkSY');
    const editor = await show(
      await vscode.workspace.openTextDocument(uri, { encoding: 'windows1252' }),
    );
    await select(editor, [0, 0]);
    await run('mece.decode');
    assertSilent();
    await select(editor, [0, 3]);
    const command = run('mece.decode');
    await (await dialog(/windows1252/)).dismiss();
    await command;
    assert.equal(editor.document.getText(), 'é fkSY');
  });

  it('is written once the user agrees, even from another tab', async () => {
    const { document } = await open('a0Zb');
    const command = run('mece.decode');
    const question = await dialog(/NUL/);
    await open('other');
    await question.press('Use Anyway');
    await command;
    assert.equal(document.getText(), 'a\0b');
  });

  it('is not written if the document changed meanwhile', async () => {
    const editor = await open('a0Zb');
    const command = run('mece.decode');
    const question = await dialog(/NUL/);
    await insert(editor, 0, 0, 'new ');
    await question.press('Use Anyway');
    await command;
    await notification(/changed in the meantime/);
    assert.equal(editor.document.getText(), 'new a0Zb');
  });
});

describe('line ends all of the other kind @host', () => {
  const CASES = [
    ['LF', 'a3X2Zb\n', 'a\nb\n'],
    ['CRLF', 'a2Zb\r\n', 'a\r\nb\r\n'],
  ];
  for (const [eol, before, after] of CASES) {
    it(`become ${eol}, with a mention`, async () => {
      const editor = await open(before);
      await select(editor, [0, 0]);
      await run('mece.decode');
      await notification(new RegExp(`converted to ${eol},`));
      assert.equal(editor.document.getText(), after);
      assert.equal(editor.document.getText(editor.selection), after.trimEnd());
    });
  }
});

describe('a large selection @slow', () => {
  it('is decoded with progress, and left as it is on Cancel', async () => {
    await vscode.workspace.getConfiguration().update('workbench.editorLargeFileConfirmation', 100);
    const { document } = await open(`${'y TV'.repeat(255)}\n`.repeat(45_000), 'large.log');
    const cancel = watchProgress();
    await Promise.all([run('mece.decode'), cancel()]);
    assert.isFalse(document.isDirty);
    assertSilent();
  });
});

describe('a notebook cell @host', () => {
  it("takes its folder's profile, and no encoding but its notebook's", async () => {
    const cells = [{ cell_type: 'code', source: ['中'], metadata: {}, outputs: [] }];
    const content = JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 2 });
    const uri = await createFile('a.ipynb', content, 1);
    await configure('mece.profile', 'lowercase', uri);
    await configure('files.encoding', 'windows1252');
    const { document } = await editCell(await vscode.workspace.openNotebookDocument(uri));
    await run('mece.encode');
    assert.equal(document.getText(), 'fxz5');
    await run('mece.decode');
    assert.equal(document.getText(), '中');
    assertSilent();
  });
});
