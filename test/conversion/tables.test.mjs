// The column commands on tables as programs write them.
import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { encode } from '../../src/codec/index.ts';
import { createConversionTo, findFormat } from '../../src/conversion/formats/transcode.ts';
import { runPython } from '../bench/parsers.mjs';
import { holds } from '../codec/arbitraries.mjs';
import { convertAt, convertColumn, DECODE, ENCODE } from './commands.mjs';

const { raw } = String;
const url = { chosen: 'url' };
const asPlain = { ...url, from: 'plain' };

describe('Encode Column', () => {
  const prose = `"${'one, two '.repeat(45)}"`;
  const long = 'é'.repeat(9000);
  // Each text is marked: `é` is to be encoded, and `ü` is to stay.
  for (const [what, name, marked, reasons, options] of [
    ['long quoted cells', 'a.csv', `▸name,review\n${`é,${prose}\n`.repeat(100)}`, []],
    ["pandas' unnamed index", 'a.csv', ',▸name\n0,é\n1,é', []],
    ['one row with more cells', 'a.csv', '▸a,b\né,ü\né,ü\nü,ü,ü,ü,ü\né,ü', ['bounds']],
    ['a long header', 'a.csv', `${long.replaceAll('é', 'x')},▸ü\n1,é\n2,é`, ['header']],
    ['a comment above the header', 'a.csv', '# exported, Mürz\nn,▸ü\n1,é', ['header', 'header']],
    ['a title that is filled up', 'a.csv', 'ü,,\n▸ü,b,c\né,1,2', ['header', 'header']],
    ['no header', 'a.csv', '1,▸ü\n2,é', ['header']],
    ['no header, if told so', 'a.csv', '1,▸é\n2,é', [], { header: false }],
    ['a declared separator', 'a.csv', 'sep=^\n▸a^ü\né^ü, ü', []],
    ['a declared separator in TSV', 'a.tsv', 'sep=]\r\na]▸b\r\nü]é', []],
    ['semicolons by language', 'a.csv', 'a,x;▸b\nü,ü;é', [], { language: 'csv (semicolon)' }],
    ['pipes by language', 'a.txt', 'a,x|▸b\nü,ü|é', [], { language: 'csv (pipe)' }],
    ['pipes by name', 'a.psv', 'a,x|▸b\nü,ü|é', []],
    ['tabs in plain text', 'a.txt', 'a\t▸b\nü\té\nü\té\n', []],
    ['tabs in some lines of plain text', 'a.txt', '▸é\nü\tü\né', ['unsafe-characters']],
    ['a space after every separator', 'a.csv', 'n, ▸name, m\n1, é, 4\n2, "é", 5\n3,"é", 6', []],
    [
      'a space after most separators',
      'a.csv',
      'n,▸name\n1, ü\n2, ü',
      ['unsafe-characters', 'unsafe-characters'],
    ],
    [
      "R's quotes",
      'a.csv',
      `"a",▸"b"\n${raw`"Al \"Bud\", Jr.","ü"`}\n"x","é"\n"y","é"`,
      ['bounds,unsafe-characters'],
    ],
    ['a stray quote', 'a.csv', 'a,▸b\n5" nail,ü\nx,é', ['bounds']],
    ['a broken cell of two lines', 'a.csv', `▸a,b\né,${raw`"a \"b\"`}\nü, c"\né,d`, ['bounds']],
    ['quoting by apostrophes', 'a.csv', "▸a,b,c\n'ü, x',1\né,2,3", ['bounds']],
    ['an escaped separator', 'a.csv', `▸a,b,c\n${raw`ü\,x,1`}\né,2,3`, ['bounds']],
    ['a second table', 'a.csv', `▸a,b\n${'é,1\n'.repeat(9)}ü;ü`, ['bounds']],
    [
      "a database's escapes",
      'a.tsv',
      ['n\t▸b', raw`1	\N`, raw`2	ü\tü`, raw`3	ü\\`, '4\té'].join('\n'),
      ['unsafe-characters', 'unsafe-characters'],
    ],
    ['rows that are arrays', 'a.json', '[["ü","▸é"],["ü","é","ü"],[1,"é"]]', []],
    ['such rows in JSON Lines', 'a.jsonl', '["ü","▸é"]\n["ü","é"]', []],
    ["pandas' default JSON", 'a.json', '{"k":{"0":"▸é","1":"é"},"n":{"0":"ü","1":"ü"}}', []],
    ["pandas' JSON by index", 'a.json', '{"0":{"k":"é","n":"ü"},"7":{"k":"▸é","n":"ü"}}', []],
    ['numbered columns', 'a.json', '[{"0":"ü","1":"▸é"},{"1":"é"}]', []],
    ['only some integer keys', 'a.json', '{"0":"▸é","1":"ü","a":"ü"}', []],
    ['NULL in one column', 'a.txt', '▸é\n\\N\né', []],
    ['NULL and an escape in one column', 'a.txt', '▸é\n\\N\nü\\\\ü', ['unsafe-characters']],
    ['keys', 'a.json', '[{"▸é":"ü","éé":{"ü":1}},{"é":"ü"}]', []],
  ]) {
    it(`takes the right values of a table with ${what}`, () => {
      const converted = convertColumn(name, marked, ENCODE, { ...url, ...options });
      assert.equal(converted.result, marked.replace('▸', '').replaceAll('é', 'LX'));
      assert.deepEqual(converted.reasons, reasons);
    });
  }
});

describe('Decode Column skips', () => {
  const label = (text) => encode(text, 'lowercase');
  for (const [what, name, marked, after, reasons] of [
    [
      'a result that a database would read as an escape',
      'a.tsv',
      'n\t▸b\n1\tCcXjWtemp\n2\tjWN\n3\tcafLX',
      'n\tb\n1\tCcXjWtemp\n2\tjWN\n3\tcafé',
      ['unsafe-characters', 'unsafe-characters'],
    ],
    [
      'keys that would become equal',
      'a.json',
      '{"▸cafLX":1,"café":2,"thLX":3}',
      '{"cafLX":1,"café":2,"thé":3}',
      ['same-key'],
    ],
    [
      'a stray value of another profile',
      'a.csv',
      `▸k\n${label('Müller')}\nMPWller7WGmbH\nzoabx7`,
      'k\nMüller\nMPWller7WGmbH\nzoë',
      ['irregular'],
    ],
    [
      'a plain value among encoded ones',
      'a.csv',
      '▸k\ncrLWme7WbrPVlLXe\nSony A7 IV\ncafLX',
      'k\ncrème brûlée\nSony A7 IV\ncafé',
      ['irregular'],
    ],
  ]) {
    it(what, () => {
      const converted = convertColumn(name, marked, DECODE);
      assert.deepEqual([converted.result, converted.reasons], [after, reasons]);
    });
  }

  it('nothing of a profile that is not defined here', () => {
    const keys = ['a/Menü neu.pdf', 'b/Größe 2.txt', 'c/crème brûlée.md', 'd/été-1.md'];
    const lines = keys.map((key) => encode(key, { profile: { extends: 'url', keep: '/' } }));
    assert.equal(convertColumn('a.txt', `▸${lines.join('\n')}`, DECODE).result, keys.join('\n'));
  });
});

describe('a skipped key keeps its text', () => {
  it('so no other key may take that', () => {
    const { result, reasons } = convertColumn('a.json', '{"▸é":1,"LX":2}', ENCODE, url);
    assert.deepEqual([result, reasons], ['{"LX":1,"LiX":2}', []]);
    const chain = convertColumn('a.json', '{"▸LiX":1,"LX":2,"é":3}', DECODE);
    assert.deepEqual(chain.reasons, ['same-key', 'same-key']);
  });
});

describe('a damaged value is still flagged as risky when it is converted', () => {
  const damaged = 'crLWme7WbrPVlLXe7WTV7W';

  it('to another profile', () => {
    const table = `▸k\nMPWller7WGmbH\n${damaged}`;
    const options = { chosen: 'lowercase', from: 'mece' };
    const { result, reasons } = convertColumn('a.csv', table, ENCODE, options);
    assert.deepEqual([result, reasons], [`k\nh9abz4llerd4h3mbh4\n${damaged}`, ['damaged']]);
  });

  it('to another encoding', () => {
    const { made } = convertAt('a.txt', `«${damaged}»`, createConversionTo(findFormat('percent')));
    assert.deepEqual(made[0].risks, [{ cause: 'damaged' }]);
    assert.equal(made[0].losses.invalidSequences, 1);
  });
});

describe('leaving percent-encoding', () => {
  const table = '▸key\nThe%20Land%20Girls.mp4\n100% Love\na=1&b=x%26y\nplain.mp4';

  it('converts a column, and skips what is not in that encoding or would lose a difference', () => {
    const { result, reasons } = convertColumn('a.csv', table, ENCODE, { ...url, from: 'percent' });
    assert.equal(result, table.slice(1).replaceAll('%20', '7W'));
    assert.deepEqual(reasons, ['not-in-format', 'delimiter']);
  });

  it('is what the warning of Encode offers', () => {
    const marked = 'key\nThe%20La▸nd%20Girls.mp4';
    assert.deepEqual(convertAt('a.csv', marked, ENCODE, url).concerns, ['percent']);
    const { result } = convertAt('a.csv', marked, ENCODE, { ...url, usesAlternative: true });
    assert.equal(result, 'key\nThe7WLand7WGirls.mp4');
  });

  it('is not offered for a percentage or a format', () => {
    for (const text of ['50%effort', '100% a%20b', '%2d items', '%02d'])
      assert.deepEqual(convertAt('a.json', `"▸${text}"`, ENCODE).concerns, [], text);
  });
});

const CELL_PIECES = [...'é ü,;\t"\'\\\n#=|', 'a', 'Köln', 'NY', '12', '\\N', '%20'];
const cell = fc
  .array(fc.constantFrom(...CELL_PIECES), { maxLength: 4 })
  .map((each) => each.join(''));
const plainCell = fc.constantFrom('é', 'Köln Süd', 'a', '12', '');

const tables = fc.integer({ min: 2, max: 4 }).chain((width) =>
  fc.record({
    rows: fc.array(fc.array(fc.oneof(cell, plainCell), { minLength: width, maxLength: width }), {
      minLength: 1,
      maxLength: 8,
    }),
    header: fc.constant(['név', 'b', 'größe', 'd'].slice(0, width)),
    column: fc.nat(width - 1),
  }),
);

/** Encodes a column, and checks the promise against a reader of the table. */
function assertPromise(name, text, cursor, column, read, hasEscapes) {
  const marked = `${text.slice(0, cursor)}▸${text.slice(cursor)}`;
  const { result, skipped } = convertColumn(name, marked, ENCODE, asPlain);
  const [before, after] = [read(text), read(result)];
  const withoutColumn = (rows) => rows.map((row) => row.toSpliced(column, 1));
  assert.deepEqual(withoutColumn(after), withoutColumn(before));
  // Nothing in a table says that its backslashes are escapes, so its values are not known for sure.
  if (hasEscapes) return;
  let unconverted = 0;
  for (const [index, row] of before.entries()) {
    const [old = '', now = ''] = [row[column], after[index][column]];
    const encoded = encode(old, 'url');
    assert.ok(now === old || now === encoded, `${old} became ${now}`);
    const isNull = old === '\\N' && text.includes('\t');
    if (now !== encoded && !isNull) unconverted++;
  }
  assert.ok(
    skipped.length >= unconverted,
    `${unconverted} unconverted, ${skipped.length} reported`,
  );
}

describe('each value that would change is converted or listed in Review, and no other column changes', () => {
  it('in any table, whatever is above its header', () => {
    const titles = fc.array(fc.constantFrom(['Übersicht'], ['# März', 'é'], [''], ['é', '']), {
      maxLength: 2,
    });
    holds(
      [tables, titles, fc.constantFrom(',', ';', '|')],
      ({ header, rows, column }, above, delimiter) => {
        const quote = (each) =>
          /[",;|\t\n]/.test(each) ? `"${each.replaceAll('"', '""')}"` : each;
        const write = (list) => list.map((row) => `${row.map(quote).join(delimiter)}\n`).join('');
        const cursor = write([...above, header.slice(0, column + 1)]).length - 1;
        const read = (text) => parse(text, { delimiter, relaxColumnCount: true });
        assertPromise('a.csv', write([...above, header, ...rows]), cursor, column, read);
      },
      1500,
    );
  });

  const PYTHON = `
import csv, io, json, sys
options, job, items = json.load(sys.stdin)
def write(rows):
    file = io.StringIO(newline='')
    csv.writer(file, **options).writerows(rows)
    return file.getvalue()
def read(text):
    return list(csv.reader(io.StringIO(text, newline=''), **options))
json.dump([(write if job == 'write' else read)(item) for item in items], sys.stdout)`;

  for (const [name, options] of [
    ['a.csv', { dialect: 'excel' }],
    ['a.tsv', { dialect: 'excel-tab' }],
    ['a.txt', { dialect: 'excel-tab' }],
    ['a.csv', { dialect: 'unix' }],
    ['a.csv', { delimiter: ';' }],
    ['a.csv', { doublequote: false, escapechar: '\\' }],
    ['a.csv', { quoting: 3, escapechar: '\\' }],
  ]) {
    it(`in ${name}, as Python's csv writes and reads it with ${JSON.stringify(options)} @slow`, () => {
      const python = (job, items) =>
        JSON.parse(runPython(['-c', PYTHON], JSON.stringify([options, job, items])));
      const samples = fc.sample(tables, { seed: 2919, numRuns: 400 });
      // An editor gives all lines the same end, those inside a cell too.
      const texts = python(
        'write',
        samples.map(({ header, rows }) => [header, ...rows]),
      ).map((text) => text.replaceAll('\r\n', '\n'));
      const cursors = samples.map(({ header, column }, index) =>
        texts[index].indexOf(header[column]),
      );
      const results = texts.map(
        (text, index) =>
          convertColumn(
            name,
            `${text.slice(0, cursors[index])}▸${text.slice(cursors[index])}`,
            ENCODE,
            asPlain,
          ).result,
      );
      const all = [...texts, ...results];
      const tablesByText = new Map(python('read', all).map((rows, index) => [all[index], rows]));
      for (const [index, text] of texts.entries())
        assert.doesNotThrow(
          () =>
            assertPromise(
              name,
              text,
              cursors[index],
              samples[index].column,
              (each) => tablesByText.get(each),
              options.escapechar,
            ),
          JSON.stringify(text),
        );
    });
  }
});
