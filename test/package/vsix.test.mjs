import assert from 'node:assert/strict';
import { readdirSync, statSync, writeFileSync } from 'node:fs';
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
      ...listFolder('media/sample'),
      ...named.map((path) => path.replace(/^\.\//, '')),
    ]);
    const cwd = copyOfProject();
    // As `npm run watch` leaves it.
    writeFileSync(join(cwd, `${main}.map`), '{}');
    const files = await listFiles({
      cwd,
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

    it(`has code for the ${host} host that needs nothing but that host, and names no map`, () => {
      const needed = new Set(bundle.match(/(?<=require\(").*?(?="\))/g));
      assert.deepEqual(
        needed,
        new Set(['vscode', ...(host === 'node' ? ['node:fs/promises'] : [])]),
      );
      assert.equal(manifest.dependencies, undefined);
      assert.doesNotMatch(bundle, /sourceMappingURL/);
    });
  }

  it('has the licence of each library that it bundles', () => {
    assert.deepEqual(readProjectFile('dist/NOTICES.txt').match(/^[\w-]+(?= \d+\.\d+\.\d+$)/gm), [
      'character-entities-html4',
      'ignore',
      'js-tokens',
      'picomatch',
    ]);
  });

  it('asks for the VS Code of its types, which is no newer than the one tested', () => {
    const types = JSON.parse(readProjectFile('node_modules/@types/vscode/package.json')).version;
    assert.equal(manifest.engines.vscode, `^${types}`);
    assert.ok(types.localeCompare(OLDEST.version, 'en', { numeric: true }) <= 0);
  });
});
