import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveProfile } from '../../src/codec/profiles.ts';
import { SCHEMES } from '../../src/codec/schemes.ts';
import {
  decodeFile,
  encodeFile,
  MAX_ENCODED_SIZE,
  MAX_SOURCE_SIZE,
} from '../../src/files/conversion.ts';
import { decodedName } from '../../src/files/names.ts';
import * as any from '../codec/arbitraries.mjs';

const noPause = async () => {};

async function encoded(source, profile) {
  const { bytes } = await encodeFile(Buffer.from(source), resolveProfile(profile), noPause);
  return Buffer.from(bytes).toString();
}

async function decoded(file, content = 'text', scheme = 'case-sensitive') {
  const result = await decodeFile(Buffer.from(file), { scheme: SCHEMES[scheme], content }, noPause);
  return { ...result, bytes: Buffer.from(result.bytes) };
}

const utf16le = (text) => Buffer.from(text, 'utf16le');
const SAVED_AGAIN = {
  unchanged: (text) => text,
  'with a BOM': (text) => `\ufeff${text}`,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'as UTF-16 LE': (text) => utf16le(`\ufeff${text}`),
  'as UTF-16 BE': (text) => utf16le(`\ufeff${text}`).swap16(),
  'as UTF-16 LE with no BOM': utf16le,
  'as UTF-16 BE with no BOM': (text) => utf16le(text).swap16(),
  'with its lines trimmed': (text) => text.replace(/[ \t]+$/gm, ''),
};

describe('any file under any profile', () => {
  const file = fc.oneof(any.text, fc.uint8Array({ maxLength: 100, size: 'max' }));
  for (const [name, save] of Object.entries(SAVED_AGAIN)) {
    it(`comes back byte for byte, ${name}`, async () => {
      const property = fc.asyncProperty(file, any.profile, async (source, profile) => {
        assert.deepEqual(await decoded(save(await encoded(source, profile))), {
          bytes: Buffer.from(source),
          discarded: 0,
          damaged: false,
          finalLineEnd: false,
        });
      });
      await fc.assert(property, { seed: 2919, numRuns: 400 });
    });
  }
});

describe('encoding a file', () => {
  it('signs UTF-8 as text, with its BOM and line ends, and the rest as bytes', async () => {
    assert.equal(await encoded('\ufeffé\r\n', 'minimal'), 'QQQVObQZé3X2Z');
    assert.equal(await encoded([0xe9, 0x21]), 'QQQXLX7X');
    assert.equal(await encoded([0xe9], 'lowercase'), '00z1abx5');
    assert.equal(await encoded(''), 'QQQV');
  });

  it('wraps, at a width that the editor can show', async () => {
    const width = async (profile) => (await encoded('a'.repeat(5000), profile)).indexOf('\n');
    assert.deepEqual(
      await Promise.all(['url', { wrap: 20 }, { wrap: 1e9 }].map(width)),
      [76, 20, 1000],
    );
  });

  it('finds out late that it is not UTF-8, or cuts a character between chunks', async () => {
    const text = Buffer.from('a😀é中'.repeat(30_000));
    for (const source of [text, Buffer.concat([text, Buffer.of(0xe4)])]) {
      const file = await encoded(source);
      assert.equal(file.slice(0, 4), source === text ? 'QQQV' : 'QQQX');
      assert.ok((await decoded(utf16le(file))).bytes.equals(source));
    }
  });

  it('never grows it past what decoding accepts', async () => {
    for (const piece of ['!', 'я', '!😀', '\r\n!', 'я😀', '!!!😀']) {
      const source = Buffer.from(piece.repeat(3000));
      const file = await encoded(source, { wrap: 11 });
      assert.ok(file.length / source.length < MAX_ENCODED_SIZE / MAX_SOURCE_SIZE, piece);
      assert.ok((await decoded(file)).bytes.equals(source));
    }
  });
});

describe('decoding a file', () => {
  it('reads an unsigned one as asked, and a signed one as signed', async () => {
    assert.deepEqual([...(await decoded('LX')).bytes], [0xc3, 0xa9]);
    assert.deepEqual([...(await decoded('abx5', 'bytes', 'case-insensitive')).bytes], [0xe9]);
    assert.deepEqual([...(await decoded('QQQVLX', 'bytes')).bytes], [0xc3, 0xa9]);
  });

  it('can give more bytes than it took', async () => {
    const text = '中'.repeat(100);
    assert.equal((await decoded(utf16le(`\ufeff${text}`))).bytes.toString(), text);
  });

  it('reports what it discarded or could not keep', async () => {
    const { discarded, damaged } = await decoded('my TV GuRX');
    assert.deepEqual([discarded, damaged], [1, true]);
  });

  it('keeps a final line end, and notes it if the file is signed', async () => {
    for (const end of ['\n', '\r\n', '\n\n  ']) {
      for (const file of [`QQQXa${end}`, utf16le(`QQQVa${end}`)]) {
        const { bytes, finalLineEnd } = await decoded(file);
        assert.deepEqual([bytes.toString(), finalLineEnd], [`a${end}`, true]);
      }
    }
    for (const file of ['a\n', await encoded('a\n'.repeat(99), 'text')]) {
      assert.equal((await decoded(file)).finalLineEnd, false);
    }
  });

  const REFUSED = [
    [[0x63, 0xe9, 0x20], /not valid UTF-8/],
    [[0xff, 0xfe, 0x41], /not valid UTF-16LE/],
    [[0xff, 0xfe, 0, 0, 0x41, 0, 0, 0], /UTF-32/],
    [utf16le('cafLX'), /no byte-order mark/],
    ['QQQXfkSY', /U\+4E2D, which is not one/],
  ];
  for (const [file, cause] of REFUSED) {
    it(`refuses with ${cause}`, () => assert.rejects(decoded(file), cause));
  }

  it('never names the result as its source', () => {
    const names = ['a.png.mece', 'A.MECE', 'a.b.txt', 'a', '.mece', '..mece'].map(decodedName);
    assert.deepEqual(names, [
      ...['a.png', 'A', 'a.b.decoded.txt', 'a.decoded', '.mece.decoded', '..decoded.mece'],
    ]);
  });
});
