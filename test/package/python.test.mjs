// Runs the Python decoder exactly as the format page prints it.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { decode, encode, scan } from 'mece';
import { SCHEMES } from '../../src/codec/format/schemes.ts';
import { runPython } from '../bench/parsers.mjs';
import { readProjectFile, readTable } from './project.mjs';

const vectors = createRequire(import.meta.url)('mece/vectors.json');

const PROGRAM = `${/^```python\n([^]*?)^```/m.exec(readProjectFile('docs/format.md'))[1]}
import json, sys
print(json.dumps([decode(case["encoded"], case["scheme"]) for case in json.load(sys.stdin)]))`;

function assertDecodes(cases) {
  const results = JSON.parse(runPython(['-c', PROGRAM], JSON.stringify(cases)));
  assert.equal(results.length, cases.length);
  for (const [index, each] of cases.entries())
    assert.deepEqual({ ...each, text: results[index] }, each);
}

describe('the test vectors', () => {
  it('have the fields that the format page describes', () => {
    const { rows } = readTable('docs/format.md', 'Vector field');
    for (const [list, cases] of Object.entries(vectors)) {
      const fields = rows.filter(([, where]) => [list, 'both'].includes(where));
      for (const each of cases)
        assert.deepEqual(Object.keys(each).sort(), fields.map(([name]) => name).sort());
    }
  });
});

describe('the Python decoder in the docs @slow', () => {
  it('decodes the test vectors', () => {
    const withScheme = (each) => ({ ...each, scheme: scan('', { profile: each.profile }).scheme });
    assertDecodes([...vectors.decode, ...vectors.encode.map(withScheme)]);
  });

  for (const scheme of Object.keys(SCHEMES)) {
    it(`decodes every character under ${scheme}, signed and wrapped`, () => {
      const text = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).join('');
      const profile = { scheme, signature: true, wrap: 76 };
      const encodeWith = (eol) => encode(text, { profile, eol });
      assertDecodes(
        ['\n', '\r\n'].map((eol) => ({ text, encoded: encodeWith(eol), scheme: 'case-sensitive' })),
      );
    });

    it(`agrees with the library on damaged text under ${scheme}`, () => {
      const unit = fc.constantFrom(
        ...'019amnzAPQUVYZ= \r\n😀\u212a',
        ...['QQQV', 'QQQW', 'QQQX', '00z0', '00Z1', 'UY', 'UZ', 'z8', 'Z9', '\r\n', 'GuRX'],
      );
      const samples = fc.sample(fc.string({ unit }), { seed: 1, numRuns: 20_000 });
      const profile = { scheme };
      assertDecodes(
        samples.map((encoded) => ({ encoded, scheme, text: decode(encoded, { profile }) })),
      );
    });
  }
});
