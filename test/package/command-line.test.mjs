// Runs the examples of the manual's page on the command line, in a shell, with the built command.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { encodeFile } from 'mece';
import { ROOT, scratchFolder } from '../../scripts/host/cache.mjs';
import { commitAll } from '../../scripts/host/git.mjs';
import { manifest, readProjectFile, readTable } from './project.mjs';

const page = readProjectFile('docs/command-line.md');

// The examples are written for a POSIX shell.
(process.platform === 'win32' ? describe.skip : describe)('the manual of the command line', () => {
  let env;
  before(() => {
    const programs = scratchFolder();
    symlinkSync(join(ROOT, manifest.bin.mece), join(programs, 'mece'));
    env = { ...process.env, PATH: programs + delimiter + process.env.PATH };
  });

  function runInShell(command, cwd) {
    const { stdout, stderr } = spawnSync(command, { cwd, env, shell: true, encoding: 'utf8' });
    assert.equal(stderr, '');
    return stdout;
  }

  it('shows what its examples really print', () => {
    const examples = [...page.matchAll(/^\$ (.*)\n((?:[^$`].*\n)*)/gm)];
    assert.equal(examples.length, 7);
    const folder = scratchFolder();
    for (const [, command, output] of examples) assert.equal(runInShell(command, folder), output);
  });

  it('lists the options that --help lists', () => {
    const listFlags = (text) => text.match(/--\w+/g);
    const help = /^Options:[^]*^Examples:/m.exec(runInShell('mece --help'))[0];
    const { names } = readTable('docs/command-line.md', 'Flag');
    assert.deepEqual(listFlags(names.join()), listFlags(help));
  });

  it('makes git show a diff of the plain text', () => {
    const folder = scratchFolder();
    const save = (text) => writeFileSync(join(folder, 'a b.mece'), encodeFile(Buffer.from(text)));
    save('Café\nZürich\n');
    commitAll(folder);
    runInShell(/^```sh\n(echo '\*\.mece[^]*?)^```/m.exec(page)[1], folder);
    save('Café\nGenève\n');
    assert.match(runInShell('git diff --no-color', folder), /\n Café\n-Zürich\n\+Genève\n$/);
  });
});
