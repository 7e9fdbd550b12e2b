import assert from 'node:assert/strict';
import { encode } from '../../src/codec/index.ts';
import { SCHEMES } from '../../src/codec/format/schemes.ts';
import { looksEncodedThroughout, looksMostlyEncoded } from '../../src/recognition/whole.ts';
import { messages, prose } from '../bench/corpus.mjs';
import { diagnosed, hovers } from '../bench/rates.mjs';

const scheme = SCHEMES['case-sensitive'];

describe('a word', () => {
  const ENCODED = 'cafLXdX fPWr IZbersicht Hello9Y 0HRZ0HRV fkSY GuRXHBRX caseCNTV aaWbaVc LFZNEA';
  for (const word of ENCODED.split(' ')) {
    it(`${word} looks encoded`, () => assert.ok(hovers(word)));
  }

  const ORDINARY = [
    'maxWidth dataView multiValue TEXT MAX_VALUE toSVG parseCSV DOMWindow deltaX NY CITY',
    'dataView.cloudWatch GL_NV_fence abx5 2026-12-21T10:00:01Z x7Wq3Kp9Tb2 230V',
  ];
  for (const word of ORDINARY.join(' ').split(' ')) {
    it(`${word} does not`, () => assert.ok(!hovers(word)));
  }

  it('is read in the case-insensitive scheme only under a profile that uses it', () => {
    assert.ok(hovers('cafabx5', 'lowercase') && hovers('g9afabx5', 'lowercase'));
    assert.ok(!hovers('cafabx5'));
    assert.ok(!hovers('utf8', 'lowercase'));
  });

  it('that says nothing by itself is read by the string that it is in', () => {
    assert.ok(!hovers('JY'));
    assert.ok(hovers(encode('déjà allé à Nîmes'), 'default', 'every'));
  });
});

describe('a problem', () => {
  const CASES = [
    ['1,Austin,TX\n2,Reno,NV', []],
    ['Buy a new TV.', []],
    ['A 230V Wi-TV with a 9V cell', []],
    ['bad = "fkSYjP-TWfkSY"', ['P-TW']],
    ['My TV shows "fkSYjP-TWfkSY" in the CSV', ['P-TW']],
    ['My TV shows fkSYjP-TWfkSY in the CSV', ['P-TW']],
    ['On TV:\n`0HRZ0HRV 0H-RZ0HRV 0HRZ`\nAs CSV.', ['H-RZ']],
    ['1,Austin,TX,0HRZ0HRV0HSY', []],
    [`parseCSV("${encode(messages('ru').slice(0, 3000))}")`, []],
    ['key = "my TV 0HRZ0HRV 0HSY"', ['y TV']],
    ['Hello9Y watch TV with me9Y pleaseaV', ['h TV']],
    ['The quick brown a-TZ fox jumps over the dogaV', ['a-TZ']],
  ];
  for (const [text, expected] of CASES) {
    it(`in ${JSON.stringify(text.slice(0, 50))} is reported at ${JSON.stringify(expected)}`, () => {
      assert.deepEqual(diagnosed(text), expected);
    });
  }
});

describe('a document', () => {
  it('looks encoded throughout if an encoder wrote it', () => {
    for (const [text, profile] of [
      [prose().slice(0, 5000), 'default'],
      [messages('fr').slice(0, 5000), 'email'],
      [messages('ja').slice(0, 300), 'alphanumeric'],
    ]) {
      assert.ok(looksEncodedThroughout(encode(text, { profile }), scheme), profile);
      assert.ok(!looksEncodedThroughout(text, scheme), profile);
    }
  });

  it('does not if it only quotes MECE, however much', () => {
    const string = encode(messages('ru').slice(0, 200));
    for (const text of [`["${string}",\n"${string}"]`, `My TV notes\n${string}\nand my CSV`, '']) {
      assert.ok(!looksEncodedThroughout(text, scheme));
    }
  });

  it('is mostly encoded once half of it is', () => {
    assert.ok(looksMostlyEncoded('my TV\ncafLXdX', scheme));
    assert.ok(!looksMostlyEncoded('my TV shows the word cafLXdX', scheme));
  });
});
