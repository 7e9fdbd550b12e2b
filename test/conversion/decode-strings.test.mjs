import assert from 'node:assert/strict';
import { encode } from '../../src/codec/index.ts';
import { messages } from '../bench/corpus.mjs';
import { diagnosed, findStringsAt, listStrings } from '../bench/rates.mjs';
import { applyEdits, decodeStrings } from './commands.mjs';

const { raw } = String;

describe('Decode Strings', () => {
  for (const [name, text] of [
    ['a.js', 'let xVel = 0;'],
    ['a.csv', 'id,name\n1,"Bowling Green, KY"\n2,"ANDREWS, Arthur Glenn"'],
    ...['9V battery', 'LED bulb 9W', 'Kids shoes 7Y'].map((name) => ['a.json', `["${name}"]`]),
    ['a.css', 'font-family: "DejaVu Sans Mono";'],
    ...['a.csv', 'a.txt'].flatMap((file) =>
      ['\n', '\r\n'].map((eol) => [file, `USA,United States${eol}UZB,Uzbekistan`]),
    ),
  ]) {
    it(`leaves ${JSON.stringify(text)} in ${name} as it is, with no hint or diagnostic`, () => {
      assert.equal(decodeStrings(text, name).result, text);
      assert.deepEqual(
        listStrings(text, 'default', name).filter(({ isSure }) => isSure),
        [],
      );
      assert.deepEqual(diagnosed(text, 'default', name), []);
    });
  }

  const CASES = [
    ['a.csv', 'QQQV17WcafLX,maxWidth', '1 café,maxWidth'],
    ['a.csv', 'QQQV17WcafLX\nmaxWidth', '1 café\nmaxWidth'],
    ['a.txt', 'USA,cafLX\nUZB,Uzbekistan', 'USA,café\nUZB,Uzbekistan'],
    [
      'a.csv',
      '1,Vote7Wfor7WAnn9Y7Wsee7WhttpscXaWaWt.coaWxFvGE0dRlA',
      '1,"Vote for Ann, see https://t.co/xFvGE0dRlA"',
    ],
    [
      'a.log',
      'title=QQQW0GRZ0HTX0HRZ0HQY0HRW0HTZ 0HSY0HRZ0HTX maxWidth',
      'title=Привет мир maxWidth',
    ],
    ['a.json', raw`"un \"thLX\" glacLX"`, raw`"un \"thé\" glacé"`],
    ['a.sql', "'cafLX d''LXtLX'", "'café d''été'"],
    ['a.txt', raw`C:\data\fkSYjPTW\thLX`, raw`C:\data\中文\thé`],
    [
      'a.csv',
      'a,b,c\n"x\ty",NV,crLWme\n1,NY,cafLX\n2,NV,LXtLX',
      'a,b,c\n"x\ty",NV,crème\n1,NY,café\n2,NV,été',
    ],
  ];
  for (const [name, before, after] of CASES) {
    it(`turns ${JSON.stringify(before)} in ${name} into ${JSON.stringify(after)}`, () => {
      assert.equal(decodeStrings(before, name).result, after);
    });
  }

  for (const [name, text, expected] of [
    ['a.log', raw`C:\temp\reportaVpdf`, ['report.pdf']],
    ['a.csv', raw`1,C:\temp\reportaVpdf`, ['report.pdf']],
    ['a.py', raw`p = r"C:\temp\reportaVpdf"`, ['report.pdf']],
    ['a.log', raw`CORP\renLXaVmPWller`, ['rené.müller']],
    ['a.sql', "WHERE name LIKE '%cafLX crLWme%'", ['café crème']],
    ['a.log', raw`a\ncafLX\tLXtLX\r\nreportaVpdf`, ['café', 'été', 'report.pdf']],
    ['a.log', 'q=a%20cafLX%2FcrLWme%C3%A9reportaVpdf', ['café', 'crème', 'report.pdf']],
  ]) {
    it(`distinguishes an escape from the start of a word in ${text} in ${name}`, () => {
      assert.deepEqual(
        listStrings(text, 'default', name).map(({ decoded }) => decoded),
        expected,
      );
    });
  }

  it('recognises a soft break whose line end is escaped', () => {
    const text = 'Le cœur déçu mais l’âme plutôt naïve, Louÿs rêva de crapaüter en canoë. '.repeat(
      3,
    );
    for (const eol of ['\n', '\r\n']) {
      const json = JSON.stringify({ body: encode(text, { profile: 'email', eol }) });
      assert.match(json, /\\nU[YZ]/);
      assert.deepEqual(JSON.parse(decodeStrings(json, 'a.json').result), { body: text });
      assert.deepEqual(diagnosed(json, 'default', 'a.json'), []);
    }
  });

  it('skips a header, and the plain values of an encoded column', () => {
    const cells = ['crLWme', 'NEW YORK', 'brPVlLXe', '09:30:19Z', 'LXtLX', '9V battery', 'cafLX'];
    const toTable = (list) =>
      `Sales,\n\nID,CITY\n${list.map((cell, row) => `${row},${cell}\n`).join('')}`;
    const plain = ['crème', 'NEW YORK', 'brûlée', '09:30:19Z', 'été', '9V battery', 'café'];
    assert.equal(decodeStrings(toTable(cells), 'a.csv').result, toTable(plain));
    assert.ok(
      !listStrings(toTable(cells), 'default', 'a.csv').some(({ symbols }) => symbols === 'CITY'),
    );
  });

  it('reads a file that Encode File Contents wrote as one string, whatever its name', () => {
    assert.equal(
      decodeStrings('QQQV{"a": "LX",2Z=\nUY"b": 1}', 'a.json').result,
      '{"a": "é",\n"b": 1}',
    );
  });

  it('does not read a text as one string just because it looks encoded', () => {
    const text = `${encode(messages('fr').slice(0, 900).replaceAll('\n', ' '))}\nmaxWidth`;
    assert.match(decodeStrings(text, 'a.txt').result, /é.*\nmaxWidth$/);
  });

  it('decodes a long quoted string whole, and so does a hover anywhere in it', () => {
    for (const language of ['de', 'fr', 'it', 'pl']) {
      for (const length of [3000, 12_000, 40_000]) {
        const original = messages(language).slice(length, 2 * length);
        const file = JSON.stringify({ a: encode(original), maxWidth: 1 });
        assert.ok(
          decodeStrings(file, 'a.json').result === JSON.stringify({ a: original, maxWidth: 1 }),
        );
        for (let at = 6; at < file.lastIndexOf('",'); at += 997) {
          const [string] = findStringsAt(file, 'a.json', at);
          assert.ok(
            string?.start <= Math.max(6, at - 1000) &&
              string.end >= Math.min(file.lastIndexOf('",'), at + 1000),
          );
        }
      }
    }
  });

  it('reports each skipped string with its reason, and its offsets in the new text', () => {
    const table = [
      ['crLWme9Y7Wbr', 'x'],
      [encode('=SUM(A1) für alle', 'alphanumeric'), 'x'],
      [encode('-1.5', { profile: { signature: true } }), 'x'],
      [encode('crème brûlée\rété'), 'x'],
      ['x', 'fkSYjP-TWfkSY'],
      ['x', 'LXtLX7WcrLWme/fkSYjP-TWfkSY9Y'],
    ];
    const { result, skipped, made, reasons } = decodeStrings(
      `a,b,c\n${table.map((row) => `${row},1\n`).join('')}1,2,xVel`,
      'a.csv',
    );
    assert.equal(made.length, 3);
    assert.deepEqual(reasons, [
      'formula',
      'unsafe-characters,hazard',
      'damaged',
      'damaged',
      'likely',
    ]);
    assert.equal(
      applyEdits(result, skipped),
      'a,b,c\n"crème, br",x,1\n=SUM(A1) für alle,x,1\n-1.5,x,1\n"crème brûlée\nété",x,1\nx,中j中,1\nx,"été crème/中j中,",1\n1,2,¡el',
    );
  });
});

describe('an escape ends a word', () => {
  for (const name of ['a.log', 'a.py', 'a.txt']) {
    it(`in ${name}`, () => {
      for (const escape of [raw`\n`, raw`\u00e9`, '%2F', '&amp;', '\x1b[36m', raw`\u001b[1;36m`]) {
        const strings = listStrings(`x = "a${escape}fkSYjPTWjPTWfsSZ"`, 'default', name);
        assert.deepEqual(
          strings.map(({ decoded }) => decoded),
          ['中文文件'],
          escape,
        );
      }
    });
  }
});
