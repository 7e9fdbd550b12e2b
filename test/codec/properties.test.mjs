import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BLOCK_LENGTH, MAX_SHORT_LENGTH } from '../../src/text/blocks.ts';
import * as mece from '../../src/codec/index.ts';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import * as any from './arbitraries.mjs';
import { ESCAPE_BLOCK } from '../../src/codec/encode/escape-loop.ts';
import { findBuffer } from '../../src/codec/encode/transfer.ts';
import { createBlockEscaper, escapeBlocks } from '../../src/codec/encode/escape-blocks.ts';
import { escape } from '../../src/codec/encode/escape.ts';
import { unescapeToText } from '../../src/codec/decode/unescape-blocks.ts';
import { Reader } from '../../src/codec/decode/reader.ts';
import { unescape } from '../../src/codec/decode/unescape.ts';

const { holds } = any;
const { encode, decode, scan } = mece;
const schemeOf = (profile) => resolveProfile(profile).scheme.name;
const feed = (converter, chunks) =>
  chunks.map((chunk) => converter.write(chunk)).join('') + converter.end();

describe('any text under any profile', () => {
  it('round-trips', () => {
    holds([any.text, any.profile, any.eol], (text, profile, eol) => {
      assert.equal(decode(encode(text, { profile, eol }), { scheme: schemeOf(profile) }), text);
    });
  });

  it('round-trips with no scheme named, if signed or in the default scheme', () => {
    holds([any.text, any.profile], (text, profile) => {
      fc.pre(profile.signature === true || schemeOf(profile) === 'case-sensitive');
      assert.equal(decode(encode(text, { profile })), text);
    });
  });

  it('has no problem but its own lone surrogates, and gains none', () => {
    holds([any.text, any.profile], (text, profile) => {
      const encoded = encode(text.toWellFormed(), { profile });
      assert.deepEqual(scan(encoded, { scheme: schemeOf(profile) }).problems, []);
      assert.ok(encoded.isWellFormed());
    });
  });

  it('encodes the same however it is cut', () => {
    holds([any.text, any.profile, any.eol, any.chunkSizes], (text, profile, eol, sizes) => {
      const encoder = mece.createEncoder({ profile, eol });
      assert.equal(feed(encoder, any.cut(text, sizes)), encode(text, { profile, eol }));
    });
  });

  it('is held back by a few symbols at most', () => {
    holds([any.text, any.profile], (text, profile) => {
      const encoder = mece.createEncoder({ profile });
      const decoder = mece.createDecoder({ scheme: schemeOf(profile) });
      decoder.write(encoder.write(`abcd${text}`));
      assert.ok(encoder.end().length <= (resolveProfile(profile).wrap ? 24 : 4));
      assert.ok(decoder.end().length <= 5);
    });
  });

  it('round-trips as bytes', () => {
    holds([fc.uint8Array({ maxLength: 200, size: 'max' }), any.profile], (bytes, profile) => {
      const encoded = mece.encodeBytes(bytes, { profile });
      assert.equal(encoded.slice(4), encode(String.fromCharCode(...bytes), { profile }).slice(4));
      assert.deepEqual(mece.decodeBytes(encoded, { scheme: schemeOf(profile) }), bytes);
    });
  });
});

describe('output', () => {
  const ALLOWED = {
    default: /^[A-Za-z0-9 _]*$/,
    alphanumeric: /^[A-Za-z0-9]*$/,
    url: /^[A-Za-z0-9._~-]*$/,
    'url-reserved': /^[^:/?#[\]@!$&'()*+,;=]*$/,
    identifier: /^([A-Za-z_]\w*)?$/,
    text: /^[ -~\t\r\n]*$/,
    email: /^[ -~\t\r\n]*$/,
    'case-insensitive': /^[A-Za-z0-9 _]*$/,
    lowercase: /^[a-z0-9]*$/,
  };
  for (const [profile, allowed] of Object.entries(ALLOWED)) {
    it(`of ${profile} contains only what it keeps and the scheme's symbols`, () => {
      holds([any.text], (text) => assert.match(encode(text, { profile }), allowed), 500);
    });
  }

  it('of lowercase decodes the same in capitals', () => {
    holds([any.text, any.wrap], (text, wrap) => {
      const profile = { extends: 'lowercase', escape: 'a-z', wrap, signature: true };
      assert.equal(decode(encode(text, { profile }).toUpperCase()), text);
    });
  });
});

describe('wrapped text', () => {
  const wrapped = fc.tuple(any.profile, any.wrap).map(([profile, wrap]) => ({ ...profile, wrap }));

  it('has no line that is too long or ends in a blank', () => {
    holds([any.text, wrapped, any.eol], (text, profile, eol) => {
      for (const line of encode(text, { profile, eol }).split(/\r?\n/)) {
        assert.ok(line.length <= profile.wrap);
        assert.doesNotMatch(line, /[ \t]$|\r/);
      }
    });
  });

  it('is not broken inside a surrogate pair or a CRLF', () => {
    holds([any.text, wrapped, any.eol], (text, profile, eol) => {
      const encoded = encode(text, { profile, eol });
      const options = { scheme: schemeOf(profile) };
      for (const { start } of scan(encoded, options).sidebands) {
        const at = decode(encoded.slice(0, start), options).length;
        assert.doesNotMatch(text.slice(at - 1, at + 1), /^(\r\n|[^\0-\uffff])$/u);
      }
    });
  });

  it('decodes the same after its line ends are converted', () => {
    holds([any.text, wrapped, any.eol, any.eol], (text, profile, from, to) => {
      const encoded = encode(text, { profile: { ...profile, escape: '\r\n' }, eol: from });
      assert.equal(decode(encoded.replaceAll(from, to), { scheme: schemeOf(profile) }), text);
    });
  });
});

describe('any input to a decoder', () => {
  it('decodes, without throwing, to what a scan says', () => {
    holds([fc.oneof(any.hostile, any.text), any.scheme], (input, scheme) => {
      const { sequences, sidebands, problems } = scan(input, { scheme });
      const discarded = problems.filter(({ code }) => /invalid|converted|misplaced/.test(code));
      const units = input.split('');
      for (const { start, end } of [...sequences, ...sidebands, ...discarded]) {
        units.fill('', start, end);
      }
      for (const { start, unit } of sequences) units[start] = String.fromCharCode(unit);
      assert.equal(decode(input, { scheme }), units.join(''));
    });
  });

  it('decodes the same however it is cut, and never into half a pair', () => {
    holds(
      [any.hostile, fc.option(any.scheme, { nil: undefined }), any.chunkSizes],
      (input, scheme, sizes) => {
        const decoder = mece.createDecoder({ scheme });
        const outputs = [
          ...any.cut(input, sizes).map((chunk) => decoder.write(chunk)),
          decoder.end(),
        ];
        const whole = decode(input, { scheme });
        assert.equal(outputs.join(''), whole);
        assert.equal(outputs.map((output) => output.toWellFormed()).join(''), whole.toWellFormed());
      },
    );
  });

  it('fails a strict decoder at the first problem, however it is cut', () => {
    holds([any.hostile, any.scheme, any.chunkSizes], (input, scheme, sizes) => {
      const run = () => feed(mece.createDecoder({ scheme, strict: true }), any.cut(input, sizes));
      const { problems } = scan(input, { scheme });
      const starts = problems.map(({ start }) => start);
      assert.deepEqual(
        starts,
        starts.toSorted((a, b) => a - b),
      );
      if (problems.length) assert.throws(run, { code: problems[0].code, offset: starts[0] });
      else assert.equal(run(), decode(input, { scheme }));
    });
  });
});

describe('the plain loops and the block loops', () => {
  const lengths = Array.from({ length: MAX_SHORT_LENGTH + 3 }, (_, length) => length);

  it('encode the same at every length around the switch', () => {
    holds([any.text, any.profile, fc.constantFrom(...'\0aQ9')], (text, given, before) => {
      const profile = resolveProfile(given);
      for (const length of lengths) {
        const args = [text.slice(0, length), before.charCodeAt(0), profile];
        assert.equal(escape(...args), escapeBlocks(...args));
      }
    });
  });

  it('decode the same, and discard the same symbols', () => {
    holds([any.hostile, any.scheme], (text, scheme) => {
      const reader = Reader.of(resolveProfile({ scheme }).scheme);
      for (const length of lengths) {
        const [plain, blocks] = [unescape, unescapeToText].map((convert) => {
          const discarded = [];
          return [
            convert(text.slice(0, length), reader, (...what) => discarded.push(what)),
            discarded,
          ];
        });
        assert.deepEqual(plain, blocks);
      }
    });
  });

  it('give one result for a character, repeated to any length', () => {
    for (const character of ['a', '?', 'é', '中', '\ud83d']) {
      for (let length = 0; length < 420; length++) {
        const encoded = encode(character.repeat(length));
        assert.equal(encoded, encode(character).repeat(length));
        assert.equal(decode(encoded), character.repeat(length));
      }
    }
  });
});

describe('the edge of an internal block', () => {
  const paddingFor = (block) => fc.nat(40).map((short) => '_'.repeat(block - short));

  it('changes nothing for an encoder', () => {
    holds(
      [paddingFor(ESCAPE_BLOCK), any.text, fc.constantFrom('default', 'minimal')],
      (pad, text, profile) => {
        assert.equal(
          encode(pad + text, { profile }).slice(pad.length - 1),
          encode(`_${text}`, { profile }),
        );
      },
      1000,
    );
  });

  it('gives the same with Buffer as on the portable path', () => {
    assert.equal(findBuffer(), Buffer);
    const escapers = [createBlockEscaper(Buffer), createBlockEscaper(undefined)];
    const padding = fc.oneof(fc.constant(''), paddingFor(ESCAPE_BLOCK), paddingFor(80));
    holds([padding, any.text, any.profile], (pad, text, given) => {
      const [fast, portable] = escapers.map((escaper) =>
        escapeBlocks(pad + text, 0, resolveProfile(given), escaper),
      );
      assert.ok(fast === portable);
      assert.ok(decode(fast, { scheme: resolveProfile(given).scheme.name }) === pad + text);
    });
  });

  it('changes nothing where the output fills its buffer', () => {
    for (const profile of ['default', 'minimal']) {
      const piece = '中aX😀é ';
      assert.ok(encode(piece.repeat(700_000), profile) === encode(piece, profile).repeat(700_000));
    }
  });

  it('changes nothing for bytes', () => {
    const bytes = Buffer.from('aX\xe9!Q'.repeat(BLOCK_LENGTH), 'latin1');
    const encoded = mece.encodeBytes(bytes);
    assert.ok(encoded === encode(bytes.toString('latin1')));
    assert.ok(bytes.equals(mece.decodeBytes(encoded)));
  });

  it('changes nothing for a decoder', () => {
    holds(
      [paddingFor(BLOCK_LENGTH), any.hostile, any.scheme],
      (pad, input, scheme) => {
        assert.equal(
          decode(pad + input, { scheme }).slice(pad.length - 4),
          decode(`____${input}`, { scheme }),
        );
      },
      1000,
    );
  });
});
