import assert from 'node:assert/strict';
import { decode, encode } from '../../src/codec/index.ts';
import { BUILT_IN_PROFILES } from '../../src/codec/format/profiles.ts';
import { mece, success } from './run.mjs';

const toLines = (texts, separator = '\n') => texts.map((text) => text + separator).join('');

function assertStops({ status, stdout, stderr }, printed, message) {
  assert.deepEqual([status, stdout], [1, printed]);
  assert.match(stderr, message);
}

describe('mece encode and mece decode', () => {
  it('give one result for each argument, and then leave standard input alone', () => {
    const names = ['crème brûlée.pdf', '', '-n'];
    const keys = ['crLWme7WbrPVlLXe.pdf', '', '-n'];
    assert.deepEqual(mece(['encode', '-p', 'url', '--', ...names], 'x'), success(toLines(keys)));
    assert.deepEqual(mece(['decode', '--', ...keys]), success(toLines(names)));
  });

  const TEXTS = ['Café 1', '', ' a ', '9 lives', 'QQQV', '00z0', 'a=', 'UY', '中😀', 'a\tb\rc'];
  for (const profile of Object.keys(BUILT_IN_PROFILES)) {
    it(`give the library's result for each line under "${profile}"`, () => {
      const keys = TEXTS.map((text) => encode(text, profile));
      assert.deepEqual(mece(`encode -p ${profile}`, toLines(TEXTS)), success(toLines(keys)));
      assert.deepEqual(mece(`decode -p ${profile}`, toLines(keys)), success(toLines(TEXTS)));
    });
  }

  it("read each key in its own signature's scheme", () => {
    const keys = ['cafLX', '00z0g9afabx5', 'QQQW2cUY', '2cTZ'];
    const texts = keys.map((key) => decode(key));
    assert.deepEqual(mece('decode', toLines(keys)), success(toLines(texts)));
  });

  it('leave a byte-order mark and CRLF out of the keys, and read a last line with no end', () => {
    assert.deepEqual(mece('encode', '\ufeffé\r\n\r\n\ufeffb'), success('LX\n\nObQZb\n'));
    assert.deepEqual(mece('decode', '\ufeffLX\r\n'), success('é\n'));
    assert.deepEqual(mece('encode', ''), success(''));
    assert.deepEqual(mece('encode', '\ufeff'), success(''));
  });

  it('keep line breaks in the records with -z', () => {
    assert.deepEqual(mece('encode -z', 'a\r\nb\0é\n\0'), success('a3X2Zb\0LX2Z\0'));
    assert.deepEqual(mece('decode -z', 'a3X2Zb\0LX2Z'), success('a\r\nb\0é\n\0'));
  });

  it('stop at a damaged key, and name its line', () => {
    const good = 'cafLX\n'.repeat(50_000);
    assertStops(
      mece('decode', `${good}my TV\nLX\n`),
      'café\n'.repeat(50_000),
      /^mece: Line 50001: "my TV" is damaged.*"y TV" is not valid MECE and would be lost\.\n$/,
    );
    for (const key of ['0V', '00QZ', 'GuRX', 'QQQVaQQQXPZ'])
      assertStops(mece('decode', `a\n${key}\n`), 'a\n', /Line 2: .* is damaged/);
    assertStops(mece('decode LX QV'), 'é\n', /Argument 2: /);
  });

  it('stop at invalid UTF-8', () => {
    const input = Buffer.from('a\ncaf\xe9\nb\n', 'latin1');
    assertStops(mece('encode', input), 'a\n', /Line 2: It is not valid UTF-8/);
    assertStops(mece('encode caf\ufffd'), '', /Argument 1: It is not valid UTF-8/);
  });

  it('stop at a result that contains the separator', () => {
    assertStops(mece('decode', 'a\nb2Zc\n'), 'a\n', /Line 2: .* line break.* -z/);
    assertStops(mece('decode', 'b3X\n'), '', /Line 1: .* line break/);
    assertStops(mece('decode -z', 'a\0b0Zc\0'), 'a\0', /Record 2: .* NUL/);
    assertStops(mece('encode -p email', 'a'.repeat(100)), '', /Line 1: .* line break/);
  });

  it('take a line of 1 MiB, and stop at a longer one', () => {
    const line = 'a'.repeat(2 ** 20);
    assert.ok(mece('encode', `b\n${line}\n`).stdout === `b\n${line}\n`);
    assertStops(mece('encode', `b\n${line}a\nc\n`), 'b\n', /Line 2: .* limit of 1 MiB/);
  });

  it('show control characters in a message as text', () => {
    assert.match(mece('decode', '\x1b[2J TV').stderr, /"⟨U\+001B⟩\[2J TV"/);
  });
});

describe('mece check', () => {
  it('is silent if every key is valid', () => {
    assert.deepEqual(mece('check -p url', '\ufeffa7Wb.LX\r\ncafLX\r\n'), success(''));
  });

  it('lists every line that is not a valid key, and exits with 1', () => {
    const lines = ['cafLX', 'a b', 'my TV', '\xe9', 'a'.repeat(2 ** 21), 'aaVb', 'ok'];
    const { status, stdout, stderr } = mece('check -p url', Buffer.from(toLines(lines), 'latin1'));
    assert.deepEqual([status, stderr], [1, '']);
    assert.deepEqual(stdout.match(/^Line \d+/gm).join(), 'Line 2,Line 3,Line 4,Line 5,Line 6');
    assert.match(stdout, /^Line 2: "a b" is not a valid key: the "url" profile would write "a7Wb"/);
  });
});
