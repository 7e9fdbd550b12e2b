// Encode Column on columns that mix plain text, percent-encoding, keys and MECE from another
// profile.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { encode } from '../../src/codec/index.ts';
import { runToEnd } from '../../src/text/steps.ts';
import { classifyColumn } from '../../src/conversion/classify-column.ts';
import { holds } from '../codec/arbitraries.mjs';
import { applyEdits, convertColumn, DECODE, ENCODE } from './commands.mjs';

/** Runs a column command on a table with these cells under a header. */
function convert(cells, options, conversion = ENCODE) {
  const table = `▸key,n\n${cells.map((cell) => `"${cell}",1`).join('\n')}`;
  const { result, skipped, reasons, listed } = convertColumn('a.csv', table, conversion, options);
  const read = (text) =>
    text
      .split('\n')
      .slice(1)
      .map((row) => row.slice(1, -3));
  return {
    cells: read(result),
    reviewed: read(applyEdits(result, skipped)),
    reasons,
    kinds: runToEnd(classifyColumn(listed.source, listed.targets))
      .slice(1)
      .map(({ kind }) => kind),
  };
}

describe('Encode Column reads each value by its kind', () => {
  const cells = ['MPWller7WGmbH', 'Z%C3%BCrich.png', 'crabx4med4brabz3labx5e', 'Köln'];
  const keys = ['MPWller7WGmbH', 'ZPWrich.png', 'crLWme7WbrPVlLXe', 'KOVln'];

  it('which is one of four', () =>
    assert.deepEqual(convert(cells, { chosen: 'url' }).kinds, ['key', 'percent', 'mece', 'plain']));

  for (const [from, skipped, reasons] of [
    [undefined, [1, 2], ['percent-encoded', 'other-profile']],
    ['percent', [2], ['other-profile']],
    ['mece', [1], ['percent-encoded']],
  ]) {
    it(`with from: ${from}, and Review proposes the right key for the others`, () => {
      const converted = convert(cells, { chosen: 'url', from });
      const expected = keys.map((key, index) => (skipped.includes(index) ? cells[index] : key));
      assert.deepEqual(
        [converted.cells, converted.reviewed, converted.reasons],
        [expected, keys, reasons],
      );
    });
  }

  it('except with from: plain', () =>
    assert.deepEqual(
      convert(cells, { chosen: 'url', from: 'plain' }).cells,
      cells.map((cell) => encode(cell, 'url')),
    ));

  it('and keeps the keys in a column of base64', () =>
    assert.deepEqual(convert(['MPWller', 'Y2Fmw6k='], { chosen: 'url', from: 'base64' }).cells, [
      'MPWller',
      'cafLX',
    ]));
});

describe('Encode Column skips, and proposes in Review,', () => {
  for (const [what, cells, options, plain, reason] of [
    ['Latin-1', ['caf%E9%20menu.pdf'], { from: 'percent' }, 'café menu.pdf', 'not-utf8'],
    ['Latin-1, without from', ['caf%E9%20menu.pdf'], {}, 'café menu.pdf', 'not-utf8'],
    ['an unusual escape', ['a%2Eb%2dc'], {}, 'a.b-c', 'percent-encoded'],
    ['a percentage', ['100%Beef', 'a%20b'], { from: 'percent' }, '100%Beef', 'not-in-format'],
    ['an escape that is cut off', ['caf%C3%A'], {}, 'caf%C3%A', 'not-in-format'],
    ['a short value among keys', ['NY', 'MPWller'], {}, 'NY', 'maybe-encoded'],
    ['a lost character', ['M\ufffdller'], {}, 'M\ufffdller', 'lost-character'],
    [
      'a name among MECE',
      ['maxWidth', 'MPWller'],
      { chosen: 'lowercase' },
      'maxWidth',
      'maybe-encoded',
    ],
    [
      'a short key beside plain text',
      ['JY', 'MPWller', 'Köln'],
      { chosen: 'lowercase', from: 'mece' },
      'à',
      'maybe-encoded',
    ],
    [
      'a key of the active shifted scheme',
      [encode('中文文件', { profile: { scheme: 'case-sensitive-shifted' } })],
      { active: 'old', own: { old: { scheme: 'case-sensitive-shifted' } }, from: 'mece' },
      '中文文件',
      'maybe-encoded',
    ],
  ]) {
    it(what, () => {
      const { chosen = 'url' } = options;
      const converted = convert(cells, { ...options, chosen });
      assert.deepEqual(
        [converted.cells[0], converted.reviewed[0], converted.reasons[0]],
        [cells[0], encode(plain, chosen), reason],
      );
    });
  }

  it('a first row and a malformed row, read like the other rows', () => {
    const table = '1,▸MPWller7WGmbH\n2,cafLX\n3,KOVln,x\n4,thLX';
    const options = { chosen: 'lowercase', from: 'mece' };
    const { result, skipped, reasons } = convertColumn('a.csv', table, ENCODE, options);
    assert.deepEqual(reasons, ['header', 'bounds']);
    assert.deepEqual(
      applyEdits(result, skipped).match(/(?<=^\d,)\w+/gm),
      ['Müller GmbH', 'café', 'Köln', 'thé'].map((plain) => encode(plain, 'lowercase')),
    );
  });
});

describe('Encode Column encodes as plain text', () => {
  for (const cells of [
    ['NY', 'LAX', 'DTW', 'maxWidth', 'Sony A7 IV'],
    ['100%Beef', '50% off', 'file5', 'song.mp3'],
  ]) {
    it(cells.join(', '), () => {
      for (const chosen of ['url', 'lowercase'])
        assert.deepEqual(
          convert(cells, { chosen }).cells,
          cells.map((cell) => encode(cell, chosen)),
        );
    });
  }
});

describe('Decode Column', () => {
  it('skips a value that looks like a name, unless it is given the profile', () => {
    const { cells, reasons } = convert(['cafLX', 'maxWidth'], {}, DECODE);
    assert.deepEqual([cells, reasons], [['café', 'maxWidth'], ['ordinary']]);
    assert.deepEqual(convert(['maxWidth'], { chosen: 'url' }, DECODE).cells, ['ma¢idth']);
  });

  it('proposes the first row in the scheme in which the other rows were just written', () => {
    const rows = ['Müller GmbH', 'café', 'Köln'].map((plain) => encode(plain, 'lowercase'));
    const table = rows.join('\n');
    const { scheme } = resolveProfile('lowercase');
    const written = rows.slice(1).map((row) => {
      const start = table.indexOf(row);
      return { start, end: start + row.length, scheme };
    });
    const { result, skipped } = convertColumn('a.csv', `▸${table}`, DECODE, { written });
    assert.equal(applyEdits(result, skipped), 'Müller GmbH\ncafé\nKöln');
  });
});

describe('in any column that mixes the four kinds of value', () => {
  const own = { 'file-name': { extends: 'lowercase', keep: '._-' } };
  const PROFILES = ['default', 'alphanumeric', 'url', 'identifier', 'lowercase', 'file-name'];
  const toKey = (plain, name) => encode(plain, { profile: own[name] ?? name });
  /** Each profile gives these a different key, and all of those keys are recognised. */
  const clear = fc
    .constantFrom('crème brûlée', 'Müller GmbH', 'Größe über alles', 'été à Zürich')
    .map((name) => `${name}_neu.pdf`);
  const word = fc.constantFrom(
    ...['café', 'Köln', '中文', 'счёт', 'à', 'F#', 'NY', 'LAX', 'maxWidth', 'Sony A7 IV', '2026'],
    ...['file5', 'report', 'v1.2', 'R&D', '100%Beef', '50% off', 'a/b', "l'été", 'song.mp3'],
  );
  const plain = fc
    .tuple(fc.array(word, { minLength: 1, maxLength: 3 }), fc.constantFrom(' ', '-', '_'))
    .map(([words, separator]) => words.join(separator));
  const KINDS = ['plain', 'percent', 'key', 'mece'];
  // Each kind has one clear value. No reader could tell that a column of only `JY` contains keys.
  const column = fc
    .tuple(
      fc.tuple(...KINDS.map((kind) => fc.tuple(fc.constant(kind), clear))),
      fc.array(fc.tuple(fc.constantFrom(...KINDS), plain), { maxLength: 5 }),
    )
    .map((lists) => lists.flat())
    .chain((rows) => fc.shuffledSubarray(rows, { minLength: rows.length }));
  const profiles = fc.shuffledSubarray(PROFILES, { minLength: 2, maxLength: 2 });

  it('each value ends as its key or is skipped, and a second run changes no key', () =>
    holds(
      [column, profiles, fc.constantFrom(undefined, 'percent', 'mece', 'plain')],
      (rows, [chosen, other], from) => {
        const cells = rows.map(
          ([kind, text]) =>
            ({
              plain: text,
              percent: encodeURIComponent(text),
              key: toKey(text, chosen),
              mece: toKey(text, other),
            })[kind],
        );
        const first = convert(cells, { chosen, own, from });
        const keys = rows.map(([, text], index) =>
          toKey(from === 'plain' ? cells[index] : text, chosen),
        );
        for (const [index, cell] of first.cells.entries()) {
          const isSkipped = cell === cells[index] && first.reviewed[index] !== cell;
          assert.ok(cell === keys[index] || isSkipped, `${cells[index]} became ${cell}`);
        }
        if (from === 'plain') return;

        const second = convert(first.cells, { chosen, own, from });
        for (const [index, cell] of first.cells.entries())
          if (cell === keys[index]) assert.equal(second.cells[index], cell);
        assert.ok(second.kinds.includes('key'));
      },
      1500,
    ));
});
