// Usage: npm run bench:editor [-- PART…]   Measures the extension inside a real VS Code, on Linux.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/host/cache.mjs';
import { runInHost } from '../../scripts/host/hosts.mjs';

// Each part gets a VS Code of its own. Activation happens once in each, so it is repeated.
const ALL = [
  ...Array(5).fill('activation'),
  'selection',
  'hover',
  'typing',
  'edits',
  'view',
  'find',
  'growth',
  'files',
];

console.log(`Bundle: ${statSync(join(ROOT, 'dist/extension.node.js')).size} bytes`);
for (const part of process.argv.length > 2 ? process.argv.slice(2) : ALL) {
  await runInHost(
    process.env.MECE_HOST ?? 'served',
    `import * as parts from './test/bench/editor-parts.mjs';
     export const run = () => parts.${part}(${JSON.stringify(ROOT)});`,
    // The parts activate the extension themselves, so that they can watch it happen.
    { manifest: { activationEvents: [] } },
  );
}
