// Tries each row of the manual's table of places on the rules of its place.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { domainToASCII } from 'node:url';
import { decode, encode } from 'mece';
import { readTable } from './project.mjs';

/** Among them are pairs that collide under other profiles once case is ignored. */
const TEXTS = [
  ...['工.pdf', '息.pdf', '_', 'á', 'Acme', 'acme', 'a ', 'a'],
  ...['Müller & Söhne/2026', '-a..b.lock~@{x}', 'a%20b?c#d\\e', 'x:*"<>|\n\0', '😀'],
];

const RULES = {
  'One part of a URL'(key) {
    const { pathname, search, hash } = new URL(`https://example.com/${key}?${key}#${key}`);
    return pathname + search + hash === `/${key}?${key}#${key}` && decodeURIComponent(key) === key;
  },
  // The characters that S3's documentation calls safe, and its slash.
  'Object key': (key) => /^[\w!.*'()/-]+$/.test(key),
  'Host or Kubernetes name': (key) =>
    /^[a-z\d]([a-z\d-]*[a-z\d])?$/.test(key) && domainToASCII(key) === key,
  'File name': (key) => /^[ -~]+$/.test(key) && !/[<>:"/\\|?*]| $/.test(key),
  // Some collations also ignore accents, and blanks at the end.
  'Database key': (key) => /^[!-~]+$/.test(key),
  'SQL name': (key) => /^[a-z_][a-z\d_]*$/.test(key),
  'Git ref': (key) => spawnSync('git', ['check-ref-format', '--branch', key]).status === 0,
};
const KEEPS_CASE = ['One part of a URL', 'Object key'];

describe("the manual's profile", () => {
  const { rows, names } = readTable('docs/reference.md', 'Place');
  it('is tested for each of its places', () => assert.deepEqual(names, Object.keys(RULES)));

  for (const [place, base, keep] of rows) {
    it(`for "${place}" gives keys that are valid there, and differ`, () => {
      const options = { profile: { extends: base, keep } };
      const keys = TEXTS.map((text) => encode(text, options));
      assert.deepEqual(
        keys.filter((key) => !RULES[place](key)),
        [],
      );
      const stored = keys.map((key) => (KEEPS_CASE.includes(place) ? key : key.toLowerCase()));
      assert.deepEqual(
        stored.map((key) => decode(key, options)),
        TEXTS,
      );
    });
  }
});
