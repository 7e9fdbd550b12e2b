// Usage: node test/run-all.mjs [--extended]   Runs the suites of `npm test`, or else those of
// `npm run test:extended`, side by side. docs/development.md says what the tags mean.
import { parseArgs } from 'node:util';
import { concurrently } from 'concurrently';
import { openPage } from '../scripts/host/browser.mjs';
import { install, NEWEST, OLDEST } from '../scripts/host/releases.mjs';

const { values } = parseArgs({ options: { extended: { type: 'boolean' } } });

const lane = (name, command, env) => ({ name, command, env });

/** @returns Whether all of the lanes passed. Each prints its own failure. */
function runLanes(...lanes) {
  return concurrently(lanes, { killOthersOn: 'failure' }).result.then(
    () => true,
    () => false,
  );
}

// Shared tools are installed here, or else the lanes would each try to at the same time.
for (const release of values.extended ? [OLDEST, NEWEST] : [OLDEST]) install(release);
await (await openPage()).browser.close();

const tagged = { MECE_HOST: 'newest', MECE_GREP: '@host|@slow' };
// Four lanes at once would starve the mouse and keyboard of the UI tests, so there are two rounds.
const hasPassed = values.extended
  ? (await runLanes(
      lane('web', 'npm run test:editor', { MECE_HOST: 'web', MECE_GREP: '@host' }),
      lane('newest', 'npm run test:editor', tagged),
    )) &&
    (await runLanes(
      lane('code', 'npm run test:unit && npm run test:package', { MECE_GREP: '@slow' }),
      lane('newest ui', 'npm run test:ui', tagged),
    ))
  : await runLanes(
      lane('code', 'npm run test:quick && npm run test:package'),
      lane('editor', 'npm run test:editor'),
      lane('ui', 'npm run test:ui'),
    );
if (!hasPassed) process.exitCode = 1;
