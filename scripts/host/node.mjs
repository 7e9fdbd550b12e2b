// Finds or installs the Node that a release of VS Code needs.
import { execFileSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CACHE } from './cache.mjs';
import { findOnPath } from './programs.mjs';

/**
 * Returns the running Node if it is new enough, or else installs conda-forge's on first use.
 * @returns The path of the program, or undefined if there is no micromamba to install it with.
 */
export function findNode(major, cache = CACHE) {
  if (parseInt(process.versions.node) >= major) return process.execPath;

  const home = join(cache, `node-${major}`);
  const done = join(home, 'installed');
  if (!existsSync(done)) {
    const micromamba = findOnPath('micromamba');
    if (!micromamba) return undefined;
    console.log(`Installing Node ${major} from conda-forge into .cache, once…`);
    rmSync(home, { recursive: true, force: true });
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    const args = ['create', '--yes', '--quiet', '--prefix', home, ...channel, `nodejs=${major}`];
    execFileSync(micromamba, args, { stdio: 'inherit' });
    writeFileSync(done, '');
  }
  return join(home, process.platform === 'win32' ? 'node.exe' : 'bin/node');
}
