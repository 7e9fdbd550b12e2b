import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles, PackageManager } from '@vscode/vsce';
import { ROOT } from '../../scripts/host/cache.mjs';
import { OLDEST } from '../../scripts/host/releases.mjs';
import { copyOfProject, manifest, PAGE, readProjectFile, VSIX } from './project.mjs';

const listFolder = (folder) => readdirSync(join(ROOT, folder)).map((name) => `${folder}/${name}`);

describe('the .vsix', () => {
  it('is under 500 KB', () => assert.ok(statSync(VSIX).size < 500_000));

  it('holds what the manifest names, the sample, and nothing else', async () => {
    const { main, browser, icon, contributes } = manifest;
    const steps = contributes.walkthroughs.flatMap(({ steps }) => steps);
    const named = [main, browser, icon, ...steps.map(({ media }) => media.markdown)];
    const expected = new Set([
      ...['package.json', PAGE, 'CHANGELOG.md', 'LICENSE', 'dist/NOTICES.txt'],
      ...['media/sample', 'dist/node', 'dist/web'].flatMap(listFolder),
      ...named.map((path) => path.replace(/^\.\//, '')),
    ]);
    const files = await listFiles({
      cwd: copyOfProject(),
      packageManager: PackageManager.None,
      readmePath: PAGE,
    });
    assert.deepEqual(new Set(files), expected);
  });

  it('has a page whose headings differ, so that a link can mean only one', () => {
    const headings = readProjectFile(PAGE).match(/(?<=^#+ ).*/gm);
    assert.deepEqual(headings, [...new Set(headings)]);
  });

  it('says MECE once at the start of each command, in the palette and on right-click', () => {
    const { commands, menus } = manifest.contributes;
    const onRightClick = [...menus['editor/context'], ...menus['explorer/context']];
    for (const { command, category, title } of commands) {
      assert.match(category ? `${category}: ${title}` : title, /^MECE: (?!MECE)/);
      // A menu leaves out the category.
      if (onRightClick.some((item) => item.command === command)) assert.match(title, /^MECE: /);
    }
  });

  for (const host of ['node', 'web']) {
    const bundle = readProjectFile(`dist/extension.${host}.js`);
    const chunks = listFolder(`dist/${host}`).map(readProjectFile).join('\n');

    it(`has code for the ${host} host that needs nothing but that host`, () => {
      const needed = new Set(
        (bundle + chunks).match(
          /(?<=\w\(")(vscode|node:[\w/]+)(?="\))|(?<=require\(")[^.].*?(?="\))/g,
        ),
      );
      const builtIns = ['node:fs', 'node:fs/promises', 'node:vm'];
      assert.deepEqual(needed, new Set(['vscode', ...(host === 'node' ? builtIns : [])]));
      assert.equal(manifest.dependencies, undefined);
    });

    it(`leaves what activation does not need out of the ${host} bundle`, () => {
      const statistics = JSON.parse(readProjectFile('src/recognition/statistics.json'));
      const samples = [
        'Plain text to find inside MECE',
        'cannot be opened decoded',
        'Overwrite All',
        'Quoted-printable',
        'Encode with which profile?',
        /[\w|]{12}/.exec(statistics[3])[0],
        // The web host needs the library at once, for other extensions to call.
        ...(host === 'node' ? ['Expected a Uint8Array'] : []),
      ];
      assert.deepEqual(
        samples.filter((text) => bundle.includes(text) || !chunks.includes(text)),
        [],
      );
    });
  }

  it('has the licence of each library that it bundles', () => {
    assert.deepEqual(readProjectFile('dist/NOTICES.txt').match(/^\w+(?= \d+\.\d+\.\d+$)/gm), [
      'ignore',
      'picomatch',
    ]);
  });

  it('asks for the VS Code of its types, which is no newer than the one tested', () => {
    const types = JSON.parse(readProjectFile('node_modules/@types/vscode/package.json')).version;
    assert.equal(manifest.engines.vscode, `^${types}`);
    assert.ok(types.localeCompare(OLDEST.version, 'en', { numeric: true }) <= 0);
  });
});
