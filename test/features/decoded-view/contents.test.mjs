import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { resolveProfile } from '../../../src/codec/format/profiles.ts';
import { decodeFile, encode, encodeFile } from '../../../src/codec/index.ts';
import { runToEnd } from '../../../src/text/steps.ts';
import { changeContents, readContents } from '../../../src/features/decoded-view/contents.ts';
import * as any from '../../codec/arbitraries.mjs';
import { createUser } from '../../conversion/commands.mjs';

function saveBytes(source, bytes, profile) {
  const active = createUser(profile);
  const contents = runToEnd(readContents(Buffer.from(source), active.scheme));
  const changed = runToEnd(changeContents(Buffer.from(bytes), contents, active));
  const reread = runToEnd(readContents(changed.source, active.scheme));
  assert.equal(Buffer.compare(changed.bytes, reread.bytes), 0);
  assert.deepEqual({ ...changed, bytes: 0 }, { ...reread, bytes: 0 });
  return Buffer.from(changed.source);
}
const save = (...args) => saveBytes(...args).toString();
const fileOf = (text, profile) =>
  Buffer.from(encodeFile(Buffer.from(text), { profile })).toString();
const textIn = (file, scheme) => Buffer.from(decodeFile(Buffer.from(file), { scheme })).toString();
const fixture = (name) =>
  readFileSync(new URL(`../../compatibility/0.1.0/${name}`, import.meta.url));

/** The rows of `after` that are not in `before`. */
const newRows = (before, after) =>
  after.split('\n').filter((row) => !before.split('\n').includes(row));

describe('saving a decoded view', () => {
  const CASES = [
    ['a safe seam on the right', 'QQQVYear', 'planYear', 'QQQVplaniYear'],
    ['a safe seam on the left', 'QQQVplan', 'planYear', 'QQQVplaniYear'],
    ['a safe seam after a deletion', 'a Year', 'aYear', 'aiYear'],
    ['the spelling of rows that are not changed', 'kW00QZ\nLX', 'a\x04\néé', 'kW00QZ\nLXLX'],
    ['a strict profile despite a final newline', 'cafLX\n', 'caféa/b\n', 'cafLXaaWb\n'],
    ['a strict profile after a final newline', 'cafLX\n', 'café\na/b', 'cafLX\naaWb'],
    [
      'the line end of a line whose neighbour is copied',
      'a3X2Zb3X2ZpZ2Zd2Ze2Z',
      'a\nx\n}\nb\n}\nd\ne\n',
      'a3X2Zx2ZpZ2Zb3X2ZpZ2Zd2Ze2Z',
    ],
    ['a lower-case file in lower case', '00z0g9afabx5', 'Café Au', '00z0g9afabx5d4g7u'],
    ['the strictest profile that fits', 'a7WLX', 'a é_.', 'a7WLXjZaV'],
    ['a profile of its own', 'a.b!c7W', 'a.b!c !?', 'a.b!c7W!dX'],
    ['raw line ends', 'a.\r\nLX', 'a.\r\nb\r\né', 'a.\r\nb\r\nLX'],
    ['the other reading of the scheme', 'QQQW2cUY', '୧୧', 'QQQW2cUY2cUY'],
    ['a long line unwrapped', `QQQV${'a'.repeat(99)}`, 'a'.repeat(200), `QQQV${'a'.repeat(200)}`],
    ['data from becoming a signature', 'a00z0', '00z0', 'aX0z0'],
    ['plain data that looks like a sequence', 'PPUZ', 'UZ', 'UiZ'],
    ['a byte-order mark', '\ufeffQQQVObQZa', '\ufeffab', '\ufeffQQQVObQZab'],
    ['converted soft breaks', 'QQQVa2Z=\r\nUYb', 'a\nc\nb', 'QQQVa2Z=\r\nUYc2Z=\r\nUYb'],
    ['a newline that a tool added', 'QQQVa2Z=\nUYb\n', 'a\nc\nb\n', 'QQQVa2Z=\nUYc2Z=\nUYb\n'],
    ['mixed line ends', 'a3X2Zb2Zc2Zd3Xe', 'aa\nb\nc\nd\ne', 'aa3X2Zb2Zc2Zd3Xe'],
    ['two line ends apart', 'a3Xb2Zc2Z', 'a\n\nb\nc\n', 'a2Z2Zb2Zc2Z'],
    [
      'an empty line after two lone CRs',
      encode('a\r\rX\r\n\nb\r\n'),
      'a\r\n\r\n\r\nb\r\n',
      encode('a\r\r\n\nb\r\n'),
    ],
    ['mixed line ends in bytes', 'QQQXa3X2Zb2Zc2Z', 'aa\nb\nc\n', 'QQQXaa3X2Zb2Zc2Z'],
    ['a conversion of line ends on purpose', 'a3X2Zb2Zc2Z', 'a\r\nb\r\nc\r\n', 'a3X2Zb3X2Zc3X2Z'],
  ];
  for (const [title, source, text, expected] of CASES) {
    it(`keeps ${title}`, () => assert.equal(save(source, text), expected));
  }

  it('keeps mixed line ends in UTF-16', () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const order of [(bytes) => bytes, (bytes) => bytes.swap16()]) {
      const saved = saveBytes(encodeFile(order(utf16('a\r\nഊ\nc\n'))), order(utf16('aé\nഊ\nc\n')));
      assert.deepEqual(Buffer.from(decodeFile(saved)), order(utf16('aé\r\nഊ\nc\n')));
    }
  });

  it('round-trips the lines that the user sees, whatever line ends the file had', () => {
    const lines = fc.array(
      fc.tuple(fc.constantFrom('', '', 'a', 'b'), fc.constantFrom('\r', '\n', '\r\n')),
      { maxLength: 7 },
    );
    const split = (text) => text.split(/\r\n?|\n/);
    any.holds(
      [lines, fc.nat(7), fc.nat(2), fc.array(fc.constantFrom('', 'c'), { maxLength: 2 }), any.eol],
      (old, at, count, added, eol) => {
        const before = old.flat().join('');
        const seen = split(before)
          .toSpliced(at, count, ...added)
          .join(eol);
        assert.deepEqual(split(textIn(save(fileOf(before), seen))), split(seen));
      },
    );
  });

  it("adds a signature if nothing else would show the file's scheme", () => {
    const contents = runToEnd(
      readContents(Buffer.from('g9afabx5'), resolveProfile('lowercase').scheme),
    );
    const saveAs = (text) =>
      Buffer.from(
        runToEnd(changeContents(Buffer.from(text), contents, createUser())).source,
      ).toString();
    assert.deepEqual(['Café noir', 'a.b'].map(saveAs), ['g9afabx5d4noir', '00z0ae8b']);
  });

  it('takes the active profile only if that could have written the file', () => {
    assert.equal(save('cafLX', 'café. a', 'text'), 'cafLX. a');
    assert.equal(save('cafLXaV', 'café. a', 'text'), 'cafLXaV7Wa');
  });

  it('escapes what would make the file be misread', () => {
    assert.equal(save('é', 'a\0b\0', 'minimal'), 'a0Zb0Z');
    const conflict = '<<<<<<< a\n=======\n>>>>>>> b\n';
    assert.equal(textIn(save('a\nb\n', conflict, 'text')), conflict);
  });

  it('keeps UTF-16, and bytes as bytes', () => {
    const utf16 = (text) => Buffer.from(text, 'utf16le');
    assert.deepEqual(saveBytes(utf16('\ufeffQQQVa'), 'aé'), utf16('\ufeffQQQVaLX'));
    assert.equal(save('QQQX0ZPZ', [0, 0x0d, 0xff, 0x0a]), 'QQQX0Z3XPZ2Z');
    assert.throws(() => save('QQQVa', [0xe9]), /not valid UTF-8/);
  });

  for (const profile of ['default', 'text', 'lowercase', 'minimal']) {
    it(`changes only the rows of an edit in a ${profile} file of 0.1.0`, () => {
      const source = fixture(`${profile}.menu.md.mece`).toString();
      const original = fixture('menu.md').toString();
      assert.equal(save(source, original), source);

      const edited = original.replace('Tee', 'Tee mit Zitrone');
      const saved = save(source, edited);
      assert.equal(textIn(saved), edited);
      assert.equal(newRows(saved, source).length, 1);
      assert.ok(saved.split('\n').every((row) => row.length <= 76));
    });
  }

  const line = any.text.map((text) => text.toWellFormed().replace(/[\r\n]/g, ''));
  const versions = fc
    .tuple(fc.array(fc.tuple(line, line, fc.nat(5)), { maxLength: 8 }), any.eol)
    .map(([lines, eol]) => [
      lines.map(([old]) => old).join(eol),
      lines
        .flatMap(
          ([old, other, edit]) =>
            [[], [other], [old, other], [old.slice(0, 9).toWellFormed() + other]][edit] ?? old,
        )
        .join(eol),
    ]);

  it('round-trips any edit of any file, within its width', () => {
    any.holds([versions, any.profile, any.profile], ([before, after], profile, active) => {
      const saved = save(fileOf(before, profile), after, active);
      assert.equal(textIn(saved), after);
      assert.doesNotMatch(saved, /[ \t]$|[^=]\n/m);
      assert.ok(saved.split('\n').every((row) => row.length <= 76));
    });
  });

  it('round-trips any edit of any encoded text', () => {
    any.holds([versions, any.profile, any.eol], ([before, after], profile, eol) => {
      fc.pre(!/^(\ufeff|.?\0)/s.test(before));
      const saved = save(encode(before, { profile, eol }), after, profile);
      assert.equal(textIn(saved, resolveProfile(profile).scheme.name), after);
    });
  });

  it('round-trips any edit of any bytes', () => {
    const bytes = fc.uint8Array({ maxLength: 120, size: 'max' });
    any.holds(
      [bytes, bytes, bytes, any.profile],
      (start, old, now, profile) => {
        const [before, after] = [old, now].map((end) =>
          Buffer.concat([Buffer.of(0xff), start, end]),
        );
        const saved = saveBytes(encodeFile(before, { profile }), after, profile);
        assert.ok(after.equals(decodeFile(saved, { strict: true })));
      },
      1000,
    );
  });

  it('round-trips any text at all, but for the line ends that were there', () => {
    const text = any.text.map((each) => each.toWellFormed());
    any.holds([text, text, text, any.profile], (start, old, now, profile) => {
      const saved = textIn(save(fileOf(start + old, profile), start + now, profile));
      const unify = (each) => each.replace(/\r\n?/g, '\n');
      assert.equal(unify(saved), unify(start + now));
      if (!(start + old).includes('\r')) assert.equal(saved, start + now);
    });
  });

  it('converts the line ends of a long file as Encode File Contents would write them', () => {
    const text = Array.from({ length: 15_000 }, (_, index) => `Zeile ${index} für alle\n`).join('');
    const converted = text.replaceAll('\n', '\r\n');
    assert.ok(save(fileOf(text), converted) === fileOf(converted));
  });

  it('round-trips any edit in the middle of a long text', () => {
    const filler = 'Grüße, PPUZ\n'.repeat(400);
    any.holds(
      [versions, any.profile],
      (texts, profile) => {
        const [before, after] = texts.map((text) => filler + text.replaceAll('\r', '') + filler);
        assert.ok(textIn(save(fileOf(before, profile), after, profile)) === after);
      },
      100,
    );
    const source = `${'a'.repeat(9000)} PPUZ ${'b'.repeat(9000)}`;
    assert.ok(save(source, source.replace('PP', '')) === source.replace('PPUZ', 'UiZ'));
  });

  it('writes what Encode File Contents would, under the profile that wrote the file', () => {
    const lines = Array.from(
      { length: 3000 },
      (_, index) => `Line ${index}: ${'é, '.repeat(index % 40)}\n`,
    );
    const edited = lines
      .with(0, 'first\n')
      .with(39, 'a')
      .toSpliced(1500, 3)
      .toSpliced(2900, 0, '中'.repeat(9000));
    for (const profile of ['default', 'lowercase', { extends: 'text', wrap: 40 }]) {
      assert.ok(
        save(fileOf(lines.join(''), profile), edited.join(''), profile) ===
          fileOf(edited.join(''), profile),
      );
    }
  });
});

describe('the contents of a file', () => {
  const read = (source) => runToEnd(readContents(Buffer.from(source), resolveProfile().scheme));

  it('name what an edit would lose', () => {
    const sources = [
      'my TV',
      'GuRX',
      'QQQVaQQQXa',
      'QQQXcafLX',
      'QQQX0ZLX',
      'QQQXPZPYa0Z',
      '0V 00QZ',
    ];
    assert.deepEqual(
      sources.map((source) => read(source).readOnlyReason),
      [
        '1 invalid sequence',
        'half of a surrogate pair',
        '1 misplaced signature',
        'bytes that are not UTF-8',
        undefined,
        undefined,
        undefined,
      ],
    );
  });

  it('are not read from a merge conflict', () => {
    assert.throws(
      () => read('QQQVa2Z=\n<<<<<<< HEAD\nUYb\n=======\nUYc\n>>>>>>> other\n'),
      /merge conflict/,
    );
  });

  it('have a size that tells two texts of one length apart', () => {
    const [a, b] = ['LX', 'LW'].map((end) => read('a'.repeat(2_000_000) + end).size);
    assert.notEqual(a, b);
    assert.deepEqual([a, b].map(Math.round), [2_000_002, 2_000_002]);
  });
});
