import assert from 'node:assert/strict';
import { compileFileGlob, compileGlob, searchIgnoresCase } from '../../src/editor/disk/globs.ts';

describe('a glob of files.readonlyInclude', () => {
  it('matches the lower-case drive letter of a path, in whichever case it is written', () => {
    for (const glob of ['C:/data/**', 'c:/data/**']) {
      const paths = ['c:/data/a/b.txt', 'd:/data/b.txt', 'c:/Data/b.txt'];
      assert.deepEqual(paths.filter(compileFileGlob(glob)), ['c:/data/a/b.txt']);
    }
  });

  it('keeps the case of a relative path', () => {
    assert.deepEqual(['Cache/a', 'cache/a'].filter(compileFileGlob('Cache/**')), ['Cache/a']);
  });
});

describe("a glob of Search's excludes", () => {
  const excludes = (version, platform) =>
    compileGlob('**/Build', searchIgnoresCase(version, platform))('src/build');

  it('ignores case on Windows and macOS, from VS Code 1.109 on', () => {
    for (const platform of [
      'win32',
      'darwin',
      'Mozilla/5.0 (Windows NT 10.0)',
      'Mozilla/5.0 (Macintosh)',
    ]) {
      const versions = ['1.100.3', '1.108.2', '1.109.0-insider', '1.139.1', '2.0.0'];
      assert.deepEqual(
        versions.map((version) => excludes(version, platform)),
        [false, false, true, true, true],
      );
    }
  });

  it('keeps case on Linux', () => {
    for (const platform of ['linux', 'Mozilla/5.0 (X11; Linux x86_64)'])
      assert.ok(!excludes('1.139.1', platform));
  });
});
