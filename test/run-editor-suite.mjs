// Usage: node test/run-editor-suite.mjs [desktop | served | web | newest] [--crlf]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../scripts/host/cache.mjs';
import { defaultHost, runInHost } from '../scripts/host/hosts.mjs';

const { positionals, values } = parseArgs({
  options: { crlf: { type: 'boolean' } },
  allowPositionals: true,
});

const imports = readdirSync(join(ROOT, 'test'), { recursive: true })
  .filter((name) => name.endsWith('.editor.mjs'))
  .sort()
  .map((name) => `() => import('./test/${name.replaceAll('\\', '/')}')`);

await runInHost(
  positionals[0] ?? (await defaultHost()),
  `import { runSuite } from './test/support/suite.mjs';
   export const run = () => runSuite([${imports.join()}]);`,
  { eol: values.crlf ? '\r\n' : '\n' },
);
