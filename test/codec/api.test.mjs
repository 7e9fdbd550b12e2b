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

  it('is discarded, and is misplaced if it contradicts what the caller decodes', () => {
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

  it('does not reuse a symbol of a sequence as part of a signature', () => {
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

describe('a profile given as an object', () => {
  it('is read afresh on each call, with its bases', () => {
    const profiles = { base: { keep: '.' } };
    const profile = { extends: 'base' };
    const results = [];
    const changes = [
      {},
      { keep: '?' },
      { escape: 'a' },
      { signature: true },
      { scheme: 'case-insensitive' },
    ];
    for (const change of changes)
      results.push(encode('a.?', { profile: Object.assign(profile, change), profiles }));
    profiles.base.keep = '';
    results.push(encode('a.?', { profile, profiles }));
    assert.deepEqual(results, ['a.dX', 'a.?', 'kW.?', 'QQQVkW.?', '00z0j9.?', '00z0j9e8?']);
    assert.throws(
      () => encode('', { profile: Object.assign(profile, { wrap: 2 }), profiles }),
      /"wrap"/,
    );
  });

  it('gives the same result after more profiles than the cache holds', () => {
    const text = String.fromCharCode(...Array.from({ length: 100 }, (_, index) => 0x400 + index));
    for (const kept of text + text) {
      const expected = [...text].map((each) => (each === kept ? each : encode(each))).join('');
      assert.equal(encode(text, { profile: { keep: kept } }), expected);
    }
  });
});

describe('files', () => {
  const file = (text, encoding) => Buffer.from(text, encoding);

  it('round-trip, as new plain arrays', () => {
    const encoded = mece.encodeFile(file('é.\n'), { profile: 'url' });
    assert.deepEqual(encoded, new Uint8Array(file('QQQVLX.2Z=\nUY')));
    assert.equal(encoded.buffer.byteLength, encoded.length);
    assert.deepEqual(mece.decodeFile(encoded), new Uint8Array(file('é.\n')));
  });

  it('are read with a byte-order mark and as UTF-16, and their signature wins', () => {
    const options = { scheme: 'case-insensitive', strict: true };
    for (const encoding of ['utf8', 'utf16le']) {
      assert.deepEqual([...mece.decodeFile(file('\ufeffQQQXPZ', encoding), options)], [0xff]);
      assert.deepEqual([...mece.decodeFile(file('\ufeffabx5', encoding), options)], [0xc3, 0xa9]);
    }
  });

  it('throw the same errors as text', () => {
    assert.deepEqual([...mece.decodeFile(file('my TV'))], [0x6d]);
    const strictly = (text) => () => mece.decodeFile(file(text), { strict: true });
    assert.throws(strictly('\ufeffmy TV'), { code: 'invalid-sequence', offset: 1 });
    assert.throws(strictly('QQQVaQQQXPZ'), { code: 'misplaced-signature' });
    assert.throws(strictly('GuRX'), { code: 'lone-surrogate' });
    assert.throws(() => mece.decodeFile(file('QQQXfkSY')), { code: 'not-a-byte', offset: 4 });
    assert.throws(() => mece.decodeFile('LX'), /Expected a Uint8Array/);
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

describe('options', () => {
  const TEXT = 'Café au lait, 2';
  const bytes = Buffer.from(TEXT);
  const inChunks = (converter, text) =>
    Array.from(text, (each) => converter.write(each)).join('') + converter.end();
  const ENCODERS = {
    encode: (options) => encode(TEXT, options),
    encodeBytes: (options) => encodeBytes(bytes, options),
    encodeFile: (options) => mece.encodeFile(bytes, options),
    createEncoder: (options) => inChunks(mece.createEncoder(options), TEXT),
  };
  const DECODERS = {
    decode,
    decodeBytes: (text, options) => Buffer.from(mece.decodeBytes(text, options)).toString('latin1'),
    decodeFile: (text, options) =>
      Buffer.from(mece.decodeFile(Buffer.from(text), options)).toString(),
    createDecoder: (text, options) => inChunks(mece.createDecoder(options), text),
    scan: (text, options) => decode(text, mece.scan(text, options).scheme),
  };

  for (const [name, convert] of Object.entries(ENCODERS)) {
    it(`of ${name} can be the bare name of a profile`, () => {
      assert.deepEqual(convert('lowercase'), convert({ profile: 'lowercase' }));
      assert.notDeepEqual(convert('lowercase'), convert());
      for (const unknown of ['nope', '']) assert.throws(() => convert(unknown), mece.ProfileError);
    });
  }

  for (const [name, convert] of Object.entries(DECODERS)) {
    const lower = encode(TEXT, 'lowercase');

    it(`of ${name} give the scheme by a name or a profile`, () => {
      const own = { profile: 'mine', profiles: { mine: { extends: 'lowercase' } } };
      const hiding = { profiles: { default: { extends: 'lowercase' } } };
      const object = { profile: { scheme: 'case-insensitive' } };
      for (const options of [
        'lowercase',
        'case-insensitive',
        { profile: 'lowercase' },
        own,
        hiding,
        object,
      ]) {
        assert.equal(convert(lower, options), TEXT);
      }
      for (const unknown of ['nope', { profile: 'nope' }]) {
        assert.throws(() => convert(lower, unknown), { name: 'ProfileError', message: /nope/ });
      }
    });

    it(`of ${name} let a signature or a scheme win over a profile`, () => {
      assert.equal(convert('QQQVcafLX', 'lowercase'), 'café');
      assert.equal(convert('cafLX', { scheme: 'case-sensitive', profile: 'lowercase' }), 'café');
    });
  }

  it('may have unknown keys, be shared by encode and decode, or be the index that map passes', () => {
    const options = { profile: 'lowercase', eol: '\r\n', strict: true, other: 1 };
    assert.equal(decode(encode(TEXT, options), options), TEXT);
    assert.deepEqual(['é', 'ü'].map(encode), ['LX', 'PW']);
    assert.deepEqual(['LX', 'PW'].map(decode), ['é', 'ü']);
  });
});
