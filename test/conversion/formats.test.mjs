import assert from 'node:assert/strict';
import fc from 'fast-check';
import libqp from 'libqp';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { readSignature } from '../../src/codec/format/sidebands.ts';
import { decodeFile } from '../../src/codec/index.ts';
import { runToEnd } from '../../src/text/steps.ts';
import { FORMATS, convertToMece, convertFromMece } from '../../src/conversion/formats/transcode.ts';
import * as any from '../codec/arbitraries.mjs';

const QP = 'quoted-printable';
const contextOf = ({ profile, eol = '\n', signed } = {}) => ({
  profile: { ...resolveProfile(profile), ...(signed && { scheme: signed.scheme }) },
  eol,
  content: signed?.content,
});
const fromText = (name, text, options) =>
  runToEnd(convertToMece(FORMATS.get(name), text, contextOf(options))).text;
const toText = (name, text, options) =>
  runToEnd(
    convertFromMece(
      FORMATS.get(name),
      text,
      contextOf({ ...options, signed: readSignature(text) ?? options?.signed }),
    ),
  ).text;
const read = (name, text) => Buffer.from(runToEnd(FORMATS.get(name).read(text)));
const write = (name, bytes, eol = '\r\n', content = 'text') =>
  runToEnd(FORMATS.get(name).write(Buffer.from(bytes), eol, content));

const bytes = fc
  .array(fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(' \t\r\n=%a'))), {
    maxLength: 200,
    size: 'max',
  })
  .map((values) => Buffer.from(values));

describe('converting to MECE', () => {
  const CASES = [
    ['percent', 'caf%c3%a9', 'cafLX'],
    ['percent', 'a+b%20c', 'a9Xb7Wc', { profile: 'url' }],
    ['percent', 'café%3F', 'cafLXdX'],
    ['percent', '%EF%BB%BFa', 'ObQZa'],
    ['percent', 'caf%E9', 'QQQXcafLX'],
    ['percent', 'caf%E9', '00z1cafabx5', { profile: 'lowercase' }],
    ['percent', '%FF%0D%0A', 'QQQXÿ3X2Z', { profile: 'minimal' }],
    ['percent', '%C3%A9', 'DZyY', { signed: readSignature('QQQX') }],
    [QP, 'caf=C3=\n=A9', 'cafLX'],
    [QP, 'caf=C3=\r\n=a9=', 'cafLX'],
    [QP, 'caf=C3= \t\n=A9', 'cafLX'],
    [QP, 'a \nb=20\nc ', 'a2Zb 2Zc '],
    ['base64', '/9j/', 'QQQXPZIVPZ'],
    ['base64', '_9\r\n  j-', 'QQQXPZIVPY'],
    ['base64', 'Y2Fmw6k', 'cafLX'],
  ];
  for (const [name, text, expected, options] of CASES) {
    it(`from ${name}, ${JSON.stringify(text)} gives ${expected}`, () => {
      assert.equal(fromText(name, text, options), expected);
    });
  }

  const BAD = [
    ['percent', '100%', 3, '%'],
    ['percent', 'a%zz', 1, '%zz'],
    ['percent', 'a\ud83d', 1, '\ud83d'],
    [QP, 'a=G1', 1, '=G1'],
    [QP, 'a= b', 1, '='],
    [QP, 'Subject: =?UTF-8?Q?caf=C3=A9?=', 9, '=?UTF-8?Q?', /encoded-word/],
    ['base64', '=?utf-8?b?Y2Fmw6k=?=', 0, '=?utf-8?b?', /encoded-word/],
    ['base64', 'Zm9v!', 4, '!'],
    ['base64', 'Zm9vY\n', 4, 'Y'],
    ['base64', 'Zm9v=', 4, '='],
    ['base64', 'Zg==\nZg==', 5, 'Z'],
    ['base64', `Zg==${' '.repeat(120)}Zm8=`, 124, 'Z', /follows the padding/],
  ];
  for (const [name, text, offset, quoted, message = /./] of BAD) {
    it(`from ${name}, ${JSON.stringify(text)} is refused at ${offset}`, () => {
      assert.throws(() => fromText(name, text), { offset, quoted, message });
      const before = 'a'.repeat(50_000);
      assert.throws(() => fromText(name, before + text), { offset: before.length + offset });
    });
  }

  it('keeps any bytes, under any profile, and gives them back', () => {
    any.holds([bytes, any.profile], (data, profile) => {
      const encoded = fromText('base64', data.toString('base64'), { profile });
      const { scheme } = resolveProfile(profile);
      assert.deepEqual(
        Buffer.from(decodeFile(Buffer.from(encoded), { scheme: scheme.name })),
        data,
      );
      assert.equal(toText('base64', encoded, { profile }), data.toString('base64'));
    });
  });
});

describe('converting from MECE', () => {
  it('writes text as UTF-8, and bytes as they are', () => {
    assert.equal(toText('percent', 'a9XLX b'), 'a%2B%C3%A9%20b');
    assert.equal(toText('percent', 'LX', { signed: readSignature('QQQX') }), '%E9');
    assert.equal(toText('base64', 'QQQXPZ0Z'), '/wA=');
    assert.equal(toText(QP, 'a 2Zb3X2ZLX '), 'a=20\nb=0D=0A=C3=A9=20');
    assert.equal(toText(QP, 'a2Zb3X2Zc', { eol: '\r\n' }), 'a=0Ab\r\nc');
    assert.equal(toText(QP, 'QQQX2Z'), '=0A');
  });

  it('refuses a character that has no bytes', () => {
    assert.throws(() => toText('base64', 'LXGuRX'), {
      offset: 2,
      quoted: 'GuRX',
      message: /U\+D83D/,
    });
    assert.throws(() => toText('base64', 'QQQXLXfkSY'), { offset: 6, message: /U\+4E2D/ });
  });
});

describe('the other encodings', () => {
  it('follow RFC 3986, section 2', () => {
    const unreserved = 'ABCXYZabcxyz0189-._~';
    assert.equal(write('percent', unreserved), unreserved);
    assert.match(write('percent', ":/?#[]@!$&'()*+,;=%"), /^(%[\dA-F]{2}){19}$/);
    assert.equal(write('percent', 'AÀア'), 'A%C3%80%E3%82%A2');
  });

  it('follow RFC 2045, section 6.7', () => {
    assert.equal(write(QP, '\f=!<>~\x7f'), '=0C=3D!<>~=7F');
    any.holds([bytes], (data) => {
      for (const line of write(QP, data).split('\r\n')) {
        assert.match(line, /^(?:[\t -<>-~]|=[\dA-F]{2})*=?(?<![ \t])$/);
        assert.ok(line.length <= 76);
      }
    });
  });

  it('follow RFC 4648, section 10', () => {
    for (const [length, text] of [
      '',
      'Zg==',
      'Zm8=',
      'Zm9v',
      'Zm9vYg==',
      'Zm9vYmE=',
      'Zm9vYmFy',
    ].entries()) {
      assert.equal(write('base64', 'foobar'.slice(0, length)), text);
      assert.equal(String(read('base64', text)), 'foobar'.slice(0, length));
    }
  });

  function agree(data) {
    const binary = data.toString('latin1');
    assert.equal(write('base64', data), data.toString('base64'));
    assert.deepEqual(read('base64', data.toString('base64url').replace(/.{19}/g, '$&\r\n')), data);
    assert.equal(unescape(write('percent', data)), binary);
    assert.deepEqual(read('percent', escape(binary)), data);
    assert.deepEqual(libqp.decode(write(QP, data)), data);
    assert.deepEqual(read(QP, write(QP, data, '\n').replaceAll('=\n', '= \t\r\n')), data);
    assert.deepEqual(read(QP, libqp.wrap(libqp.encode(data))), data);
  }

  it('agree with libqp and Node', () => {
    any.holds([bytes], agree);
    any.holds([fc.string({ unit: 'binary' })], (text) => {
      assert.equal(decodeURIComponent(write('percent', text)), text);
      assert.equal(String(read('percent', encodeURIComponent(text))), text);
    });
  });

  it('agree with them across the chunks of large input', () => {
    for (let seed = 0; seed < 12; seed++)
      agree(Buffer.concat(fc.sample(bytes, { seed, numRuns: 500 })));
  });
});
