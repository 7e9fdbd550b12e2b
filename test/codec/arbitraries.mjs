// Generators shared by the property tests. They favour the format's special characters.
import fc from 'fast-check';
import { BUILT_IN_PROFILES } from '../../src/codec/format/profiles.ts';

export const SCHEMES = ['case-sensitive', 'case-sensitive-shifted', 'case-insensitive'];

/** Checks a property on the same cases in every run. */
export function holds(arbitraries, predicate, numRuns = 3000) {
  fc.assert(fc.property(...arbitraries, predicate), { seed: 2919, numRuns });
}

const anyUnit = fc.nat(0xffff).map((unit) => String.fromCharCode(unit));
const joined = (piece, maxLength) =>
  fc.array(piece, { maxLength, size: 'max' }).map((pieces) => pieces.join(''));

const TRICKY = [
  ...'aizPQUVXYZ0189= \t\r\n\0é中😀\ufeff\ufffd',
  ...['\r\n', '\ud83d', '\ude00', 'QQQV', 'QQQX', '00z0', '00Z1', '=\nUY', '\r\nUZ', '\nz9'],
];

export const text = joined(
  fc.oneof({ weight: 6, arbitrary: fc.constantFrom(...TRICKY) }, anyUnit),
  40,
);

/** Text as a decoder might be given it, with every kind of sequence, sideband and problem. */
export const hostile = joined(
  fc.constantFrom(
    ...TRICKY,
    ...['LX', 'GuRX', 'HBRX', 'qjx9', 'qvp4', '00QZ', 'aan9', 'PPUZ', '0V', 'a0', 'QV', 'z5'],
    ...['=\r\nUY', '\nUZ', '=\nz8', '=\r\nz8', '\r\nz9', 'QQQW'],
  ),
  24,
);

export const scheme = fc.constantFrom(...SCHEMES);
export const eol = fc.constantFrom('\n', '\r\n');
export const wrap = fc.integer({ min: 11, max: 24 });

const list = fc
  .subarray(['a-z', 'Q-Z', '0-9', ' \t', '\r', '\n', '=', '\0', '\x80-\uffff', '😀', '\ud83d'])
  .map((items) => items.join(''));

export const profile = fc.record(
  {
    extends: fc.constantFrom(...Object.keys(BUILT_IN_PROFILES)),
    scheme,
    keep: list,
    escape: list,
    wrap,
    signature: fc.boolean(),
  },
  { requiredKeys: [] },
);

export const chunkSizes = fc.array(fc.nat(7), { minLength: 1 }).map((sizes) => [...sizes, 1]);

export function cut(input, sizes) {
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length) {
    chunks.push(input.slice(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}
