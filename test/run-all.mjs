// Usage: node test/run-all.mjs [--require-newest]   Runs every suite, in three lanes side by side.
import { parseArgs } from 'node:util';
import { concurrently } from 'concurrently';
import { openPage } from '../scripts/host/browser.mjs';
import { describeMissingNode } from '../scripts/host/node.mjs';
import { install, NEWEST, newestAvailable, OLDEST } from '../scripts/host/releases.mjs';

const { values } = parseArgs({ options: { 'require-newest': { type: 'boolean' } } });

// Shared tools are installed here, or else the lanes would each try to at the same time.
const hasNewest = newestAvailable() === NEWEST;
const leftOut = `VS Code ${NEWEST.version} was NOT tested. ${describeMissingNode(NEWEST.node)}`;
if (!hasNewest && values['require-newest']) throw new Error(leftOut);
if (!hasNewest) install(OLDEST);
await (await openPage()).browser.close();

const lanes = {
  code: 'npm run test:quick && npm run test:package',
  oldest: 'npm run test:editor && npm run test:web',
  ...(hasNewest ? { newest: 'npm run test:newest && npm run test:ui' } : { ui: 'npm run test:ui' }),
};
const { result } = concurrently(
  Object.entries(lanes).map(([name, command]) => ({ name, command })),
  { killOthersOn: 'failure' },
);
// Each lane has printed its own failure.
await result.catch(() => (process.exitCode = 1));
if (!hasNewest) console.log(`\nOnly VS Code ${OLDEST.version} was tested. ${leftOut}`);
