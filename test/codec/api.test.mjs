import assert from 'node:assert/strict';
import * as mece from '../../src/codec/index.ts';

const { createDecoder, createEncoder, decode, decodeBytes, encode, encodeBytes, scan } = mece;

describe('scan', () => {
  it('gives sequences, sidebands and problems with offsets', () => {
    assert.deepEqual(scan('QQQWLX=\nUYmy TV'), {
      scheme: 'case-sensitive-shifted',
      sequences: [{ start: 4, end: 6, unit: 0xe9 }],
      sidebands: [
        { kind: 'signature', start: 0, end: 4 },
        { kind: 'soft-break', start: 6, end: 10 },
      ],
      problems: [{ code: 'invalid-sequence', start: 11, end: 15 }],
    });
  });

  const loneAt = (text) => scan(text).problems.map(({ start }) => start);

  it('pairs surrogates as the output does', () => {
    for (const text of ['GuRX=\nUYHBRX', '\ud83dHBRX', 'GuRX\ude00', '\ud83d']) {
      assert.deepEqual(loneAt(text), []);
    }
    assert.deepEqual(loneAt('GuRXGuRXHBRXHBRX'), [0, 12]);
    assert.deepEqual(loneAt('GuRX0VHBRX'), [0, 4, 6]);
  });
});

describe('a later signature', () => {
  const CASES = [
    ['QQQVaQQQXPZ', [5]],
    ['QQQXaQQQV', [5]],
    ['QQQVaQQQW', [5]],
    ['aQQQX', [1]],
    ['00z0-00Z1', [5]],
    ['QQQVaQQQV', []],
    ['QQQXaQQQX', []],
    ['aQQQV', []],
    ['QQQV 00z1', []],
  ];
  for (const [text, starts] of CASES) {
    it(`is ${starts.length ? '' : 'not '}misplaced in ${text}`, () => {
      const code = 'misplaced-signature';
      assert.deepEqual(
        scan(text).problems,
        starts.map((start) => ({ code, start, end: start + 4 })),
      );
      const strictly = () => {
        const decoder = createDecoder({ strict: true });
        return [...text].map((symbol) => decoder.write(symbol)).join('') + decoder.end();
      };
      if (starts.length) assert.throws(strictly, { code, offset: starts[0] });
      else assert.equal(strictly(), decode(text));
    });
  }

  it('is discarded, and judged by what the caller reads', () => {
    assert.equal(decode('QQQVaQQQXPZ'), 'aÿ');
    assert.deepEqual(decodeBytes('aQQQXPZ', { strict: true }), Uint8Array.of(0x61, 0xff));
    assert.throws(() => decodeBytes('aQQQV', { strict: true }), { code: 'misplaced-signature' });
  });
});

describe('decode', () => {
  it('lets the caller name a scheme over a signature', () => {
    assert.equal(decode('QQQW2cUY'), '୧');
    assert.equal(decode('QQQW2cTZ', { scheme: 'case-sensitive' }), '୧');
  });

  it('makes no signature of a symbol that a sequence has used', () => {
    assert.equal(decode('f00z0', { scheme: 'case-insensitive' }), '0');
  });

  it('throws a typed error when strict', () => {
    const run = () => decode('my TV', { strict: true });
    assert.throws(run, mece.DecodeError);
    assert.throws(run, { code: 'invalid-sequence', offset: 1, message: /offset 1/ });
  });
});

describe('bytes', () => {
  it('get a signature of their own', () => {
    assert.equal(encodeBytes(Uint8Array.of(0, 255), { profile: { signature: true } }), 'QQQX0ZPZ');
  });

  it('are decoded strictly when asked, and past a discarded character', () => {
    assert.throws(() => decodeBytes('my TV', { strict: true }), { code: 'invalid-sequence' });
    assert.deepEqual(decodeBytes('a中 TV'), Uint8Array.of(0x61));
  });

  it('are refused when a character would not fit', () => {
    assert.throws(() => decodeBytes('abfkSY'), { code: 'not-a-byte', offset: 2 });
    assert.throws(() => decodeBytes('a中 TVb文'), { code: 'not-a-byte', offset: 6 });
  });
});

describe('incremental converters', () => {
  it('do not disturb each other', () => {
    const url = createEncoder({ profile: 'url' });
    const lower = createEncoder({ profile: 'lowercase' });
    const outputs = [url.write('a.b c'), lower.write('a.b c'), url.write('.'), lower.write('.')];
    assert.deepEqual(outputs, ['a.b7Wc', 'ae8bd4c', '.', 'e8']);
  });

  it('refuse input after the end', () => {
    const decoder = createDecoder();
    decoder.end();
    assert.throws(() => decoder.write('a'), /has ended/);
  });
});

describe('a bad argument', () => {
  it('gets an error that names it', () => {
    assert.throws(() => encode(5), /Expected a string, but got number/);
    assert.throws(() => encodeBytes('a'), /Expected a Uint8Array/);
    assert.throws(() => encodeBytes(Uint16Array.of(300)), /Expected a Uint8Array/);
    assert.throws(() => encodeBytes(Int8Array.of(-1)), /Expected a Uint8Array/);
    assert.throws(() => encode('', { eol: '\r' }), /"eol"/);
    assert.throws(() => decode('', { scheme: 'x' }), /Unknown scheme "x"/);
  });
});
