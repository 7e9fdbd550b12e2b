import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { listFiles, PackageManager } from '@vscode/vsce';
import { OLDEST } from '../../scripts/host/releases.mjs';
import { copyOfProject, manifest, PAGE, readProjectFile, VSIX } from './project.mjs';

describe('the .vsix', () => {
  it('is under 500 KB', () => assert.ok(statSync(VSIX).size < 500_000));

  it('holds what the manifest names, the sample, and nothing else', async () => {
    const { main, browser, icon, contributes } = manifest;
    const steps = contributes.walkthroughs.flatMap(({ steps }) => steps);
    const named = [main, browser, icon, ...steps.map(({ media }) => media.markdown)];
    const expected = new Set([
      ...['package.json', PAGE, 'CHANGELOG.md', 'LICENSE', 'media/sample/menu.md.mece'],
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

  for (const host of ['main', 'browser']) {
    it(`has a ${host} bundle under 120 KB that needs nothing but its host`, () => {
      const bundle = readProjectFile(manifest[host]);
      assert.ok(Buffer.byteLength(bundle) < 120_000, `${Buffer.byteLength(bundle)} bytes`);
      const needed = new Set(bundle.match(/(?<=require\(").*?(?="\))/g));
      assert.deepEqual(
        needed,
        new Set(host === 'main' ? ['vscode', 'node:fs/promises'] : ['vscode']),
      );
      assert.equal(manifest.dependencies, undefined);
    });
  }

  it('asks for the VS Code of its types, which is no newer than the one tested', () => {
    const types = JSON.parse(readProjectFile('node_modules/@types/vscode/package.json')).version;
    assert.equal(manifest.engines.vscode, `^${types}`);
    assert.ok(types.localeCompare(OLDEST.version, 'en', { numeric: true }) <= 0);
  });
});
