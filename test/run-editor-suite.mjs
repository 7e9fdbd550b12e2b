// Usage: node test/run-editor-suite.mjs [desktop | served | web]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/host/cache.mjs';
import { defaultHost, runInHost } from '../scripts/host/hosts.mjs';

const imports = readdirSync(join(ROOT, 'test'), { recursive: true })
  .filter((name) => name.endsWith('.editor.mjs'))
  .sort()
  .map((name) => `() => import('./test/${name.replaceAll('\\', '/')}')`);

await runInHost(
  process.argv[2] ?? (await defaultHost()),
  `import { runSuite } from './test/support/suite.mjs';
   export const run = () => runSuite([${imports.join()}]);`,
);
