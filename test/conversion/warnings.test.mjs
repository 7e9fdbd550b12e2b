import assert from 'node:assert/strict';
import { createConversionTo, findFormat } from '../../src/conversion/formats/transcode.ts';
import { convertAt, DECODE, ENCODE } from './commands.mjs';

const { raw } = String;
const TO_PERCENT = createConversionTo(findFormat('percent'));

describe('a command gives one warning, whose alternative is entirely correct:', () => {
  for (const [name, marked, conversion, concerns, offered, options] of [
    ['a.txt', '«café\n»b', ENCODE, ['line-end'], 'cafLX\nb'],
    ['a.txt', 'a\r\n«café\r\n»b', ENCODE, ['line-end'], 'a\r\ncafLX\r\nb'],
    ['a.txt', '«cafLX\n»b', TO_PERCENT, ['line-end'], 'caf%C3%A9\nb'],
    ['a.csv', 'a\n«"é, b"\n»c', ENCODE, ['line-end', 'exact'], 'a\n"LX9Y b"\nc'],
    [
      'a.json',
      '«"crLWme brPVlLXe"»',
      ENCODE,
      ['exact', 'encoded'],
      '"crLWme7WbrPVlLXe"',
      { chosen: 'url' },
    ],
    [
      'a.json',
      '"«un7W7YthLX7Y7WglacLX»"',
      ENCODE,
      ['encoded'],
      raw`"un \"thLX\" glacLX"`,
      { chosen: 'text' },
    ],
    ['a.md', '«cafLXdX fkSYjPTW»', ENCODE, ['encoded'], 'cafLXdX7WfkSYjPTW', { chosen: 'url' }],
    ['a.md', '«JY fkSYjPTW»', ENCODE, ['encoded'], 'JY7WfkSYjPTW', { chosen: 'url' }],
    ['a.md', '«maxWidth fkSYjPTW»', ENCODE, ['encoded'], 'maxiWidth fkSYjPTW'],
    ['a.json', '"508W off▸cX shoes 8X bags"', DECODE, ['part'], '"50% off: shoes & bags"'],
    [
      'a.json',
      '"▸508W offcX shoes 8X bags"',
      TO_PERCENT,
      ['ordinary', 'part'],
      '"50%25%20off%3A%20shoes%20%26%20bags"',
    ],
    ['a.txt', 'fk«SYjPTW»', DECODE, ['cut'], '中文'],
    ['a.json', '"«fkSYjP»TW"', DECODE, ['cut'], '"中文"'],
    ['a.md', 'cafL«X7W»noir', DECODE, ['cut'], 'café noir'],
    ['a.txt', '«fk»S«YjPTW»', DECODE, ['cut'], '中文'],
    ['a.txt', 'g9afab«x5d4noir»', DECODE, ['cut'], 'g9afé noir'],
    ['a.txt', '«caf%E9%20menu»', ENCODE, ['percent'], 'QQQXcafLX menu'],
    ['a.py', '«f(maxWidth,"cafLX")»', DECODE, ['ordinary'], 'f(maxWidth,"café")'],
    ['a.py', '«f(maxWidth,"cafLX")»', TO_PERCENT, ['ordinary'], 'f(maxWidth,"caf%C3%A9")'],
  ]) {
    it(`${concerns.join(' and ')}, after ${conversion.verb} on ${JSON.stringify(marked)}`, () => {
      assert.deepEqual(convertAt(name, marked, conversion, options).concerns, concerns);
      const taken = convertAt(name, marked, conversion, { ...options, usesAlternative: true });
      assert.deepEqual([taken.result, taken.concerns], [offered, []]);
    });
  }
});

describe('a command gives no warning', () => {
  for (const [name, marked, conversion, options] of [
    ['a.txt', '«café\n»', ENCODE, { chosen: 'text' }],
    ['a.txt', '«cafLX\n»', DECODE],
    ['a.txt', 'fkSY«jPTW»', DECODE],
    ['a.txt', '«café\nthé\n»', ENCODE],
    ['a.txt', 'a «café\n»', ENCODE],
    ['a.json', '"https://x.org/f/ca▸fLX"', DECODE],
    ['a.json', '"a/ca▸fLX;b/t▸hLX9Y,"', DECODE],
    ['a.json', '"«HHcXmmcXss ddaWMMaWyyyy»"', DECODE],
  ]) {
    it(`after ${conversion.verb} on ${JSON.stringify(marked)}`, () => {
      const { concerns, made } = convertAt(name, marked, conversion, options);
      assert.deepEqual(concerns, []);
      assert.notEqual(made.length, 0);
    });
  }
});

describe('moving to another profile skips', () => {
  const options = { chosen: 'url', usesAlternative: true };

  it('a selection that may as well be plain', () => {
    const { result, reasons } = convertAt('a.md', '«crLWme brPVlLXe», «NY 7X»', ENCODE, options);
    assert.deepEqual([result, reasons], ['crLWme7WbrPVlLXe, NY 7X', ['likely']]);
  });
});

describe('new MECE is kept from forming a sequence', () => {
  it('with a string before it', () =>
    assert.equal(convertAt('a.md', 'fkSYjPTWa«View é»', ENCODE).result, 'fkSYjPTWaiView LX'));

  it('but not with ordinary text, which is never decoded with it', () =>
    assert.equal(convertAt('a.md', 'data«View é»', ENCODE).result, 'dataView LX'));
});
