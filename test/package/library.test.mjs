import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { cachedPackage, npm, ROOT, scratchFolder } from '../../scripts/host/cache.mjs';
import { commitAll } from '../../scripts/host/git.mjs';
import { copyOfProject, readProjectFile } from './project.mjs';

const QUIETLY = '--prefer-offline --no-audit --no-fund --loglevel=error';

/** Packing builds, so it happens in a copy: other suites are using this build. */
function tarball() {
  const [project, folder] = [copyOfProject(), scratchFolder()];
  symlinkSync(join(ROOT, 'node_modules'), join(project, 'node_modules'), 'junction');
  npm(`pack --loglevel=error --pack-destination "${folder}"`, project);
  return join(folder, readdirSync(folder)[0]);
}

function gitUrl() {
  const folder = copyOfProject();
  commitAll(folder);
  return `git+${pathToFileURL(folder)}`;
}

const USE = `console.log(mece.encode('café?'), mece.decode('fkSYjPTW'));`;

const TYPED_USE = `import { encode, scan, type ProblemCode, type Profile } from 'mece';
const profile: Profile = { keep: '.' };
export const codes: ProblemCode[] = scan(encode('a', { profile })).problems.map((p) => p.code);
export const wrong: number = encode('a');`;

for (const [source, locate] of Object.entries({
  'the tarball': tarball,
  'a git URL @slow': gitUrl,
})) {
  describe(`the library, installed from ${source}`, () => {
    let home;
    const write = (name, content) => {
      writeFileSync(join(home, name), content);
      return join(home, name);
    };

    before(function () {
      // From git, npm installs the development dependencies in order to build.
      this.timeout(600_000);
      home = scratchFolder();
      write('package.json', '{ "private": true }');
      npm(`install ${QUIETLY} "${locate()}"`, home);
    });

    it('works through import and require', () => {
      for (const file of [
        write('use.mjs', `import * as mece from 'mece'; ${USE}`),
        write('use.cjs', `const mece = require('mece'); ${USE}`),
      ]) {
        const output = execFileSync(process.execPath, [file], { encoding: 'utf8' });
        assert.equal(output, 'cafLXdX 中文\n');
      }
    });

    it('has types for both, which accept good code and refuse bad', () => {
      const files = [write('use.mts', TYPED_USE), write('use.cts', TYPED_USE)];
      const options = { module: ts.ModuleKind.Node16, strict: true, lib: ['lib.es2022.d.ts'] };
      const errors = ts.getPreEmitDiagnostics(ts.createProgram(files, { ...options, types: [] }));
      assert.deepEqual(
        errors.map(({ messageText }) => messageText),
        files.map(() => "Type 'string' is not assignable to type 'number'."),
      );
    });

    it('builds into a page under Vite 4', () => {
      write('index.html', `<script type="module">import * as mece from 'mece'; ${USE}</script>`);
      write('vite.config.mjs', 'export default { build: { modulePreload: false } };');
      const vite = join(cachedPackage('vite', '4.5.14'), 'bin/vite.js');
      execFileSync(process.execPath, [vite, 'build', '--logLevel', 'error'], { cwd: home });
      const [script] = readdirSync(join(home, 'dist/assets'));
      const output = execFileSync(process.execPath, [join(home, 'dist/assets', script)], {
        encoding: 'utf8',
      });
      assert.equal(output, 'cafLXdX 中文\n');
    });

    it('has the mece command, with the licence of each library that it bundles', () => {
      const mece = (args) => npm(`exec --offline --no -- mece ${args}`, home);
      write('settings.json', '{ /* A comment */ "mece.profile": "url" }');
      assert.equal(mece('encode --settings settings.json "a b.é"'), 'a7Wb.LX\n');
      assert.equal(mece('decode --strings /crLWme7WbrPVlLXe.pdf'), '/crème brûlée.pdf\n');
      const notices = readFileSync(join(home, 'node_modules/mece/dist/cli/NOTICES.txt'), 'utf8');
      assert.match(notices, /^jsonc-parser [\d.]+\n\nThe MIT License/m);
    });

    it('has the test vectors', () => {
      const shipped = createRequire(join(home, 'package.json'))('mece/vectors.json');
      assert.deepEqual(shipped, JSON.parse(readProjectFile('test/codec/vectors.json')));
    });

    it('brings no other package', () => {
      const installed = readdirSync(join(home, 'node_modules'));
      assert.deepEqual(installed, ['.bin', '.package-lock.json', 'mece']);
    });
  });
}
