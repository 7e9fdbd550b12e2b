import assert from 'node:assert/strict';
import { statSync } from 'node:fs';
import { listFiles, PackageManager } from '@vscode/vsce';
import { ROOT } from '../../scripts/host/cache.mjs';
import { OLDEST } from '../../scripts/host/releases.mjs';
import { manifest, readProjectFile, VSIX } from './project.mjs';

describe('the .vsix', () => {
  it('is under 500 KB', () => assert.ok(statSync(VSIX).size < 500_000));

  it('holds what the manifest names, the docs, and nothing else', async () => {
    const { main, browser, icon, contributes } = manifest;
    const steps = contributes.walkthroughs.flatMap(({ steps }) => steps);
    const named = [main, browser, icon, ...steps.map(({ media }) => media.markdown)];
    const linked = readProjectFile('README.md').match(/(?<=\]\()[^)#]+/g);
    const expected = new Set([
      ...['package.json', 'README.md', 'CHANGELOG.md', 'LICENSE'],
      ...[...named, ...linked].map((path) => path.replace(/^\.\//, '')),
    ]);
    const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None });
    assert.deepEqual(new Set(files), expected);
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
