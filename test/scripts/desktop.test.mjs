// Desktop VS Code is not to be had on every machine, so these check what it would be given.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { ROOT, scratchFolder } from '../../scripts/host/cache.mjs';
import { install, OLDEST } from '../../scripts/host/releases.mjs';
import { remoteUri } from '../../scripts/host/server.mjs';

/** The stand-ins are shell scripts. */
const posix = process.platform === 'win32' ? describe.skip : describe;

function executable(name, script) {
  const file = join(scratchFolder(), name);
  writeFileSync(file, `#!/bin/sh\n${script}`, { mode: 0o755 });
  return file;
}

/** In a process of its own, which can have another platform and another PATH. */
function evaluate(code, env) {
  const options = { cwd: ROOT, env: { ...process.env, ...env }, encoding: 'utf8' };
  return execFileSync(process.execPath, ['--input-type=module', '-e', code], options).trim();
}

posix("test-electron's runTests", () => {
  for (const platform of ['linux', 'win32']) {
    it(`passes on whole paths with a space and an accent, as on ${platform}`, () => {
      const code = executable('code', 'printf "%s\\n" "$@" > "$0.arguments"');
      const at = (name) => join(dirname(code), name);
      const paths = { extensionDevelopmentPath: at('a b'), extensionTestsPath: at('a b/run.js') };
      const given = JSON.stringify([paths, at('w é'), at('no parent/desktop')]);
      evaluate(
        `import { runTests } from '@vscode/test-electron';
         import { desktopOptions } from './scripts/host/desktop.mjs';
         Object.defineProperty(process, 'platform', { value: '${platform}' });
         await runTests({ ...desktopOptions(...${given}), vscodeExecutablePath: '${code}' });`,
        { comspec: '/bin/sh' },
      );

      const args = readFileSync(`${code}.arguments`, 'utf8').trim().split('\n');
      const valueOf = (name) => args.find((arg) => arg.startsWith(`--${name}=`)).split('=')[1];
      assert.deepEqual(
        args.filter((arg) => !arg.startsWith('--')),
        [at('w é')],
      );
      for (const [name, path] of Object.entries(paths)) assert.equal(valueOf(name), path);
      for (const name of ['user-data-dir', 'extensions-dir'])
        assert.match(valueOf(name), /mece é-/);
      assert.ok(existsSync(at('no parent/desktop')));
    });
  }
});

posix('`code` on the PATH', () => {
  const canDevelop = (script, env) =>
    evaluate(
      `import { codeCanDevelop } from './scripts/host/desktop.mjs'; console.log(codeCanDevelop());`,
      { PATH: dirname(executable('code', script)) + delimiter + process.env.PATH, ...env },
    );

  it('is not used if it is the remote one', () => {
    const { node, folder } = install(OLDEST);
    const remote = `"${node}" "${folder}/out/server-cli.js" Code 1 0 code`;
    const env = { VSCODE_IPC_HOOK_CLI: join(scratchFolder(), 'no window') };
    const help = execFileSync('sh', ['-c', `${remote} --help`], { env, encoding: 'utf8' });
    assert.match(help, /--new-window/);
    assert.equal(canDevelop(`${remote} "$@"`, env), 'false');
  });

  it('is used if it has the options for developing an extension', () => {
    assert.equal(canDevelop('echo "  --inspect-extensions <port>"'), 'true');
  });
});

describe("a path in the served VS Code's address", () => {
  it('is a path of the URI on Windows too', () => {
    assert.equal(remoteUri('h:1', 'C:\\a b\\é#', true), 'vscode-remote://h:1/C:/a%20b/%C3%A9%23');
    assert.equal(remoteUri('h:1', '/a b/é#', false), 'vscode-remote://h:1/a%20b/%C3%A9%23');
  });
});
