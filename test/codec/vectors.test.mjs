import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { decode, encode, scan } from '../../src/codec/index.ts';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { SCHEMES } from './arbitraries.mjs';

// A model-written script worked these cases out from the format; they are not its author's.
const vectors = JSON.parse(readFileSync(new URL('vectors.json', import.meta.url), 'utf8'));

describe('vectors', () => {
  for (const { profile, text, encoded } of vectors.encode) {
    it(`encodes ${JSON.stringify(text)} under ${JSON.stringify(profile)}`, () => {
      assert.equal(encode(text, { profile }), encoded);
      assert.equal(decode(encoded, { scheme: resolveProfile(profile).scheme.name }), text);
    });
  }

  for (const { scheme, encoded, text, problems } of vectors.decode) {
    it(`decodes ${JSON.stringify(encoded)} under ${scheme}`, () => {
      assert.equal(decode(encoded, { scheme }), text);
      assert.deepEqual(
        scan(encoded, { scheme }).problems.map(({ code }) => code),
        problems,
      );
    });
  }
});

describe('every character', () => {
  const units = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit));

  for (const scheme of SCHEMES) {
    it(`has its own sequence of the right size under ${scheme}`, () => {
      const profile = { scheme, escape: '\0-\uffff' };
      const shortLimit = scheme === 'case-insensitive' ? 0x80 : 0x100;
      for (const character of units) {
        const sequence = encode(character, { profile });
        assert.equal(sequence.length, character.charCodeAt(0) < shortLimit ? 2 : 4);
        assert.equal(decode(sequence, { scheme }), character);
      }
    });

    it(`round-trips in one text under ${scheme}, kept or escaped`, () => {
      const text = units.join('');
      for (const base of ['default', 'minimal']) {
        const encoded = encode(text, { profile: { extends: base, scheme } });
        assert.ok(decode(encoded, { scheme }) === text);
      }
    });
  }
});

describe('sizes', () => {
  const samples = ['a', '?', 'é', 'я', '中', '😀'];
  const sizes = (profile) => samples.map((sample) => encode(sample, { profile }).length);

  it('are those of the table', () => {
    assert.deepEqual(sizes('default'), [1, 2, 2, 4, 4, 8]);
    assert.deepEqual(sizes('case-insensitive'), [1, 2, 4, 4, 4, 8]);
  });

  it('grow uniform bytes by 1.754 and 1.762', () => {
    // Every byte after every byte, once.
    let text = '';
    for (let a = 0; a < 256; a++) {
      text += String.fromCharCode(a);
      for (let b = a + 1; b < 256; b++) text += String.fromCharCode(a, b);
    }
    const growth = (profile) => (encode(text, { profile }).length / text.length).toFixed(3);
    assert.deepEqual([growth('default'), growth('alphanumeric')], ['1.754', '1.762']);
  });
});
