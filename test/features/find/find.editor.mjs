import { assert } from 'chai';
import fc from 'fast-check';
import * as vscode from 'vscode';
import { compileGlob } from '../../../src/editor/disk/globs.ts';
import { Query } from '../../../src/features/find/query.ts';
import { Search } from '../../../src/features/find/search.ts';
import { beside, posix, renameInEditor, write } from '../../support/disk.mjs';
import { tupleOf } from '../../support/features.mjs';
import { inGit, inRepository } from '../../support/git.mjs';
import { assertSilent, notification } from '../../support/notifications.mjs';
import { quickInputOf } from '../../support/quick-input.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  createFile,
  insert,
  open,
  openCell,
  run,
  selectionsOf,
  show,
} from '../../support/workbench.mjs';

const { fs, workspaceFolders } = vscode.workspace;

async function emptyWorkspace() {
  for (const { uri } of workspaceFolders) {
    for (const [name] of await fs.readDirectory(uri)) {
      if (name.startsWith('case-'))
        await fs.delete(vscode.Uri.joinPath(uri, name), { recursive: true });
    }
  }
}

/** Each match as `name line,character,line,character`. */
async function find(query, matchCase) {
  const locations = await run('mece.find', { query, matchCase });
  return locations.map(({ uri, range }) => `${uri.path.split('/').pop()} ${tupleOf(range)}`).sort();
}

const utf16 = (text) =>
  new Uint8Array(Uint16Array.from(`\ufeff${text}`, (unit) => unit.charCodeAt(0)).buffer);
const latin1 = (text) => Uint8Array.from(text, (unit) => unit.charCodeAt(0));

describe('Find in Encoded Text', () => {
  beforeEach(emptyWorkspace);
  after(emptyWorkspace);

  it('finds decoded text in every folder, scheme and charset, and shows nothing @host', async () => {
    await createFile('a.mece', '\ufeffone\r\ntwo\rca=\nUYfLX');
    await createFile('b.mece', 'g9afabx5', 1);
    await createFile('c.txt', utf16('QQQWle\ncafLX'));
    await createFile('d.py', 'maxWidth = "😀 cafLX" # café');
    await createFile('e.py', latin1('\xe9\xa9 = "cafLX"'));
    await createFile('f.bin', 'QQQVcafLX\0');
    assert.deepEqual(await find('café'), [
      'a.mece 2,0,3,5',
      'b.mece 0,0,0,8',
      'c.txt 1,0,1,5',
      'd.py 0,15,0,20',
      'e.py 0,5,0,10',
    ]);
    assert.deepEqual(await find('Café', true), ['b.mece 0,0,0,8']);
    for (const query of ['cafL', 'ma¢', '']) assert.isEmpty(await find(query));
    assertSilent();
  });

  it('points at the right columns of a file in a legacy encoding @host', async () => {
    await configure('files.encoding', 'windows1252');
    await createFile('a.py', latin1('\xe9\xa9\xc3\xa9 = "cafLX"'));
    assert.deepEqual(await find('café'), ['a.py 0,8,0,13']);
  });

  it('sees unsaved edits, untitled text and notebook cells @host', async () => {
    const editor = await open('cafLX', 'a.mece');
    await insert(editor, 0, 3, '\ncaf');
    await show(await vscode.workspace.openTextDocument({ content: 'a cafLX' }));
    await openCell('k = "cafLX"');
    const found = await find('café');
    assert.sameMembers(
      found.map((each) => each.split(' ').pop()),
      ['1,0,1,5', '0,2,0,7', '0,5,0,10'],
    );
  });

  it('reads all of a closed file whose language is listed @host', async () => {
    for (const name of ['a.txt', 'b.txt', 'c.own', 'd.MECE']) await createFile(name, 'maxWidth');
    assert.deepEqual(await find('ma¢'), ['d.MECE 0,0,0,4']);
    await configure('mece.languages', ['plaintext', 'mece']);
    await configure('files.associations', { '*.own': 'mece', 'b.*': 'markdown' });
    assert.deepEqual(await find('ma¢'), ['a.txt 0,0,0,4', 'c.own 0,0,0,4', 'd.MECE 0,0,0,4']);
  });

  it('honours both settings that exclude, for open files too', async () => {
    const first = await createFile('a.mece', 'cafLX');
    for (const name of ['b.mece', 'c.mece', 'c.source', 'node_modules/d.mece', 'out/e.mece'])
      await write(beside(first, name), 'cafLX');
    await show(beside(first, 'out/e.mece'));
    await configure('files.exclude', {
      '**/b.mece': true,
      '**/*.mece': { when: '$(basename).source' },
    });
    await configure('search.exclude', { '*/out': true, '**/*.source': true });
    assert.deepEqual(await find('café'), ['a.mece 0,0,0,5']);
    await configure('search.exclude', { '**/b.mece': false, '**/*.source': true });
    assert.deepEqual(await find('café'), ['a.mece 0,0,0,5', 'b.mece 0,0,0,5', 'e.mece 0,0,0,5']);
  });

  it('leaves out what ignore files do, unless the setting says otherwise @host', async () => {
    const first = await createFile('a.mece', 'cafLX');
    for (const name of ['b.mece', 'out/c.mece', 'src/d.mece', 'src/b.mece'])
      await write(beside(first, name), 'cafLX');
    await write(beside(first, '.gitignore'), 'b.mece\r\n/out/\r\n');
    await write(beside(first, 'src/.ignore'), 'd.*\n!b.mece');
    const paths = async () =>
      (await run('mece.find', { query: 'café' })).map(({ uri }) =>
        uri.path.replace(/.*case-\d+\//, ''),
      );
    assert.deepEqual(await paths(), ['a.mece', 'src/b.mece']);
    await configure('search.useIgnoreFiles', false);
    await show(beside(first, 'src/d.mece'));
    assert.deepEqual(await paths(), ['a.mece', 'b.mece', 'out/c.mece', 'src/b.mece', 'src/d.mece']);
  });

  if (posix)
    it('leaves out just what git does, in seeded trees', async () => {
      const root = beside(await createFile('a', ''), '');
      const name = fc.constantFrom('build', 'pkg', 'a', 'b.log');
      const folder = fc
        .array(name, { maxLength: 3 })
        .map((names) => names.map((each) => `${each}/`).join(''));
      const rule = fc
        .tuple(
          fc.constantFrom('', '', '!'),
          fc.constantFrom('', '', '/', '**/', 'pkg/', '*/'),
          fc.oneof(name, fc.constantFrom('*', '*.log', '*.mece')),
          fc.constantFrom('', '', '/', '/*', '/**'),
        )
        .map((parts) => parts.join(''));
      const tree = fc.tuple(
        fc.array(folder, { minLength: 6, maxLength: 10 }),
        fc.array(fc.tuple(fc.nat(), fc.nat(2), rule), { minLength: 2, maxLength: 6 }),
      );
      const trees = [
        [
          ['build/', 'pkg/build/'],
          [
            [0, 0, 'build/'],
            [1, 1, '!build/'],
          ],
        ],
        ...fc.sample(tree, { seed: 2919, numRuns: 25 }),
      ];
      for (const [index, [folders, rules]] of trees.entries()) {
        const home = `${root.fsPath}/${index}/`;
        for (const each of folders) {
          posix.mkdirSync(home + each, { recursive: true });
          posix.writeFileSync(`${home}${each}x.mece`, 'cafLX');
        }
        for (const [which, depth, text] of rules) {
          const place = folders[which % folders.length].split('/').slice(0, depth).join('/');
          posix.appendFileSync(`${home}${place}/.gitignore`, `${text}\n`);
        }
      }
      const listed = require('node:child_process').execSync(
        'git init --quiet && git -c core.excludesFile= -c core.ignoreCase=false ls-files --others --exclude-standard',
        { cwd: root.fsPath, encoding: 'utf8' },
      );
      const found = (await run('mece.find', { query: 'café' })).map(({ uri }) =>
        uri.path.slice(root.path.length + 1),
      );
      assert.include(found, '0/pkg/build/x.mece');
      assert.sameMembers(found, listed.match(/.*\.mece$/gm));
    });

  it('finds a match in a notebook at its cell, once, whether that is open or not @host', async () => {
    const cells = ['x = 1', 'k = "cafLX"'].map((line) => ({
      cell_type: 'code',
      source: [line],
      metadata: {},
      outputs: [],
    }));
    const uri = await createFile(
      'a.ipynb',
      JSON.stringify({ cells, metadata: {}, nbformat: 4, nbformat_minor: 2 }),
    );
    const { input, accept } = await quickInputOf(() => run('mece.find'));
    input.value = 'café';
    await until(() => assert.match(input.title, /: 1 result\.$/));
    assert.match(input.items[0].description, /a\.ipynb, cell 2:1$/);
    await until(() => assert.isNotEmpty(input.activeItems));
    await accept();
    assert.equal(vscode.window.activeNotebookEditor.notebook.uri.path, uri.path);
    await until(() => {
      const { document, selection } = vscode.window.activeTextEditor;
      assert.equal(document.getText(selection), 'cafLX');
    });
    await run('vscode.openWith', uri, 'default', vscode.ViewColumn.Beside);
    assert.deepEqual(await find('café'), ['a.ipynb 0,5,0,10']);
  });

  it('finds a plain word of an encoded phrase in a closed notebook', async () => {
    const source = ['name = "Quarterly budget fPWr MKXrzaVxlsx"\n', 'budget = 1'];
    const cells = [{ cell_type: 'code', source, metadata: {}, outputs: [] }];
    const notebook = { cells, metadata: {}, nbformat: 4, nbformat_minor: 2 };
    await createFile('b.ipynb', JSON.stringify(notebook));
    assert.deepEqual(await find('budget'), ['b.ipynb 0,18,0,24']);
  });

  it('shows the place beneath a long line, and opens again with its query', async () => {
    await createFile('long.py', `k = "cafLX"  # ${'a long comment '.repeat(9)}`);
    const first = await quickInputOf(() => run('mece.find'));
    first.input.value = 'café';
    await until(() => assert.match(first.input.items[0].detail, /long\.py:1$/));
    await until(() => assert.isNotEmpty(first.input.activeItems));
    await first.accept();
    const { input, accept } = await quickInputOf(() => run('mece.find'));
    assert.equal(input.value, 'café');
    await until(() => assert.isNotEmpty(input.activeItems));
    await accept();
  });

  it('also searches for the plain text of a query that is MECE, and says so', async () => {
    await createFile('a.yml', 'host: h9abz4llerd4h3mbh4.db2.example.com');
    await createFile('b.json', '"MPWller7WGmbH"');
    assert.deepEqual(await find('h9abz4llerd4h3mbh4'), ['a.yml 0,6,0,24', 'b.json 0,1,0,14']);
    const { input, escape } = await quickInputOf(() => run('mece.find'));
    input.value = 'h9abz4llerd4h3mbh4';
    await until(() => assert.match(input.title, /2 results.*its plain text, "Müller GmbH"/));
    assert.match(input.items.at(-1).label, /VS Code's Search/);
    await escape();
  });

  it('reads a glob with braces as Search does', async () => {
    const { path } = await createFile('a.mece', 'cafLX');
    await configure('search.exclude', { [`{**/${path.split('/').at(-2)},**/dist}`]: true });
    assert.isEmpty(await find('café'));
    assert.isTrue(compileGlob('{**/node_modules,**/dist}')('node_modules'));
    assert.isFalse(compileGlob('{**/node_modules,**/dist}')('a/distant'));
  });

  it('treats a leading slash in search.exclude as the top of the folder', async () => {
    const { path } = await createFile('a.mece', 'cafLX');
    await configure('search.exclude', { '/a.mece': true });
    assert.lengthOf(await find('café'), 1);
    await configure('search.exclude', { [`/${path.split('/').at(-2)}`]: true });
    assert.isEmpty(await find('café'));
  });

  it('sees the unsaved edits of a decoded view, in place of its source', async () => {
    const source = await createFile('a.txt.mece', 'QQQVcafLX');
    await run('mece.openDecoded', source);
    assert.deepEqual(await find('café'), ['a.txt.mece 0,4,0,9']);
    await insert(vscode.window.activeTextEditor, 0, 0, 'un café, ');
    assert.deepEqual(await find('café'), ['a.txt 0,3,0,7', 'a.txt 0,9,0,13']);
    await renameInEditor(source, beside(source, 'b.txt.mece'));
    assert.deepEqual(await find('café'), ['a.txt 0,3,0,7', 'a.txt 0,9,0,13']);
  });

  it("lists a match once while git's copy of its file is open", async () => {
    const file = inRepository('menu.md.mece');
    await run('vscode.diff', await inGit(file, 'HEAD'), await inGit(file, ''), 'staged');
    assert.deepEqual(await find('thé'), ['menu.md.mece 0,4,0,8']);
  });

  it('lists a file by its decoded name in the picker, and opens it', async () => {
    const uri = await createFile('hPUVixRVjmQYgvQY.png', 'binary\0');
    const { input, accept } = await quickInputOf(() => run('mece.find'));
    input.value = '报告';
    await until(() => assert.match(input.title, /: 1 result\.$/));
    assert.equal(input.items[0].label, '季度报告.png');
    await until(() => assert.isNotEmpty(input.activeItems));
    await accept();
    assert.equal(vscode.window.tabGroups.activeTabGroup.activeTab.input.uri.path, uri.path);
  });

  it('reads a glob as VS Code does @host', async () => {
    const globs =
      '*.js **/*.js a a/** **/b/** **/b a/*/c.js a/**/c.js ?.js **/*.{js,ts} {a,b}/** [ab].js [!a].js [a-c]/b **/.* ** a+(b).js';
    const paths = [
      'a',
      'a.js',
      'b.js',
      'a/b',
      'a/b/c.js',
      'a/c.js',
      'ab/c.ts',
      'b/.git',
      'a+(b).js',
    ];
    const [{ uri: root }] = workspaceFolders;
    for (const glob of globs.split(' ')) {
      const pattern = new vscode.RelativePattern(root, glob);
      const isMatch = (path) =>
        vscode.languages.match({ pattern }, { uri: vscode.Uri.joinPath(root, path) }) > 0;
      assert.deepEqual(paths.filter(compileGlob(glob)), paths.filter(isMatch), glob);
    }
  });

  it('says which file was too large @slow', async () => {
    await createFile('huge.mece', new Uint8Array(50 * 2 ** 20 + 1));
    await createFile('a.mece', 'cafLX');
    assert.lengthOf(await find('café'), 1);
    await notification(/Skipped 1 file larger than 50 MiB: huge\.mece/);
  });

  it('goes no further once it is cancelled', async () => {
    for (const name of ['a.mece', 'b.mece']) await createFile(name, 'cafLX cafLX');
    let results = 0;
    const search = new Search(new Query(['café'], false), 100, () => {
      results++;
      search.cancel();
    });
    assert.instanceOf(await search.run().catch((error) => error), vscode.CancellationError);
    assert.equal(results, 1);
  });

  it('lists results as the user types, and selects the symbols of the one that is picked @host', async () => {
    await createFile('a.mece', `one2Z=\nUYle ca=\nUYfLX2Z${'LW'.repeat(1500)}`);
    const { input, accept } = await quickInputOf(() => run('mece.find'));
    input.value = 'è';
    await until(() => assert.match(input.title, /1,000 results\. Stopped after 1,000/));
    input.value = 'café';
    await until(() => assert.match(input.title, /: 1 result\.$/));
    assert.equal(input.items[0].label, 'le café');
    assert.match(input.items[0].description, /a\.mece:2$/);
    await until(() => assert.isNotEmpty(input.activeItems));
    await accept();
    assert.deepEqual(await selectionsOf(vscode.window.activeTextEditor), [[1, 5, 2, 5]]);
  });
});
