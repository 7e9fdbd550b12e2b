import assert from 'node:assert/strict';
import fc from 'fast-check';
import { SCHEMES } from '../../src/codec/format/schemes.ts';
import { encode } from '../../src/codec/index.ts';
import { mayHoldString } from '../../src/recognition/quick-look.ts';
import { StringFinder } from '../../src/recognition/string-finder.ts';
import { holds, hostile, scheme } from '../codec/arbitraries.mjs';

/** Short words, many of which have too little evidence to count without their context. */
const doubtfulWord = fc
  .tuple(
    fc.stringMatching(/^[a-z]{0,3}[.,:#éü-][a-z]{0,2}$/),
    fc.constantFrom('default', 'lowercase'),
  )
  .map(([text, profile]) => encode(text, profile));

const brokenWord = fc
  .tuple(fc.stringMatching(/^[а-я]{2,4}$|^[一-龥]{2,3}$/).map(encode), fc.nat(15))
  .map(([word, at]) => `${word.slice(0, at)} ${word.slice(at)}`);

const smallDocument = fc
  .array(
    fc.tuple(
      fc.oneof(
        { weight: 4, arbitrary: doubtfulWord },
        fc.constantFrom('the', 'dataView'),
        brokenWord,
        hostile,
      ),
      fc.constantFrom(' ', ' ', '', '.', '_', ',', '\n'),
    ),
    { minLength: 1, maxLength: 3 },
  )
  .map((pieces) => pieces.flat().slice(0, -1).join(''))
  .chain((text) => fc.constantFrom(text, `"${text}"`, `1,${text},2`));

describe('the quick look', () => {
  it('rules out ordinary code', () => {
    const code = 'const parent2 = isVisible(node) ? getValue("name") : utf8;';
    assert.equal(mayHoldString(code, SCHEMES['case-sensitive']), false);
  });

  it('never rules out a text in which the full search finds a string', () => {
    holds(
      [smallDocument, scheme],
      (text, name) => {
        if (mayHoldString(text, SCHEMES[name])) return;
        const finder = new StringFinder(text, SCHEMES[name]);
        assert.deepEqual(finder.findStrings({ start: 0, end: text.length }), []);
      },
      30_000,
    );
  });
});
