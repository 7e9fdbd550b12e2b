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
 * Whether `code` can load an extension under development. In a container or over SSH it only
 * forwards files to a window elsewhere, and its help lists no development options.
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
  // `runTests` creates the cache folder, but not its parent.
  mkdirSync(cachePath, { recursive: true });
  // On Windows, `runTests` starts VS Code through a shell and does not quote the arguments.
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
