import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { SCHEMES } from '../../src/codec/format/schemes.ts';
import {
  decodeFileInSteps,
  encodeFileInSteps,
  MAX_ENCODED_SIZE,
  MAX_SOURCE_SIZE,
} from '../../src/codec/file/file.ts';
import { toDecodedName } from '../../src/editor/disk/mece-extension.ts';
import * as any from './arbitraries.mjs';
import { runToEnd } from '../../src/text/steps.ts';

function encoded(source, profile) {
  return Buffer.from(
    runToEnd(encodeFileInSteps(Buffer.from(source), resolveProfile(profile))),
  ).toString();
}

function decoded(file, content = 'text', scheme = 'case-sensitive') {
  const result = runToEnd(
    decodeFileInSteps(Buffer.from(file), { scheme: SCHEMES[scheme], content }),
  );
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
    it(`comes back byte for byte, ${name}`, () => {
      const property = fc.property(file, any.profile, (source, profile) => {
        assert.deepEqual(decoded(save(encoded(source, profile))), {
          bytes: Buffer.from(source),
          losses: { invalidSequences: 0, displacedBreaks: 0, misplacedSignatures: 0 },
          hasLoneSurrogate: false,
          finalLineEnd: 0,
        });
      });
      fc.assert(property, { seed: 2919, numRuns: 400 });
    });
  }
});

describe('encoding a file', () => {
  it('signs UTF-8 as text, with its BOM and line ends, and the rest as bytes', () => {
    assert.equal(encoded('\ufeffé\r\n', 'minimal'), 'QQQVObQZé3X2Z=\nUY');
    assert.equal(encoded([0xe9, 0x21]), 'QQQXLX7X');
    assert.equal(encoded([0xe9], 'lowercase'), '00z1abx5');
    assert.equal(encoded(''), 'QQQV');
  });

  it('wraps, at a width that the editor can show', () => {
    const width = (profile) => encoded('a'.repeat(5000), profile).indexOf('\n');
    assert.deepEqual(['url', { wrap: 20 }, { wrap: 1e9 }].map(width), [76, 20, 1000]);
  });

  it('starts a new row for each line of text, so that a change stays local', () => {
    assert.equal(encoded('a\nb\r\n\rc'), 'QQQVa2Z=\nUYb3X2Z=\nUY3X=\nUYc');
    const line = any.text.map((text) => `${text.toWellFormed().replace(/[\r\n]/g, '')}\r\n`);
    any.holds(
      [line, line, line, any.profile],
      (first, middle, last, profile) => {
        const after = (text) => encoded(text + last, profile).slice(encoded(text, profile).length);
        const whole = encoded(first + middle + last, profile);
        assert.ok(whole.startsWith(encoded(first, profile)));
        assert.equal(after(first + middle), after(first));
        for (const row of whole.split('\n')) assert.ok(row.length <= (profile.wrap ?? 76));
      },
      500,
    );
  });

  it('wraps a line the same way wherever a chunk ends in it', () => {
    const lines = `${'é'.repeat(7)}\r\n\r${'a'.repeat(15)}\r\n`;
    for (let short = 0; short < 40; short++) {
      const padding = `${'a'.repeat(64 * 1024 - short - 1)}\n`;
      const file = encoded(padding + lines, { wrap: 20 });
      assert.ok(file.endsWith(encoded(`\n${lines}`, { wrap: 20 }).slice('QQQV'.length)));
    }
  });

  it('handles invalid UTF-8 late in the file, and a character split between chunks', () => {
    const text = Buffer.from('a😀é中'.repeat(30_000));
    for (const source of [text, Buffer.concat([text, Buffer.of(0xe4)])]) {
      const file = encoded(source);
      assert.equal(file.slice(0, 4), source === text ? 'QQQV' : 'QQQX');
      assert.ok(decoded(utf16le(file)).bytes.equals(source));
    }
  });

  it('never grows it past what decoding accepts', () => {
    for (const piece of ['\n', '\r', '!', 'я', '!😀', '\r\n!', 'я😀', '!!!😀']) {
      const source = Buffer.from(piece.repeat(3000));
      const file = encoded(source, { wrap: 11 });
      const growth = (file.replaceAll('\n', '\r\n').length - 'QQQV'.length) / source.length;
      assert.ok(growth * MAX_SOURCE_SIZE + 'QQQV'.length <= MAX_ENCODED_SIZE, piece);
      assert.ok(decoded(file).bytes.equals(source));
    }
  });
});

describe('decoding a file', () => {
  it('reads an unsigned one as asked, and a signed one as signed', () => {
    assert.deepEqual([...decoded('LX').bytes], [0xc3, 0xa9]);
    assert.deepEqual([...decoded('abx5', 'bytes', 'case-insensitive').bytes], [0xe9]);
    assert.deepEqual([...decoded('QQQVLX', 'bytes').bytes], [0xc3, 0xa9]);
  });

  it('can return more bytes than its input has', () => {
    const text = '中'.repeat(100);
    assert.equal(decoded(utf16le(`\ufeff${text}`)).bytes.toString(), text);
  });

  it('reports what it discarded or could not keep', () => {
    const { losses, hasLoneSurrogate } = decoded('my TV GuRX');
    assert.deepEqual([losses.invalidSequences, hasLoneSurrogate], [1, true]);
  });

  it('counts damaged soft breaks, across chunks too, and signatures of joined files', () => {
    for (let short = 0; short < 12; short++) {
      const { losses } = decoded(
        `QQQV${'a'.repeat(64 * 1024 - short - 4)}=  \n> > UYb my TV QQQXPZ`,
      );
      assert.deepEqual(losses, { invalidSequences: 2, displacedBreaks: 1, misplacedSignatures: 1 });
    }
  });

  it('keeps a final line end, and notes it if the file is signed', () => {
    for (const end of ['\n', '\r\n', '\n\n  ']) {
      for (const file of [`QQQXa${end}`, utf16le(`QQQVa${end}`)]) {
        const { bytes, finalLineEnd } = decoded(file);
        assert.deepEqual([bytes.toString(), finalLineEnd], [`a${end}`, end.length]);
      }
    }
    for (const file of ['a\n', encoded('a\n'.repeat(99), 'text')]) {
      assert.equal(decoded(file).finalLineEnd, 0);
    }
  });

  const REFUSED = [
    [[0x63, 0xe9, 0x20], /not valid UTF-8/],
    [[0xff, 0xfe, 0x41], /not valid UTF-16LE/],
    [[0xff, 0xfe, 0, 0, 0x41, 0, 0, 0], /UTF-32/],
    [utf16le('cafLX'), /no byte-order mark/],
    ['QQQXfkSY', /U\+4E2D, which is not a byte/],
  ];
  for (const [file, cause] of REFUSED) {
    it(`refuses with ${cause}`, () => assert.throws(() => decoded(file), cause));
  }

  it('never names the result as its source', () => {
    const names = ['a.png.mece', 'A.MECE', 'a.b.txt', 'a', '.mece', '..mece'].map(toDecodedName);
    assert.deepEqual(names, [
      ...['a.png', 'A', 'a.b.decoded.txt', 'a.decoded', '.mece.decoded', '..decoded.mece'],
    ]);
  });
});
