import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/host/cache.mjs';

export const readProjectFile = (path) => readFileSync(join(ROOT, path), 'utf8');

export const manifest = JSON.parse(readProjectFile('package.json'));

export const VSIX = join(ROOT, `${manifest.name}-${manifest.version}.vsix`);

/** The README that the .vsix has. */
export const PAGE = 'dist/README.md';
