import assert from 'node:assert/strict';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { BUILT_IN_PROFILES } from '../../src/codec/format/profiles.ts';
import { encode } from '../../src/codec/index.ts';
import { isFormula } from '../../src/syntax/tables.ts';
import { getTablesFolder, readTable } from '../bench/corpus.mjs';
import { convertColumn, DECODE, ENCODE } from './commands.mjs';

/** Encode Column under a profile, or else Decode Column. */
const convertAtMark = (name, marked, profile, written) =>
  convertColumn(name, marked, profile ? ENCODE : DECODE, {
    chosen: profile ?? written,
    from: 'plain',
  });
const convert = (name, text, cursor, ...profiles) =>
  convertAtMark(name, `${text.slice(0, cursor)}▸${text.slice(cursor)}`, ...profiles);

describe('the column of the cursor', () => {
  for (const [name, before, after] of [
    ['a.csv', 'é,▸é\né,é\n"é","é"\né', 'é,é\né,LX\n"é","LX"\né'],
    ['a.csv', 'Café,,\n,,\né,é,é\n▸é,é,é', 'Café,,\n,,\né,é,é\nLX,é,é'],
    ['a.csv', 'Créé:,2026\n\né,é,é\n▸é,é,é', 'Créé:,2026\n\né,é,é\nLX,é,é'],
    ['a.csv', 'sep=;\né;é\n▸é;é', 'sep=;\né;é\nLX;é'],
    ['a.csv', ',é,é\n0,▸é,é', ',é,é\n0,LX,é'],
    ['a.csv', 'Café\n\né\n▸é\nü\n', 'Café\n\né\nLX\nPW\n'],
    ['a.tsv', 'é\té\né, ü\t▸é', 'é\té\né, ü\tLX'],
    [
      'a.json',
      '[{"customer":{"name":"▸é"},"product":{"name":"é"}},{"customer":{"n":"é","name":"ü"},"name":"é"}]',
      '[{"customer":{"name":"LX"},"product":{"name":"é"}},{"customer":{"n":"é","name":"PW"},"name":"é"}]',
    ],
    [
      'a.json',
      '{"a":["▸é",1,"",["é"],"\\u00fc"],/* "é" */"é":"a"}',
      '{"a":["LX",1,"",["é"],"PW"],/* "é" */"é":"a"}',
    ],
    [
      'a.jsonl',
      '{"a":"é"}\n{"b":{"a":"é"\n{"\\u0061":"▸ü"}',
      '{"a":"LX"}\n{"b":{"a":"é"\n{"\\u0061":"PW"}',
    ],
    ['a.txt', '▸é "a"\r\n\r\n ü', 'LX7W7Ya7Y\r\n\r\n7WPW'],
  ]) {
    it(`in ${name} is encoded as ${JSON.stringify(after)}`, () =>
      assert.equal(convertAtMark(name, before, 'url').result, after));
  }

  it('is decoded in the scheme that it favours as a whole', () => {
    const plain = ['à', 'F#', 'Köln', 'file5', 'x'];
    for (const profile of ['default', 'lowercase', 'case-insensitive']) {
      const lines = plain.map((value) => encode(value, profile));
      assert.equal(convert('a.txt', lines.join('\n'), 0).result, plain.join('\n'));
    }
  });

  it('lists skipped values in Review, each with its reason', () => {
    const cells = ['▸JY', 'my TV', 'fX', 'a b7Wc', 'dVA1', '3X', '"LX'];
    const { made, reasons } = convertAtMark(
      'a.csv',
      `a,b\n${cells.map((cell) => `1,${cell}`).join('\n')}`,
    );
    assert.equal(made.length, 1);
    assert.deepEqual(reasons, [
      'damaged',
      'irregular',
      'irregular',
      'formula',
      'unsafe-characters,hazard',
      'irregular,bounds',
    ]);
  });
});

describe('every column of the real tables @slow', () => {
  /** How spreadsheets save a table: the separator, line end, rows above it, and quoting. */
  const LAYOUTS = [
    { delimiter: ',', eol: '\n', titles: [] },
    { delimiter: ';', eol: '\r\n', titles: [['Sales, by town'], []] },
    { delimiter: ',', eol: '\r\n', titles: [], quotesAll: true },
    { delimiter: '\t', eol: '\r\n', titles: [['Export']] },
  ];
  const MAX_ROWS = 60;

  function save(rows, { delimiter, eol, titles, quotesAll }) {
    const quote = (cell) =>
      quotesAll || cell.includes(delimiter) || /["\n]/.test(cell)
        ? `"${cell.replaceAll('"', '""')}"`
        : cell;
    const padded = titles.map((title) => rows[0].map((_, index) => title[index] ?? ''));
    return [...padded, ...rows].map((row) => row.map(quote).join(delimiter) + eol).join('');
  }

  function listTables() {
    return readdirSync(getTablesFolder())
      .filter(
        (name) => /\.(csv|json)$/.test(name) && statSync(join(getTablesFolder(), name)).size < 3e6,
      )
      .map((name) => ({ name, records: readTable(name) }))
      .filter(({ records }) => Array.isArray(records) && Object.keys(records[0]).length > 1)
      .map(({ name, records }) => {
        const headings = Object.keys(records[0]);
        const step = Math.ceil(records.length / MAX_ROWS);
        const toRow = (record) =>
          headings.map((heading) => String(record[heading] ?? '').replace(/[\r\n]+/g, ' '));
        return {
          name,
          rows: [headings, ...records.filter((_, index) => index % step === 0).map(toRow)],
        };
      });
  }

  for (const profile of Object.keys(BUILT_IN_PROFILES)) {
    it(`comes back from Encode Column and Decode Column under ${profile}`, () => {
      const faults = [];
      for (const { name, rows } of listTables()) {
        for (const layout of LAYOUTS) {
          const read = (text) => parse(text, { delimiter: layout.delimiter });
          const [table, first] = [save(rows, layout), layout.titles.length + 1];
          for (const column of rows[0].keys()) {
            const headings = save([rows[0].slice(0, column + 1)], { ...layout, titles: [] });
            const cursor =
              save(rows, layout).indexOf(headings.trimEnd()) + headings.trimEnd().length;
            const encoded = convert('a.csv', table, cursor, profile);
            // A cell that would become a formula, as `-1,234` does under `url`, is left as it is.
            const encodeCell = (cell) =>
              [encode(cell, { profile, eol: layout.eol }), cell].find((each) => !isFormula(each)) ??
              cell;
            const expected = read(table).map((row, index) =>
              index < first || !row[column] ? row : row.with(column, encodeCell(row[column])),
            );
            // A column with capitals such as `NY`, and few sequences or none, cannot show its
            // scheme. The editor remembers that, or takes it from the profile.
            const isUnclear = encoded.made.length === 0 || profile === 'case-insensitive';
            const known = isUnclear ? profile : undefined;
            const decoded = convert('a.csv', encoded.result, cursor, undefined, known);
            const isSame = (text, records) =>
              JSON.stringify(read(text)) === JSON.stringify(records);
            if (!isSame(encoded.result, expected) || !isSame(decoded.result, read(table)))
              faults.push(`${name} ${rows[0][column]} ${JSON.stringify(layout.delimiter)}`);
          }
        }
      }
      assert.deepEqual(faults.slice(0, 10), []);
    });
  }
});
