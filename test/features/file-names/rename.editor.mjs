import { assert } from 'chai';
import * as vscode from 'vscode';
import { beside, namesBeside, posix, textOf, write } from '../../support/disk.mjs';
import { memoryFiles } from '../../support/memory-files.mjs';
import { assertSilent, dialog, notification } from '../../support/notifications.mjs';
import { answerInputBox, quickInputOf } from '../../support/quick-input.mjs';
import { until } from '../../support/until.mjs';
import { configure, createFile, insert, run, settle, show } from '../../support/workbench.mjs';

const { fs } = vscode.workspace;
const URL = { profile: 'url' };
const FILE_NAME = { extends: 'lowercase', keep: '._-' };

/** Creates a folder of files, each of which contains its own first path. */
async function createFolder(...paths) {
  const folder = beside(await createFile('.keep', ''), '');
  for (const path of paths) await write(vscode.Uri.joinPath(folder, path), path);
  return folder;
}

/** The path of each file in a folder, with its contents. */
async function readFolder(folder, prefix = '') {
  const files = {};
  for (const [name, type] of await fs.readDirectory(folder)) {
    const uri = vscode.Uri.joinPath(folder, name);
    if (type === vscode.FileType.Directory)
      Object.assign(files, await readFolder(uri, `${prefix}${name}/`));
    else if (name !== '.keep') files[prefix + name] = await textOf(uri);
  }
  return files;
}

const asCreated = (paths) => Object.fromEntries(paths.map((path) => [path, path]));
const untilHolds = (folder, files) =>
  until(async () => assert.deepEqual(await readFolder(folder), files));
const untilActive = (pattern) =>
  until(() => assert.match(vscode.window.activeTextEditor.document.uri.path, pattern));

const NESTED = ['é.txt', 'Büro/Menü 1.txt', 'Büro/plain/Köln/Süd.txt'];
const NESTED_ENCODED = {
  'LX.txt': NESTED[0],
  'BPWro/MenPW7W1.txt': NESTED[1],
  'BPWro/plain/KOVln/SPWd.txt': NESTED[2],
};

describe('renaming files with a profile argument', () => {
  it('renames a folder and all that it contains, and back @host', async () => {
    const folder = await createFolder(...NESTED);
    await run('mece.encodeFileName', folder, [folder], URL);
    assert.deepEqual(await readFolder(folder), NESTED_ENCODED);
    await notification(/^Renamed 5 items\.$/);
    await run('mece.decodeFileName', folder, [folder], URL);
    assert.deepEqual(await readFolder(folder), asCreated(NESTED));
  });

  it('moves open editors, and one undo in any of them restores every name @host', async () => {
    const folder = await createFolder(...NESTED);
    await show(vscode.Uri.joinPath(folder, NESTED[2]));
    await run('mece.encodeFileName', folder, undefined, URL);
    await untilActive(/\/BPWro\/plain\/KOVln\/SPWd\.txt$/);
    await run('workbench.action.focusActiveEditorGroup');
    await run('undo');
    await untilHolds(folder, asCreated(NESTED));
    await untilActive(/\/Büro\/plain\/Köln\/Süd\.txt$/);
  });

  it('lets VS Code update Markdown links @slow', async function () {
    // The Markdown extension finds links with ripgrep, which the oldest served release lacks.
    if (vscode.version.startsWith('1.100.')) this.skip();
    await configure('markdown.updateLinksOnFileMove.enabled', 'always');
    const folder = await createFolder('café.md', 'Büro/a.png');
    const index = vscode.Uri.joinPath(folder, 'index.md');
    await write(index, '[a](café.md) ![b](Büro/a.png)');
    const { document } = await show(index);
    await until(async () => assert.lengthOf(await run('vscode.executeLinkProvider', index), 2));
    await run('mece.encodeFileName', folder, undefined, URL);
    await until(() => assert.equal(document.getText(), '[a](cafLX.md) ![b](BPWro/a.png)'));
  });

  it('keeps unsaved edits', async () => {
    const editor = await show(await createFile('é.txt', 'a'));
    await insert(editor, 0, 1, 'b');
    await run('mece.encodeFileName', URL);
    await untilActive(/\/LX\.txt$/);
    assert.equal(vscode.window.activeTextEditor.document.getText(), 'ab');
  });

  it("restores every name from the message's Undo button", async () => {
    const folder = await createFolder(...NESTED);
    await run('mece.encodeFileName', folder, undefined, URL);
    await (await notification(/^Renamed/)).press('Undo');
    await untilHolds(folder, asCreated(NESTED));
  });

  it('makes the safe renames, counts the others, and overwrites nothing', async () => {
    const skipped = ['工.pdf', '息.pdf', 'clip.MOV', 'ü.txt', 'PW.txt', `${'中'.repeat(70)}.txt`];
    const folder = await createFolder('café.txt', ...skipped);
    await run('mece.encodeFileName', folder, undefined, URL);
    assert.deepEqual(await readFolder(folder), { 'cafLX.txt': 'café.txt', ...asCreated(skipped) });
    await notification(/^6 items were skipped.* Renamed 1 item\.$/);
  });

  it('gives the reason for a single file that is skipped', async () => {
    const uri = await createFile('report_v2.pdf', '');
    await run('mece.decodeFileName', uri, [uri], { profile: FILE_NAME });
    await notification(/^"report_v2.pdf" was not renamed\. .* would lose text\.$/);
    assert.deepEqual(await namesBeside(uri), ['report_v2.pdf']);
  });

  it('leaves out dot-files and what Search excludes, and files that are not selected', async () => {
    await configure('search.exclude', { '**/*.tmp': true });
    const leftOut = ['.é', 'a/.é/é', 'a/é.tmp', 'a/node_modules/é', 'a/é.log', 'ü.tmp', 'ö'];
    const folder = await createFolder('a/é', 'ü', ...leftOut);
    await write(vscode.Uri.joinPath(folder, '.gitignore'), '*.log');
    const selected = ['a', 'a/é', 'ü', '.é', 'ü.tmp'].map((path) =>
      vscode.Uri.joinPath(folder, path),
    );
    await run('mece.encodeFileName', selected[0], selected, URL);
    assert.deepEqual(await readFolder(folder), {
      ...{ 'a/LX': 'a/é', PW: 'ü', '.gitignore': '*.log' },
      ...asCreated(leftOut),
    });
  });

  it('renames a link to a folder, but nothing behind it', async function () {
    if (!posix) this.skip();
    const [folder, target] = [await createFolder(), await createFolder('é')];
    posix.symlinkSync(target.fsPath, `${folder.fsPath}/ü`);
    await run('mece.encodeFileName', folder, undefined, URL);
    assert.sameMembers(posix.readdirSync(folder.fsPath), ['.keep', 'PW']);
    assert.deepEqual(await readFolder(target), asCreated(['é']));
  });

  it('says so if the file system refuses, and can undo what was renamed before that', async () => {
    const { provider, uri, contents } = memoryFiles({ '/é': 'a', '/ü': 'b' });
    const { rename } = provider;
    provider.rename = (from, to) => {
      if (from.path === '/ü') throw vscode.FileSystemError.NoPermissions(from);
      rename(from, to);
    };
    await until(() => assert.isTrue(fs.isWritableFileSystem('memory')));
    await run('mece.encodeFileName', uri('/é'), [uri('/é'), uri('/ü')], URL);
    assert.deepEqual(contents(), { '/LX': 'a', '/ü': 'b' });
    await (await notification(/^Renaming stopped.* Renamed 1 item\./)).press('Undo');
    await until(() => assert.deepEqual(contents(), { '/é': 'a', '/ü': 'b' }));
  });

  it('changes nothing under a bad profile', async () => {
    const uri = await createFile('é', '');
    await run('mece.encodeFileName', uri, [uri], { profile: 'nope' });
    await notification(/"nope"/);
    assert.deepEqual(await namesBeside(uri), ['é']);
  });
});

describe('Encode File Name on one file', () => {
  it('shows the result and its size, under a profile that keeps the extension @host', async () => {
    const uri = await createFile('crème brûlée.pdf', '');
    const { input, accept } = await quickInputOf(() => run('mece.encodeFileName', uri));
    assert.deepEqual(
      [input.title, input.value],
      ['Encode File Name, with the "url" profile', 'crème brûlée.pdf'],
    );
    assert.match(input.validationMessage.message, /^crLWme7WbrPVlLXe\.pdf · 20 bytes/);
    await accept();
    assert.deepEqual(await namesBeside(uri), ['crLWme7WbrPVlLXe.pdf']);
  });

  it('shows an encoded name decoded, and writes the new one with the same profile', async () => {
    await configure('mece.profiles', { 'file-name': FILE_NAME });
    const uri = await createFile('h9yd4i5ong.mpf3', '');
    const shown = await answerInputBox(() => run('mece.encodeFileName', uri), 'Café.mp3');
    assert.equal(shown, 'My Song.mp3');
    assert.deepEqual(await namesBeside(uri), ['g9afabx5.mpf3']);
  });

  it('starts with the active profile, and says if that changes the extension', async () => {
    await configure('mece.profiles', { 'file-name': FILE_NAME });
    await configure('mece.profile', 'file-name');
    const uri = await createFile('video.mp4', '');
    const { input, escape } = await quickInputOf(() => run('mece.encodeFileName', uri));
    assert.equal(input.value, 'video.mp4');
    assert.match(
      input.validationMessage.message,
      /^video.mpf4 · 10 bytes · The extension .mp4 would/,
    );
    await escape();
    assert.deepEqual(await namesBeside(uri), ['video.mp4']);
  });

  it('does not take a name that exists', async () => {
    const folder = await createFolder('é.txt', 'LX.txt');
    const uri = vscode.Uri.joinPath(folder, 'é.txt');
    const { input, escape } = await quickInputOf(() => run('mece.encodeFileName', uri));
    assert.match(input.validationMessage.message, /"LX.txt" already exists/);
    await run('workbench.action.acceptSelectedQuickOpenItem');
    await settle();
    await settle();
    await escape();
    assert.deepEqual(await readFolder(folder), asCreated(['é.txt', 'LX.txt']));
    assertSilent();
  });
});

describe('Decode File Name on one file', () => {
  it('finds the scheme by itself, and takes the active tab', async () => {
    const { document } = await show(await createFile('g9afabx5d4deld4h9ar', ''));
    await run('mece.decodeFileName');
    assert.deepEqual(await namesBeside(document.uri), ['Café del Mar']);
  });

  it('asks first if the name looks ordinary', async () => {
    const uri = await createFile('maxWidth.js', '');
    const done = run('mece.decodeFileName', uri);
    (await dialog(/ordinary.* to "ma¢idth.js" anyway\?/)).dismiss();
    await done;
    assert.deepEqual(await namesBeside(uri), ['maxWidth.js']);
  });

  it('never moves a file out of its folder', async () => {
    const uri = await createFile('..aWcrLWme7WbrPVlLXe.pdf', '');
    await run('mece.decodeFileName', uri);
    await notification(/was not renamed\. The new name contains "\/"/);
    assert.deepEqual(await namesBeside(uri), ['..aWcrLWme7WbrPVlLXe.pdf']);
  });
});
