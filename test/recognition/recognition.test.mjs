import assert from 'node:assert/strict';
import { encode } from '../../src/codec/index.ts';
import { SCHEMES } from '../../src/codec/format/schemes.ts';
import { decodeFileName } from '../../src/conversion/file-names.ts';
import { decodeStringsIn } from '../../src/conversion/decoded-strings.ts';
import { inferScheme } from '../../src/recognition/infer-scheme.ts';
import { classifyAsProse } from '../../src/recognition/classification.ts';
import { findStrings } from '../../src/recognition/strings.ts';
import { looksEntirelyEncoded, looksMostlyEncoded } from '../../src/recognition/whole-text.ts';
import { messages, prose } from '../bench/corpus.mjs';
import { diagnosed, hovers, listStrings } from '../bench/rates.mjs';

const scheme = SCHEMES['case-sensitive'];

describe('a word', () => {
  const ENCODED =
    'cafLXdX fPWr IZbersicht Hello9Y 0HRZ0HRV fkSY GuRXHBRX caseCNTV aaWbaVc PDZGINA g9afabx5 janee8doe';
  for (const word of ENCODED.split(' ')) {
    it(`${word} looks encoded`, () => assert.ok(hovers(word)));
  }

  const ORDINARY = [
    'maxWidth dataView multiValue TEXT MAX_VALUE toSVG parseCSV DOMWindow deltaX NY CITY',
    'dataView.cloudWatch GL_NV_fence utf8 ipv4 JSXAttribute 2026-12-21T10:00:01Z x7Wq3Kp9Tb2 230V',
  ];
  for (const word of ORDINARY.join(' ').split(' ')) {
    it(`${word} does not`, () => assert.ok(!hovers(word)));
  }
});

describe('a string', () => {
  const CASES = [
    ['get("/myView/LXtLX?readyToView=1")', ['LXtLX']],
    ['say("cafLX au lait")', ['cafLX au lait']],
    ["say('crLWme brPVlLXe9Y 2 parts', maxWidth)", ['crLWme brPVlLXe9Y 2 parts']],
    ['say("CrLWme brPVlLXe, s\'il vous plaMXt!")', ["CrLWme brPVlLXe, s'il vous plaMXt!"]],
    ['draw(maxWidth,"cafLX",posX)', ['cafLX']],
    ['"https://x.org/f/cafLX"', ['cafLX']],
    ['GET /files/hPUVixRVjmQYgvQY.pdf 200', ['hPUVixRVjmQYgvQY.pdf']],
    ['reportaVpdf.bak', ['reportaVpdf']],
    ['dataView.cafLX', ['cafLX']],
    ['echo "a" cafLX "b"', ['cafLX']],
    ['"my7Wfile7Wname is here"', ['my7Wfile7Wname']],
    ['INFO opened cafLX in 3 ms', ['cafLX']],
    ['2026-12-21T09:30:15Z,Reno,NV,cafLX', ['cafLX']],
    ['1,crLWme brPVlLXe for two,NV', ['crLWme brPVlLXe for two']],
    ['a = ["cafLX", "g9afabx5", "QQQWfkTX"]', ['cafLX', 'g9afabx5', 'QQQWfkTX']],
    ['see ca=\nUYfLX, too', ['ca=\nUYfLX']],
  ];
  for (const [text, expected] of CASES) {
    it(`in ${JSON.stringify(text)} is ${JSON.stringify(expected)}`, () => {
      assert.deepEqual(
        listStrings(text).map(({ symbols }) => symbols),
        expected,
      );
    });
  }

  it('is read in its own scheme, whatever the active profile', () => {
    for (const profile of ['default', 'lowercase']) {
      const strings = listStrings('f("cafLX", "g9afabx5", "QQQWfkTX", "00z0abx5")', profile);
      assert.deepEqual(
        strings.map(({ decoded }) => decoded),
        ['café', 'Café', '中', 'é'],
      );
    }
  });

  it('with weak evidence is confirmed by its own column only', () => {
    const rows = ['crLWme', 'reportaVpdf', 'ACaWDC', 'cafLXdX', 'LXtLX'];
    const decodeAll = (text) => listStrings(text).map(({ decoded }) => decoded);
    const expected = ['crème', 'report.pdf', 'AC/DC', 'café?', 'été'];
    assert.deepEqual(decodeAll('x,ACaWDC'), []);
    assert.deepEqual(
      decodeAll(rows.map((cell) => `09:30:17Z,NV,${cell},ACaWDC`).join('\n')),
      expected,
    );
    assert.deepEqual(
      decodeAll(rows.map((cell) => `09:30:17Z NY GET /f/${cell} deltaV`).join('\n')),
      expected,
    );
  });

  it('is the same from any offset inside it', () => {
    const text = `${'x = maxWidth;\n'.repeat(300)}y = "crLWme brPVlLXe9Y 2 parts";\n`.repeat(5);
    for (const { start, end, isSure, value } of listStrings(text)) {
      for (let at = start; at < end; at++) {
        assert.deepEqual(
          findStrings(text, { start: at, end: at + 1 }, classifyAsProse({ scheme })),
          [{ start, end, scheme, isSure, value }],
        );
      }
    }
    assert.equal(listStrings(text).length, 5);
  });

  it('of any length is decoded whole', () => {
    const original = messages('ru').slice(0, 30_000);
    for (const profile of ['alphanumeric', 'lowercase']) {
      const text = `x = "${encode(original, profile)}"`;
      const strings = findStrings(
        text,
        { start: 0, end: text.length },
        classifyAsProse({ scheme }),
      );
      assert.ok(
        decodeStringsIn(text, { start: 0, end: text.length }, strings) === `x = "${original}"`,
      );
      const code = 'f(a,b);\n'.repeat(9000);
      assert.ok(
        listStrings(code + text)
          .map(({ decoded }) => decoded)
          .join('') === original,
      );
    }
  });

  it('in a file name is decoded', () => {
    const names = ['hPUVixRVjmQYgvQY.pdf', 'cafLX au lait.txt', 'dataView.ts'];
    assert.deepEqual(
      names.map((name) => decodeFileName(name, { scheme })),
      ['季度报告.pdf', 'café au lait.txt', undefined],
    );
  });
});

describe('a problem', () => {
  const CASES = [
    ['1,Austin,TX\n2,Reno,NV', []],
    ['Buy a new TV.', []],
    ['my TV '.repeat(50), []],
    ['bad = "g9afabx5d4cra-bx4med4brabz3labx5e"', ['bx4']],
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

describe('a log with an encoded path and Smart-TV on every line', () => {
  const paths = messages('fr')
    .match(/\S*[éè]\S*/g)
    .slice(0, 200)
    .map((word) => encode(word, 'url'));
  const FORMS = [
    (path) => `2026-12-21T09:30:15Z GET /files/${path} 200 Smart-TV`,
    (path) => `opened ${path} on Smart-TV`,
    (path) => `${path} Smart-TV`,
    (path) => `10.0.0.1 "GET /f/${path} HTTP/1.1" 200 "Mozilla/5.0 (Smart-TV; Linux)"`,
    (path) => `level=info msg="sent ${path} to Smart-TV"`,
    (path) => `${path},Smart-TV`,
  ];
  for (const form of FORMS) {
    it(`has no diagnostic, as ${form('…')}`, () => {
      const log = paths.map(form).join('\n');
      assert.deepEqual(diagnosed(log), []);
      assert.ok(listStrings(log).length >= 0.98 * paths.length);
    });
  }
});

describe('a document', () => {
  it('that is known to be MECE is read in the other scheme only if that is sure', () => {
    const choose = (text, active) => inferScheme(text, { scheme: SCHEMES[active] }).name;
    assert.equal(choose('janee8doe', 'case-sensitive'), 'case-insensitive');
    assert.equal(choose('crLWme7W2', 'case-insensitive'), 'case-sensitive');
    for (const text of ['utf8', 'cafLX g9afabx5'])
      assert.equal(choose(text, 'case-sensitive'), 'case-sensitive');
  });

  it('looks encoded throughout if an encoder wrote it', () => {
    for (const [text, profile] of [
      [prose().slice(0, 5000), 'default'],
      [messages('fr').slice(0, 5000), 'email'],
      [messages('ja').slice(0, 300), 'alphanumeric'],
    ]) {
      assert.ok(looksEntirelyEncoded(encode(text, { profile }), scheme), profile);
      assert.ok(!looksEntirelyEncoded(text, scheme), profile);
    }
  });

  it('does not if it only quotes MECE, however much', () => {
    const string = encode(messages('ru').slice(0, 200));
    for (const text of [`["${string}",\n"${string}"]`, `My TV notes\n${string}\nand my CSV`, '']) {
      assert.ok(!looksEntirelyEncoded(text, scheme));
    }
  });

  it('is mostly encoded once half of it is', () => {
    assert.ok(looksMostlyEncoded('my TV\ncafLXdX', scheme));
    assert.ok(!looksMostlyEncoded('my TV shows the word cafLXdX', scheme));
  });
});

describe('names and numbers that resemble case-insensitive MECE', () => {
  it('get no diagnostic', () => {
    for (const text of ['#ifdef __AVX512VP2INTERSECT__', 'def aes64ks2 : Crypto'])
      assert.deepEqual(diagnosed(text), []);
  });

  it('are not strings in a table of hex numbers', () => {
    assert.deepEqual(listStrings('[0x6ddde4eb, 0xf4d4b551, 0x83d385c7, 0xf1d4e242]'), []);
  });
});
