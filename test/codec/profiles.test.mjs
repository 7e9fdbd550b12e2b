import assert from 'node:assert/strict';
import { decode, encode, ProfileError } from '../../src/codec/index.ts';

describe('a profile', () => {
  const CASES = [
    ['adjusts its base', { extends: 'url', keep: '/', escape: '.' }, 'a/b.c', 'a/baVc'],
    ['lets escape win', { keep: '!?', escape: '?' }, '!?', '!dX'],
    ['reads ranges and a last hyphen', { keep: '!-#.-' }, '"-.$', '"-.8V'],
    ['is no regular expression', { keep: '\\d^' }, '\\^!', '\\^7X'],
    ['keeps a pair whole', { keep: '😀' }, '😀😁', '😀GuRXHBRY'],
    [
      'escapes a pair by its halves',
      { extends: 'minimal', escape: '\x80-\uffff' },
      '😀',
      'GuRXHBRX',
    ],
    ['signs', { signature: true, scheme: 'case-sensitive-shifted' }, '', 'QQQW'],
    ['signs wrapped text', { signature: true, wrap: 11 }, '😀😀', 'QQQV=\nUYGuRXHBRX=\nUYGuRXHBRX'],
    ['turns wrapping off', { extends: 'email', wrap: 0 }, 'a'.repeat(80), 'a'.repeat(80)],
    ['wraps mail', 'email', `${'a'.repeat(77)} \nb`, `${'a'.repeat(75)}=\nUYaa7W\nb`],
    ['hides a signature in capitals', 'default', '0\x000', 'aX0Z0'],
    ['inherits the rule for identifiers', { extends: 'identifier' }, '1a', 'QQQV1a'],
    [
      'starts no identifier with a digit',
      { extends: 'identifier', scheme: 'case-insensitive' },
      '1a',
      'f1a',
    ],
  ];
  for (const [name, profile, text, encoded] of CASES) {
    it(name, () => {
      assert.equal(encode(text, { profile }), encoded);
      assert.equal(decode(encoded, { scheme: profile.scheme }), text);
    });
  }

  it("extends another of the user's", () => {
    const profiles = { dots: { keep: '.' }, paths: { extends: 'dots', keep: '/' } };
    assert.equal(encode('./?', { profile: 'paths', profiles }), './dX');
  });

  it('overrides and extends a built-in of the same name, and changes no other', () => {
    const profiles = { text: { extends: 'text', escape: '!' }, default: { keep: '.' } };
    assert.equal(encode('!?', { profile: 'text', profiles }), '7X?');
    assert.equal(encode('!?', { profile: 'email', profiles }), '!?');
    assert.equal(encode('.', { profiles }), '.');
  });
});

describe('a bad profile', () => {
  const profiles = { a: { extends: 'b' }, b: { extends: 'a' }, c: { wrap: 3 } };
  const CASES = [
    ['nope', 'profile', /"nope": no profile has this name/],
    ['constructor', 'profile', /no profile has this name/],
    [null, 'profile', /must be an object/],
    [{ extends: 'nope' }, 'extends', /"extends" names the unknown profile "nope"/],
    [{ extends: 1 }, 'extends', /"extends" must be/],
    ['a', 'extends', /"extends" forms a cycle: a → b → a/],
    [{ keep: 'z-a' }, 'keep', /"keep" has the reversed range "z-a"/],
    [{ escape: /a/ }, 'escape', /"escape" must be a string/],
    [{ wrap: 10 }, 'wrap', /"wrap" must be a whole number of at least 11/],
    [{ wrap: 20.5 }, 'wrap', /"wrap"/],
    [{ extends: 'c' }, 'wrap', /Bad profile "c": "wrap"/],
    [{ scheme: 'toString' }, 'scheme', /"scheme" must be one of/],
    [{ signature: 'before-digit' }, 'signature', /"signature" must be true or false/],
    [{ kep: 'a' }, 'kep', /"kep" is not a field/],
  ];
  for (const [profile, field, message] of CASES) {
    it(`${JSON.stringify(profile)} is blamed on ${field}`, () => {
      const run = () => encode('', { profile, profiles });
      assert.throws(run, ProfileError);
      assert.throws(run, { field, message });
    });
  }
});
