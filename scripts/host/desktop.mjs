// Desktop VS Code: the one that a user has installed, and the one that the tests download.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { scratchFolder } from './cache.mjs';
import { OLDEST } from './releases.mjs';

export function hasDisplay() {
  const { DISPLAY, WAYLAND_DISPLAY, SSH_CONNECTION } = process.env;
  return Boolean(DISPLAY || WAYLAND_DISPLAY || (process.platform !== 'linux' && !SSH_CONNECTION));
}

/**
 * In a container or over SSH, `code` only passes files on to a window elsewhere, and drops the
 * options for developing an extension. Its help then lists none of them.
 */
export function codeCanDevelop() {
  const { stdout } = spawnSync('code --help', { shell: true, encoding: 'utf8' });
  return stdout.includes('--inspect-extensions');
}

/** The options for `runTests` of `@vscode/test-electron`. */
export function desktopOptions(
  { extensionDevelopmentPath, extensionTestsPath },
  workspace,
  cachePath,
) {
  // It creates the cache, but not the cache's parent.
  mkdirSync(cachePath, { recursive: true });
  // On Windows it spawns through a shell, and quotes no argument.
  const quoted = (path) => (process.platform === 'win32' ? `"${path}"` : path);
  return {
    version: OLDEST.version,
    cachePath,
    extensionDevelopmentPath: quoted(extensionDevelopmentPath),
    extensionTestsPath: quoted(extensionTestsPath),
    launchArgs: [
      quoted(workspace),
      `--user-data-dir=${quoted(scratchFolder())}`,
      `--extensions-dir=${quoted(scratchFolder())}`,
    ],
  };
}
