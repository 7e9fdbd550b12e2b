import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './host/cache.mjs';

const { name, version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** The file that `npm run package` writes. */
export const VSIX = join(ROOT, `${name}-${version}.vsix`);
