import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { toOutline } from '../../src/recognition/outline.ts';
import { DIGITS_PER_BIT, FIRST_DIGIT, measureBits } from '../../src/recognition/text-model.ts';
import { holds, text as anyText } from '../codec/arbitraries.mjs';

const table = JSON.parse(
  readFileSync(new URL('../../src/recognition/statistics.json', import.meta.url), 'utf8'),
);
const recordsByContext = new Map(
  table.flatMap((list, length) =>
    list.split('|').map((record) => [record.slice(0, length), record.slice(length)]),
  ),
);

/** Reads the table as its description says, with every record indexed in advance. */
function measureBitsPlainly(text) {
  const outline = toOutline(text);
  const padded = ` ${outline.text} `;
  let digits = 0;
  for (let at = 1; at < padded.length; at++) {
    for (let from = Math.max(0, at - table.length + 1); from <= at; from++) {
      const record = recordsByContext.get(padded.slice(from, at));
      if (record === undefined) continue;
      const count = (record.length - 1) / 2;
      const index = record.slice(1, 1 + count).indexOf(padded[at]);
      digits += record.charCodeAt(index < 0 ? 0 : 1 + count + index) - FIRST_DIGIT;
      if (index >= 0) break;
    }
  }
  return digits / DIGITS_PER_BIT + outline.extraBits;
}

describe('the table of statistics', () => {
  it('gives the same bits when it is indexed on demand as when it is read whole', () => {
    const listedContexts = fc
      .array(fc.constantFrom(...recordsByContext.keys()), { maxLength: 5 })
      .map((contexts) => contexts.join(''));
    holds([fc.oneof(listedContexts, fc.string(), anyText)], (text) =>
      assert.equal(measureBits(text), measureBitsPlainly(text)),
    );
  });
});
