// Usage: node test/host/run-editor-suite.mjs [desktop | served | web]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cache.mjs';
import { defaultHost, runInHost } from './hosts.mjs';

const imports = readdirSync(join(ROOT, 'test/editor'))
  .filter((name) => name.endsWith('.test.mjs'))
  .map((name) => `() => import('./test/editor/${name}')`);

await runInHost(
  process.argv[2] ?? (await defaultHost()),
  `import { runSuite } from './test/editor/support/suite.mjs';
   export const run = () => runSuite([${imports.join()}]);`,
);
