import { assert } from 'chai';
import * as vscode from 'vscode';
import { beside, namesBeside, posix, renameInEditor, textOf, write } from '../../support/disk.mjs';
import { memoryFiles } from '../../support/memory-files.mjs';
import { assertSilent, dialog, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  createFile,
  disposeAfterTest,
  insert,
  open,
  run,
} from '../../support/workbench.mjs';

const { fs } = vscode.workspace;
const activeTab = () => vscode.window.tabGroups.activeTabGroup.activeTab;

async function openView(source) {
  await run('mece.openDecoded', source);
  const editor = vscode.window.activeTextEditor;
  assert.equal(editor.document.uri.scheme, 'mece-decoded');
  return editor;
}

async function viewOf(content, name = 'a.txt.mece') {
  const source = await createFile(name, content);
  const editor = await openView(source);
  return { source, editor, document: editor.document };
}

describe('Open Decoded @host', () => {
  it('opens an ordinary file of its own language, and saves into the source', async () => {
    const { source, editor, document } = await viewOf(
      'QQQVObQZYear3X2Z=\nUYcafLX',
      'Notes #1.md.MECE',
    );
    assert.deepEqual([document.getText(), document.languageId], ['Year\r\ncafé', 'markdown']);
    for (const [typed, start] of [
      ['plan', 'planiYear'],
      ['é', 'LXplaniYear'],
    ]) {
      await insert(editor, 0, 0, typed);
      assert.isTrue(await document.save());
      assert.equal(await textOf(source), `QQQVObQZ${start}3X2Z=\nUYcafLX`);
    }
    assert.deepEqual(await namesBeside(source), ['Notes #1.md.MECE']);
    assertSilent();
  });

  it('takes the active file, and changes no byte if nothing was edited', async () => {
    const { uri } = (await open('a3X2Zb2Zc3XkW00QY', 'a.mece')).document;
    const editor = await openView();
    await insert(editor, 0, 0, 'x');
    await editor.edit((builder) => builder.delete(new vscode.Range(0, 0, 0, 1)));
    assert.isTrue(await editor.document.save());
    assert.equal(await textOf(uri), 'a3X2Zb2Zc3XkW00QY');
  });

  it('is UTF-8 whatever the default encoding', async () => {
    await configure('files.encoding', 'windows1252');
    const { source, editor, document } = await viewOf('QQQVLX');
    await insert(editor, 0, 1, '中');
    await document.save();
    assert.equal(await textOf(source), 'QQQVLXfkSY');
  });

  for (const encoding of ['windows1252', 'utf16le', 'utf8bom']) {
    it(`is UTF-8 although its language is set to ${encoding}, however it is opened`, async () => {
      await configure('files.encoding', encoding, { languageId: 'markdown' });
      const { source, editor, document } = await viewOf('QQQVcafLX', 'a.md.mece');
      assert.equal(document.getText(), 'café');
      await insert(editor, 0, 4, '中');
      await document.save();
      assert.equal(await textOf(source), 'QQQVcafLXfkSY');

      await write(beside(source, 'b.md.mece'), 'QQQVthLX');
      await run('vscode.open', beside(document.uri, 'b.md'));
      await until(() => assert.equal(vscode.window.activeTextEditor.document.getText(), 'thé'));
    });
  }

  it('creates a new source for a new file, as Save As does', async () => {
    const { source, document } = await viewOf('QQQVLX');
    await write(beside(document.uri, 'b.txt'), 'thé');
    assert.equal(await textOf(beside(source, 'b.txt.mece')), 'QQQVthLX');
  });

  for (const name of ['a.md.mece', 'a.md']) {
    it(`can read the plain neighbours of ${name}, and never write them`, async () => {
      const { source, document } = await viewOf('QQQVLX', name);
      await write(beside(source, 'logo.svg'), 'maxWidth');
      const neighbour = beside(document.uri, 'logo.svg');
      assert.equal(await textOf(neighbour), 'maxWidth');
      assert.deepEqual(await namesBeside(document.uri), ['a.md', 'logo.svg']);
      const failure = await write(neighbour, 'other').then(undefined, (error) => error);
      assert.equal(failure.code, 'NoPermissions');
      assert.deepEqual(await namesBeside(source), [name, 'logo.svg']);
      assert.equal(await textOf(beside(source, 'logo.svg')), 'maxWidth');
    });
  }

  it('shows a picture in its viewer, from the preview too', async () => {
    for (const command of ['mece.openDecoded', 'mece.openPreview']) {
      await run(command, await createFile('logo.png.mece', 'QQQXsWPNG3X2Z0Z'));
      await until(() => {
        const { input } = vscode.window.tabGroups.all.at(-1).activeTab;
        assert.equal(input.viewType, 'imagePreview.previewEditor');
      });
    }
    assert.deepEqual(
      [...(await fs.readFile(activeTab().input.uri))],
      [0x89, 0x50, 0x4e, 0x47, 13, 10, 0],
    );
  });

  it('works in a virtual workspace, whose files have no timestamps', async () => {
    const { uri, contents } = memoryFiles({ '/a.mece': 'LX' });
    const editor = await openView(uri('/a.mece'));
    await insert(editor, 0, 1, '?');
    await editor.document.save();
    assert.deepEqual(contents(), { '/a.mece': 'LXdX' });
  });

  it('refuses what it cannot open, before reading it', async () => {
    const { uri, provider } = memoryFiles({ '/large.mece': { length: 101 * 2 ** 20 } });
    provider.readFile = () => assert.fail('read');
    await run('mece.openDecoded', uri('/large.mece'));
    await notification(/limit of 100 MiB.*Decode File/);
    await run('mece.openDecoded', await createFile('a.mece', 'QQQXfkSY'));
    await notification(/decoded view of .* cannot be opened.*U\+4E2D/);
    assert.isUndefined(activeTab());
  });
});

describe('a decoded view whose source changes @host', () => {
  it('reloads if it is clean: on disk, by Encode File Contents, and in its own tab', async () => {
    const { source, document } = await viewOf('QQQVLX');
    const shows = (text) => until(() => assert.equal(document.getText(), text));
    await write(source, 'QQQVLW');
    await shows('è');

    await write(beside(source, 'a.txt'), 'ü');
    const command = run('mece.encodeFile', beside(source, 'a.txt'));
    (await dialog(/already exists/)).press('Overwrite');
    await command;
    await shows('ü');

    const own = await vscode.window.showTextDocument(source, {
      viewColumn: vscode.ViewColumn.Beside,
    });
    await insert(own, 0, 4, 'a');
    await own.document.save();
    await shows('aü');
  });

  it('is told of a deletion only if the source is not found', async () => {
    const { uri, provider } = memoryFiles({ '/a.mece': 'LX' });
    const { document } = await openView(uri('/a.mece'));
    const watcher = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(beside(document.uri, ''), '*'),
    );
    disposeAfterTest(watcher);
    const events = [];
    watcher.onDidDelete(() => events.push('deleted'));
    watcher.onDidChange(() => events.push('changed'));

    const { stat } = provider;
    let failures = 0;
    const failWith = async (error) => {
      provider.stat = () => {
        failures++;
        throw error;
      };
      provider.fire(uri('/a.mece'));
    };
    await failWith(vscode.FileSystemError.Unavailable());
    await until(() => assert.isAbove(failures, 0));
    provider.stat = stat;
    provider.fire(uri('/a.mece'));
    await until(() => assert.isNotEmpty(events));
    assert.notInclude(events, 'deleted');
    await failWith(vscode.FileSystemError.FileNotFound());
    await until(() => assert.include(events, 'deleted'));
  });

  it('does not turn into the plain file of the same name', async () => {
    const { source, document } = await viewOf('QQQVLX');
    await write(beside(source, 'a.txt'), 'plain');
    await fs.delete(source);
    const failure = await fs.readFile(document.uri).then(undefined, (error) => error);
    assert.equal(failure.code, 'FileNotFound');
  });

  it('reports a conflict if it is dirty, though the size is the same', async () => {
    const { source, editor, document } = await viewOf('QQQVLX');
    await insert(editor, 0, 0, 'mine ');
    await write(source, 'QQQVLW');
    assert.isFalse(await document.save());
    assert.isFalse(await document.save());
    assert.deepEqual([await textOf(source), document.getText()], ['QQQVLW', 'mine é']);
  });

  it('is not saved over unsaved edits of the source', async () => {
    const own = await open('QQQVLX', 'a.mece');
    await insert(own, 0, 4, 'theirs');
    const editor = await openView();
    await notification(/without its unsaved edits/);
    await insert(editor, 0, 0, 'mine');
    assert.isFalse(await editor.document.save());
    assert.deepEqual(
      [await textOf(own.document.uri), own.document.getText()],
      ['QQQVLX', 'QQQVtheirsLX'],
    );
  });

  it('follows a rename with its edits, and then takes the new name', async () => {
    const { source, editor, document } = await viewOf('QQQVLX');
    await insert(editor, 0, 0, 'a');
    await renameInEditor(source, beside(source, 'b.md.mece'));
    assert.isTrue(await document.save());
    assert.deepEqual(await namesBeside(source), ['b.md.mece']);
    assert.equal(await textOf(beside(source, 'b.md.mece')), 'QQQVaLX');
    await until(() =>
      assert.deepEqual(
        activeTab().group.tabs.map(({ label }) => label),
        ['b.md (decoded)'],
      ),
    );
  });

  it('keeps its text if the source is deleted, and creates that again only when asked', async () => {
    const { source, editor, document } = await viewOf('00z0abx5');
    const mode = posix?.statSync(source.fsPath).mode;
    await fs.delete(beside(source, ''), { recursive: true });
    await insert(editor, 0, 0, 'a');
    assert.isFalse(await document.save());
    assert.equal(document.getText(), 'aé');
    assert.equal(
      await fs.stat(beside(source, '')).then(
        () => 'there',
        ({ code }) => code,
      ),
      'FileNotFound',
    );

    const offer = await notification(/was deleted or moved/);
    // VS Code's own report of the failed save is shown on top.
    await run('notifications.focusToasts');
    await run('notifications.focusFirstToast');
    await offer.press('Create It Again');
    await until(async () => assert.equal(await textOf(source), '00z0aabx5'));
    assert.equal(posix?.statSync(source.fsPath).mode, mode);
  });
});

describe('a decoded view is read-only, and says why, @host', () => {
  async function assertReadOnly(source, why) {
    const before = await textOf(source);
    const editor = await openView(source);
    await notification(why);
    await run('type', { text: 'a' });
    assert.isFalse(editor.document.isDirty);
    const failure = await write(editor.document.uri, 'a').then(undefined, (error) => error);
    assert.equal(failure.code, 'NoPermissions');
    assert.equal(await textOf(source), before);
  }

  for (const [content, why] of [
    ['my TV', /1 invalid sequence/],
    ['GuRX', /half of a surrogate pair/],
  ]) {
    it(`if the source contains ${content}`, async () =>
      assertReadOnly(await createFile('a.mece', content), why));
  }

  it('if files.readonlyInclude covers the source, unless readonlyExclude does too', async () => {
    await configure('files.readonlyInclude', { '**/*.mece': true });
    await configure('files.readonlyExclude', { '**/b.mece': true });
    await assertReadOnly(await createFile('a.mece', 'LX'), /a\.mece is read-only/);
    const { editor, document } = await viewOf('LX', 'b.mece');
    await insert(editor, 0, 0, 'a');
    assert.isTrue(await document.save());
  });

  if (posix)
    it('if the source is read-only', async () => {
      const source = await createFile('a.mece', 'LX');
      posix.chmodSync(source.fsPath, 0o444);
      await assertReadOnly(source, /a\.mece is read-only/);
    });
});

describe('an unsigned file', () => {
  it('is read in the scheme of its hover, by its view and by Decode File Contents', async () => {
    const { source, document } = await viewOf('g9afabx5d4j2abz4rich');
    assert.equal(document.getText(), 'Café Zürich');
    await run('mece.decodeFile', source);
    assert.equal(await textOf(beside(source, 'a.txt')), 'Café Zürich');
  });

  it('follows a change of profile in its view, unless that has unsaved edits @host', async () => {
    const edited = await viewOf('cafLX abx5');
    await insert(edited.editor, 0, 0, 'é');
    const { document } = await viewOf('cafLX abx5');
    await configure('mece.profile', 'lowercase');
    await until(() => assert.equal(document.getText(), 'cafLX é'));
    assert.isTrue(await edited.document.save());
    await run('mece.decodeFile', edited.source);
    assert.equal(await textOf(beside(edited.source, 'a.txt')), 'écafé abx5');
  });
});

describe('with a view active', () => {
  it('Decode File Contents acts on its source, after asking about its unsaved edits', async () => {
    const { source, editor } = await viewOf('QQQVLX');
    await insert(editor, 0, 0, 'th');
    await run('mece.encodeFile');
    await notification(/shows a\.txt\.mece decoded/);
    const command = run('mece.decodeFile');
    (await dialog(/decoded view of a\.txt\.mece has unsaved edits/)).press('Save First');
    await command;
    assert.deepEqual(await namesBeside(source), ['a.txt', 'a.txt.mece']);
    assert.equal(await textOf(beside(source, 'a.txt')), 'thé');
    assertSilent();
  });
});
