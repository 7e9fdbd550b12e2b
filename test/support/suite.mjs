import imported from 'mocha';
import { resetWorkbench, run } from './workbench.mjs';

// Mocha's build for browsers exports an instance, and leaves the class on the global object.
const Mocha = globalThis.Mocha ?? imported;

/** Runs the test files in Mocha. Its own reporters need a terminal, which a web worker lacks. */
export async function runSuite(importers, grep) {
  const results = { passed: 0, failed: 0 };
  function reporter(runner) {
    runner.on('pass', (test) => {
      results.passed++;
      console.log(
        `  ok    ${test.fullTitle()}${test.duration > 1500 ? ` (${test.duration} ms)` : ''}`,
      );
    });
    runner.on('fail', (test, error) => {
      results.failed++;
      console.log(`  FAIL  ${test.fullTitle()}\n${error.stack.slice(0, 1500)}`);
    });
  }

  const mocha = new Mocha({ reporter, timeout: 60_000, grep: new RegExp(grep) });
  mocha.suite.emit('pre-require', globalThis, null, mocha);
  // Drawing the side bars takes time that no test needs.
  for (const bar of ['Sidebar', 'AuxiliaryBar']) await run(`workbench.action.close${bar}`);
  afterEach(resetWorkbench);
  for (const importTests of importers) await importTests();
  await new Promise((resolve) => mocha.run(resolve));

  console.log(`${results.passed} passed, ${results.failed} failed`);
  if (results.failed > 0 || results.passed === 0) throw new Error('The editor suite failed.');
}
