// A release, built from git, to measure this version beside.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CACHE, ROOT } from '../../scripts/host/cache.mjs';

const COMMITS = { '0.4.0': 'b921818', '0.5.0': '625112f', '0.6.0': 'b4e4ea7' };
export const LAST_RELEASE = { version: '0.6.0' };

/** @returns Its folder. It lies in the project, so that it finds the same `node_modules`. */
export function buildRelease(version = LAST_RELEASE.version) {
  const folder = join(CACHE, `release-${version}`);
  if (existsSync(join(folder, 'dist/library/index.d.ts'))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const input = execFileSync('git', ['archive', COMMITS[version]], {
    cwd: ROOT,
    maxBuffer: 2 ** 28,
  });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: folder, stdio: 'inherit' });
  return folder;
}

export function importLastRelease() {
  return import(pathToFileURL(join(buildRelease(), 'dist/library/esm/index.js')));
}
