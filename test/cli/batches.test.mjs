import assert from 'node:assert/strict';
import fc from 'fast-check';
import { checkBatch, decodeBatch, encodeBatch } from '../../src/cli/batches.ts';
import { readBatches } from '../../src/cli/records.ts';
import { BUILT_IN_PROFILES, resolveProfile } from '../../src/codec/format/profiles.ts';
import { decode, encode } from '../../src/codec/index.ts';

const PIECES = [
  ...'aQ0zVX9= .é中😀\r\n\0',
  ...['LX', 'abx5', '2Z', '3X', '0Z', 'b2', '0V', 'UY', 'UZ', 'z8', '00QZ', 'GuRX', 'HBRX'],
  ...['QQQV', 'QQQW', '00z0', '00Z1'],
];
const texts = fc.array(fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 }), {
  maxLength: 4,
});
const profiles = fc.constantFrom(
  ...Object.keys(BUILT_IN_PROFILES),
  { scheme: 'case-sensitive-shifted' },
  { signature: true },
  { extends: 'minimal', escape: '\0\n' },
);
const separators = fc.constantFrom('\n', '\0');

describe('a batch that is converted in one call', () => {
  const CASES = {
    encode: [encodeBatch, (text, profile) => encode(text, { profile })],
    decode: [decodeBatch, (key, profile) => decode(key, { profile, strict: true })],
    check: [
      checkBatch,
      (key, profile) =>
        assert.equal(encode(decode(key, { profile, strict: true }), { profile }), key),
    ],
  };
  for (const [command, [convertBatch, convertOne]] of Object.entries(CASES)) {
    it(`matches the library for each key, in ${command}`, () => {
      let converted = 0;
      const property = fc.property(texts, profiles, separators, (all, profile, separator) => {
        const records = all.map((text) => text.replaceAll(separator, ''));
        const batch = records.map((record) => record + separator).join('');
        const output = convertBatch(batch, resolveProfile(profile), separator);
        if (output === undefined) return;
        if (records.length > 1) converted++;
        const expected = records.flatMap((record) => convertOne(record, profile) ?? []);
        assert.deepEqual(output.split(separator).slice(0, -1), expected);
        if (separator === '\n') assert.doesNotMatch(output, /\r\n/);
      });
      fc.assert(property, { seed: 1, numRuns: 30_000 });
      assert.ok(converted > 300, `Only ${converted} batches were converted in one call.`);
    });
  }
});

describe('the records of the input', () => {
  it('do not depend on where its chunks are cut', async () => {
    const input = Buffer.from('\ufeffé\r\n😀\r\n\r\nlast');
    for (let cut = 1; cut < input.length; cut++) {
      let text = '';
      for await (const batch of readBatches([input.subarray(0, cut), input.subarray(cut)], '\n'))
        text += batch;
      assert.equal(text, 'é\n😀\n\nlast\n');
    }
  });
});
