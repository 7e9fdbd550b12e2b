// The properties in parsers.test.mjs vary the text. This varies the file around it.
import assert from 'node:assert/strict';
import { PARSERS } from '../bench/parsers.mjs';
import { plantInFiles } from '../bench/planting.mjs';

const TRIALS = 400;
const SELDOM_ASKED = ['JSON', 'JavaScript', 'CSV'];

describe('texts planted in real files @slow', () => {
  for (const kind of Object.keys(PARSERS)) {
    it(`are never written wrongly in ${kind}`, function () {
      this.timeout(600_000);
      const results = plantInFiles(kind, TRIALS);
      const sum = (key) => Object.values(results).reduce((all, result) => all + result[key], 0);
      const wrong = Object.values(results).flatMap((result) => result.wrong);
      console.log(`\n${kind}: ${sum('right')} right, ${sum('asked')} asked, ${wrong.length} wrong`);
      assert.deepEqual(wrong, []);
      const least = SELDOM_ASKED.includes(kind) ? 0.98 : 0.8;
      assert.ok(sum('right') >= least * 3 * TRIALS);
    });
  }
});
