import { assert } from 'chai';
import * as vscode from 'vscode';
import { memoryFiles } from './support/memory-files.mjs';
import { assertSilent, notification } from './support/notifications.mjs';
import { until } from './support/until.mjs';
import { configure, createFile, insert, open, run } from './support/workbench.mjs';

const { fs } = vscode.workspace;
const beside = (uri, name) => vscode.Uri.joinPath(uri, '..', name);
const bytesOf = async (uri) => [...(await fs.readFile(uri))];
const textOf = async (uri) => new TextDecoder().decode(await fs.readFile(uri));
const namesBeside = async (uri) =>
  (await fs.readDirectory(beside(uri, ''))).map(([name]) => name).sort();

describe('Encode File and Decode File', () => {
  it('turn a.png into a.png.mece and back, byte for byte', async () => {
    const bytes = Uint8Array.from({ length: 100_000 }, (_, index) => index * 7 + (index >> 8));
    const source = await createFile('a.png', bytes);
    await run('mece.encodeFile', source);
    assert.match(await textOf(beside(source, 'a.png.mece')), /^QQQX.{60,72}\n/);
    await fs.delete(source);
    await run('mece.decodeFile', beside(source, 'a.png.mece'));
    assert.deepEqual(await bytesOf(source), [...bytes]);
    assert.deepEqual(await namesBeside(source), ['a.png', 'a.png.mece']);
    assertSilent();
  });

  it('take the active tab, and its profile', async () => {
    await configure('mece.profile', 'lowercase', { languageId: 'python' });
    const { document } = await open('é', 'a.py');
    await run('mece.encodeFile');
    assert.equal(await textOf(beside(document.uri, 'a.py.mece')), '00z0abx5');
  });

  it('survive the editor saving the result with CRLF', async () => {
    const text = '\ufeffmixed é\r\nline ends\n'.repeat(20);
    const source = await createFile('a.md', text);
    await run('mece.encodeFile', source, { profile: 'text' });
    await fs.delete(source);
    const editor = await vscode.window.showTextDocument(beside(source, 'a.md.mece'));
    await editor.edit((builder) => builder.setEndOfLine(vscode.EndOfLine.CRLF));
    await editor.document.save();
    assert.include(await textOf(editor.document.uri), '=\r\nUY');
    await run('mece.decodeFile');
    assert.deepEqual(await bytesOf(source), [...new TextEncoder().encode(text)]);
  });

  it('take several files, and go on past one that fails', async () => {
    const { uri, contents } = memoryFiles({ '/a.mece': 'QQQXfkSY', '/b.mece': 'LX my TV' });
    await run('mece.decodeFile', uri('/b.mece'), ['/a.mece', '/', '/no', '/b.mece'].map(uri));
    await notification(/a\.mece was not decoded.*U\+4E2D/);
    await notification(/is a folder/);
    await notification(/does not exist/);
    await notification(/Decoding b\.mece discarded 1 invalid sequence/);
    assert.deepEqual(contents(), { '/a.mece': 'QQQXfkSY', '/b.mece': 'LX my TV', '/b': 'é m' });
  });

  it('decode an unsigned file as bytes when asked', async () => {
    const source = await createFile('a.mece', 'LX');
    await run('mece.decodeFileAsBytes', source);
    assert.deepEqual(await bytesOf(beside(source, 'a')), [0xe9]);
  });

  it('warn of a final line end that another editor may have added', async () => {
    const source = await createFile('a.mece', 'QQQXLX\n');
    await run('mece.decodeFile', source);
    await notification(/a\.mece ends in a line end/);
    assert.deepEqual(await bytesOf(beside(source, 'a')), [0xe9, 0x0a]);
  });

  it('ask before overwriting', async () => {
    const source = await createFile('a', 'é');
    const target = beside(source, 'a.mece');
    await fs.writeFile(target, new TextEncoder().encode('old'));
    let command = run('mece.encodeFile', source);
    await (await notification(/a\.mece already exists/)).dismiss();
    await command;
    assert.equal(await textOf(target), 'old');
    command = run('mece.encodeFile', source);
    await (await notification(/a\.mece already exists/)).press('Overwrite');
    await command;
    assert.equal(await textOf(target), 'QQQVLX');
  });

  it('never overwrite a folder, or a file that appeared meanwhile', async () => {
    const source = await createFile('a.mece', 'LX');
    await fs.createDirectory(beside(source, 'a'));
    await run('mece.decodeFile', source);
    await notification(/folder named a is in the way/);

    const late = await createFile('b.mece', 'GuRX');
    const command = run('mece.decodeFile', late);
    const question = await notification(/lone surrogate/);
    await fs.writeFile(beside(late, 'b'), Uint8Array.of(1));
    await question.press('Use Anyway');
    await command;
    await notification(/b\.mece was not decoded.*exists/);
    assert.deepEqual(await bytesOf(beside(late, 'b')), [1]);
    assert.deepEqual(await namesBeside(late), ['b', 'b.mece']);
  });

  it('offer to save first', async () => {
    const editor = await open('é');
    await insert(editor, 0, 0, 'new ');
    const command = run('mece.encodeFile');
    await (await notification(/unsaved edits/)).press('Save First');
    await command;
    assert.equal(await textOf(beside(editor.document.uri, 'file.md.mece')), 'QQQVnew LX');
  });

  it('say why there is no file, or no profile', async () => {
    await run('mece.encodeFile');
    await notification(/no file to convert/);
    await run('workbench.action.files.newUntitledFile');
    await run('mece.encodeFile');
    await notification(/Save it first/);
    const source = await createFile('a', 'é');
    await run('mece.encodeFile', source, { profile: 'nope' });
    await notification(/no profile has this name/);
    assert.deepEqual(await namesBeside(source), ['a']);
  });

  it('refuse a file over the limit before reading it', async () => {
    const { uri, provider } = memoryFiles({ '/a': { length: 256 * 2 ** 20 + 1 } });
    provider.readFile = () => assert.fail('read');
    await run('mece.encodeFile', uri('/a'));
    await notification(/limit of 256 MiB/);
  });

  it('leave nothing behind when the disk fills up', async () => {
    const { uri, provider, contents } = memoryFiles({ '/a': 'é', '/a.mece': 'old' });
    const { writeFile } = provider;
    provider.writeFile = (target, bytes) => {
      writeFile(target, bytes.subarray(0, 2));
      throw new Error('No space left');
    };
    const command = run('mece.encodeFile', uri('/a'));
    await (await notification(/already exists/)).press('Overwrite');
    await command;
    await notification(/a was not encoded.*No space left/);
    assert.deepEqual(contents(), { '/a': 'é', '/a.mece': 'old' });
  });

  it('show progress on long work, and leave nothing behind when it is cancelled', async () => {
    const { uri, provider, contents } = memoryFiles({ '/a': 'é' });
    const { writeFile } = provider;
    const { withProgress } = vscode.window;
    let token;
    vscode.window.withProgress = (options, task) =>
      withProgress(options, (progress, given) => task(progress, (token = given)));
    provider.writeFile = async (...args) => {
      writeFile(...args);
      await until(async () => {
        await run('notification.acceptPrimaryAction');
        assert.isTrue(token?.isCancellationRequested);
      });
    };
    await run('mece.encodeFile', uri('/a'));
    vscode.window.withProgress = withProgress;
    assert.deepEqual(contents(), { '/a': 'é' });
    assertSilent();
  });
});
