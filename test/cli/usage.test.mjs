import assert from 'node:assert/strict';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { scratchFolder } from '../../scripts/host/cache.mjs';
import { manifest } from '../package/project.mjs';
import { mece, start, success, writeFile } from './run.mjs';

const SETTINGS = `\ufeff{
  // The team's profiles.
  "mece.profiles": {
    "file-name": { "extends": "lowercase", "keep": "._-" }, /* for the store */
    "unused": { "keep": 1 },
  },
  "mece.profile": "file-name",
}`;

describe('the options of mece', () => {
  it('include --help and --version', () => {
    assert.deepEqual(mece('--version'), success(`${manifest.version}\n`));
    for (const args of ['--help', 'decode -h']) {
      const { status, stdout } = mece(args);
      assert.equal(status, 0);
      assert.match(stdout, /^Usage: mece encode/);
    }
  });

  it('take a profile as a JSON object', () => {
    assert.deepEqual(mece(['encode', '--profile', '{ "keep": "." }', 'é.']), success('LX.\n'));
  });

  it('take profiles from a settings file or a workspace file, comments and all', () => {
    const workspace = `{ "folders": [], "settings": ${SETTINGS.slice(1)} }`;
    for (const file of [writeFile('a.json', SETTINGS), writeFile('a.code-workspace', workspace)]) {
      const encodeWith = (options) => mece(`encode --settings ${file} ${options}A.é`);
      assert.deepEqual(encodeWith(''), success('g7.abx5\n'));
      assert.deepEqual(encodeWith('-p url '), success('A.LX\n'));
      assert.deepEqual(encodeWith('-p {"extends":"file-name","keep":"A"} '), success('A.abx5\n'));
    }
  });

  it('read no settings file that is not named', () => {
    const cwd = scratchFolder();
    mkdirSync(join(cwd, '.vscode'));
    writeFileSync(join(cwd, '.vscode/settings.json'), SETTINGS);
    assert.deepEqual(mece('encode A.é', '', { cwd }), success('AaVLX\n'));
  });

  for (const [args, message] of [
    [[], /No command was given/],
    ['encrypt a', /"encrypt" is not a command/],
    ['encode --fast', /Unknown option '--fast'/],
    ['encode --profile', /argument missing/],
    ['encode -p nope', /"nope": no profile has this name/],
    ['encode -p {"kep":"."}', /"kep" is not a field/],
    ['encode -p {"keep"', /--profile is not valid JSON/],
    ['encode --strings', /only with decode/],
    ['check --file a', /only with encode and decode/],
    ['decode --file a b', /one whole file/],
    ['encode --settings missing.json', /"missing.json" cannot be read: no such file/],
    [`encode --settings ${writeFile('b.json', '{\n "a": 1 "b": 2 }')}`, /comma expected at line 2/],
    [`encode --settings ${writeFile('c.json', '{ "mece.ignore": "a" }')}`, /list of strings/],
  ]) {
    it(`exit with 2 for "mece ${args}"`, () => {
      const { status, stdout, stderr } = mece(args);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    });
  }
});

describe('mece in a pipe', () => {
  function* repeat(chunk, times = Infinity) {
    for (let count = 0; count < times; count++) yield chunk;
  }

  for (const command of ['decode', 'decode --strings']) {
    it(`prints each line as it arrives, in ${command}`, async () => {
      const child = start(command);
      for (let line = 0; line < 2; line++) {
        child.stdin.write('crLWme7WbrPVlLXe.pdf\n');
        assert.equal(String(await once(child.stdout, 'data')), 'crème brûlée.pdf\n');
      }
      child.stdin.end();
      assert.deepEqual(await once(child, 'exit'), [0, null]);
    });

    it(`ends quietly when its reader closes the pipe, in ${command}`, async () => {
      const child = start(command);
      const errors = text(child.stderr);
      // The input is endless, so it is cut off when the command ends.
      Readable.from(repeat('cafLX\n'.repeat(1000))).pipe(child.stdin.on('error', () => {}));
      await once(child.stdout, 'data');
      child.stdout.destroy();
      assert.deepEqual(await once(child, 'exit'), [0, null]);
      assert.equal(await errors, '');
    });
  }

  it('converts far more input than its heap could hold', async () => {
    const child = start('decode', ['--max-old-space-size=16']);
    Readable.from(repeat('cafLX au lait\n'.repeat(10_000), 500)).pipe(child.stdin);
    let size = 0;
    child.stdout.on('data', ({ length }) => (size += length));
    assert.deepEqual(await once(child, 'close'), [0, null]);
    assert.equal(size, Buffer.byteLength('café au lait\n') * 5_000_000);
  });
});
