import { assert } from 'chai';
import * as vscode from 'vscode';
import { memoryFiles } from '../../support/memory-files.mjs';
import { assertSilent, dialog, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  createFile,
  insert,
  open,
  run,
  watchProgress,
} from '../../support/workbench.mjs';
import { beside, bytesOf, namesBeside, posix, textOf, write } from '../../support/disk.mjs';

const { fs } = vscode.workspace;

describe('Encode File Contents and Decode File Contents', () => {
  it('turn a.png into a.png.mece and back, byte for byte @host', async () => {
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

  it('survive the editor saving the result with CRLF @host', async () => {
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

  it('refuse a file with a merge conflict, and leave its target alone', async () => {
    const files = {
      '/a.mece': 'QQQVa=\n<<<<<<< HEAD\nUYLX=\n=======\nUYPW=\n>>>>>>> other\nUYb',
      '/a': 'good',
    };
    const { uri, contents } = memoryFiles(files);
    const command = run('mece.decodeFile', uri('/a.mece'));
    await (await dialog(/already exists/)).press('Overwrite');
    await command;
    await notification(/a\.mece was not decoded.*merge conflict/);
    assert.deepEqual(contents(), files);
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

  it('warn of a final line break that another editor may have added', async () => {
    const source = await createFile('a.mece', 'QQQXLX\n');
    await run('mece.decodeFile', source);
    const warning = await notification(/a\.mece ends with a line break/);
    assert.deepEqual(await bytesOf(beside(source, 'a')), [0xe9, 0x0a]);
    await warning.press('Decode Without It');
    await until(async () => assert.deepEqual(await bytesOf(beside(source, 'a')), [0xe9]));
  });

  it('do not drop that line break from a result that has changed since', async () => {
    const source = await createFile('a.mece', 'QQQVa\r\n');
    await run('mece.decodeFile', source);
    await write(beside(source, 'a'), 'edited');
    await (await notification(/ends with a line break/)).press('Decode Without It');
    await notification(/a has changed/);
    assert.equal(await textOf(beside(source, 'a')), 'edited');
  });

  it('name the cause of a loss, in an error, which Do Not Disturb does not hide', async () => {
    const CASES = [
      ['ab=\n> UYc', /1 invalid sequence.*quote mark damaged 1 soft break/],
      ['QQQVaQQQXPZ', /1 misplaced signature.*joined/],
    ];
    for (const [content, cause] of CASES) {
      await run('mece.decodeFile', await createFile('a.mece', content));
      assert.equal((await notification(cause)).severity, 'Error');
    }
  });

  it('ask before overwriting @host', async () => {
    const source = await createFile('a', 'é');
    const target = beside(source, 'a.mece');
    await fs.writeFile(target, new TextEncoder().encode('old'));
    let command = run('mece.encodeFile', source);
    await (await dialog(/a\.mece already exists/)).dismiss();
    await command;
    assert.equal(await textOf(target), 'old');
    command = run('mece.encodeFile', source);
    await (await dialog(/a\.mece already exists/)).press('Overwrite');
    await command;
    assert.equal(await textOf(target), 'QQQVLX');
  });

  it('never overwrite a folder, or a file that appeared meanwhile', async () => {
    const source = await createFile('a.mece', 'LX');
    await fs.createDirectory(beside(source, 'a'));
    await run('mece.decodeFile', source);
    await notification(/folder named a already exists/);

    const late = await createFile('b.mece', 'GuRX');
    const command = run('mece.decodeFile', late);
    const question = await dialog(/lone surrogate/);
    await fs.writeFile(beside(late, 'b'), Uint8Array.of(1));
    await question.press('Use Anyway');
    await command;
    await notification(/b\.mece was not decoded.*was not overwritten/);
    assert.deepEqual(await bytesOf(beside(late, 'b')), [1]);
    assert.deepEqual(await namesBeside(late), ['b', 'b.mece']);
  });

  it('offer to save first @host', async () => {
    const editor = await open('é');
    await insert(editor, 0, 0, 'new ');
    const command = run('mece.encodeFile');
    await (await dialog(/unsaved edits/)).press('Save First');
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

  it('leave nothing behind when the disk fills up @host', async () => {
    const { uri, provider, contents } = memoryFiles({ '/a': 'é', '/a.mece': 'old' });
    const { writeFile } = provider;
    provider.writeFile = (target, bytes) => {
      writeFile(target, bytes.subarray(0, 2));
      throw new Error('No space left');
    };
    const command = run('mece.encodeFile', uri('/a'));
    await (await dialog(/already exists/)).press('Overwrite');
    await command;
    await notification(/a was not encoded.*No space left.*a\.mece was not changed/);
    assert.deepEqual(contents(), { '/a': 'é', '/a.mece': 'old' });
  });

  it('keep all of the new content, and say where, if the last step fails', async () => {
    const { uri, provider, contents } = memoryFiles({ '/a': 'é', '/a.mece': 'old', '/b': 'ü' });
    const { writeFile } = provider;
    provider.rename = () => assert.fail('No renaming');
    provider.writeFile = (target, bytes) => {
      writeFile(target, target.path === '/a.mece' ? bytes.subarray(0, 2) : bytes);
      assert.notEqual(target.path, '/a.mece');
    };
    const command = run('mece.encodeFile', uri('/a'), [uri('/a'), uri('/b')]);
    (await dialog(/already exists/)).press('Overwrite');
    await command;
    for (const [name, content] of [
      ['a', 'QQQVLX'],
      ['b', 'QQQVPW'],
    ]) {
      const { message } = await notification(new RegExp(`^${name} was not encoded`));
      assert.equal(contents()[`/${/new content is in (\S+),/.exec(message)[1]}`], content);
    }
  });

  it('show progress on long work, and leave nothing behind when it is cancelled', async () => {
    const { uri, provider, contents } = memoryFiles({ '/a': 'é' });
    const { writeFile } = provider;
    const cancel = watchProgress();
    provider.writeFile = async (...args) => {
      writeFile(...args);
      await cancel();
    };
    await run('mece.encodeFile', uri('/a'));
    assert.deepEqual(contents(), { '/a': 'é' });
    assertSilent();
  });
});

if (posix)
  describe('a file that is written @host', () => {
    const modeOf = ({ fsPath }) => posix.statSync(fsPath).mode & 0o777;
    async function overwrite(source) {
      const command = run('mece.decodeFile', source);
      (await dialog(/already exists/)).press('Overwrite');
      await command;
    }

    it('is never more readable than its source, nor is its draft', async () => {
      for (const mode of [0o600, 0o640]) {
        const source = await createFile('key', 'é'.repeat(1_000_000));
        posix.chmodSync(source.fsPath, mode);
        const seen = new Map();
        const timer = setInterval(() => {
          for (const name of posix.readdirSync(beside(source, '').fsPath)) {
            seen.set(
              name,
              (seen.get(name) ?? 0) |
                (posix.statSync(beside(source, name).fsPath, { throwIfNoEntry: false })?.mode &
                  0o777),
            );
          }
        }, 0);
        await run('mece.encodeFile', source);
        clearInterval(timer);
        assert.match([...seen.keys()].join(), /\.tmp/);
        assert.deepEqual(
          [...new Set([...seen.values(), modeOf(beside(source, 'key.mece'))])],
          [mode],
        );
      }
    });

    it('keeps its mode and its tab', async () => {
      const { document } = await open('old', 'run.sh');
      posix.chmodSync(document.uri.fsPath, 0o750);
      await write(beside(document.uri, 'run.sh.mece'), 'QQQVcafLX');
      await overwrite(beside(document.uri, 'run.sh.mece'));
      await until(() => assert.equal(document.getText(), 'café'));
      assert.equal(vscode.window.activeTextEditor.document, document);
      assert.equal(modeOf(document.uri), 0o750);
      assert.deepEqual(await namesBeside(document.uri), ['run.sh', 'run.sh.mece']);
    });

    for (const link of ['symlinkSync', 'linkSync']) {
      it(`stays a link, made by ${link}`, async () => {
        const source = await createFile('a.mece', 'LX');
        const real = await createFile('real', 'old');
        posix[link](real.fsPath, beside(source, 'a').fsPath);
        await overwrite(source);
        assert.equal(await textOf(real), 'é');
        assert.equal(
          posix.statSync(beside(source, 'a').fsPath).ino,
          posix.statSync(real.fsPath).ino,
        );
      });
    }

    it('is refused in plain words if its name would be too long', async () => {
      const name = 'a'.repeat(253);
      const source = await createFile(name, 'é');
      await run('mece.encodeFile', source);
      await notification(
        /^a+ was not encoded\. The new name is longer than the file system allows\.$/,
      );
      assert.deepEqual(await namesBeside(source), [name]);
    });

    it('is not one that is read-only', async () => {
      const target = await createFile('a', 'old');
      posix.chmodSync(target.fsPath, 0o444);
      await write(beside(target, 'a.mece'), 'LX');
      await run('mece.decodeFile', beside(target, 'a.mece'));
      await notification(/a is read-only/);
      assert.equal(await textOf(target), 'old');
    });
  });
