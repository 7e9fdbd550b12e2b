import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveProfile } from '../../../src/codec/format/profiles.ts';
import { decode, encode, scan } from '../../../src/codec/index.ts';
import { runToEnd } from '../../../src/text/steps.ts';
import { listAtSelections } from '../../../src/conversion/targets/selections.ts';
import { isInUrl } from '../../../src/conversion/urls.ts';
import { StringEditor } from '../../../src/features/edit-decoded/string-editor.ts';
import { readAsWhole } from '../../../src/recognition/classification.ts';
import * as any from '../../codec/arbitraries.mjs';
import { applyEdits, createSource, unmark } from '../../conversion/commands.mjs';

const TEAM = {
  active: 'object',
  own: {
    object: { extends: 'alphanumeric', keep: './-' },
    label: { extends: 'lowercase', keep: '-' },
  },
};

function open(name, marked, options) {
  const { text, selections } = unmark(marked);
  const source = createSource(text, name, options);
  const [target] = runToEnd(listAtSelections({ ...source, chosen: undefined }, selections, 'mece'));
  const editor = new StringEditor(source, target);
  return { editor, write: (typed) => applyEdits(text, [editor.changeTo(typed)]) };
}

describe('editing a string in an ordinary file', () => {
  for (const [name, marked, options, profile, typed, after] of [
    [
      'a.json',
      '"h9abz4l▸lerd4h3mbh4"',
      TEAM,
      'label',
      'Müller GmbH-Nord',
      '"h9abz4llerd4h3mbh4-i0ord"',
    ],
    [
      'a.json',
      '"https://x.org/Men▸PW7Wneu.pdf"',
      TEAM,
      'object',
      'old/Menü.pdf',
      '"https://x.org/old/MenPW.pdf"',
    ],
    [
      'a.json',
      '"docs/2026/Men▸PW7Wneu.pdf"',
      TEAM,
      'object',
      'docs/2027/Menü neu.pdf',
      '"docs/2027/MenPW7Wneu.pdf"',
    ],
    ['a.log', 'key=docs/2026/Men▸PW7Wneu.pdf 200', TEAM, 'object', 'a/ü', 'key=a/PW 200'],
    ['a.log', 'GET /docs/Men▸PW7Wneu.pdf 200', TEAM, 'object', 'ü', 'GET /docs/PW 200'],
    ['a.json', '"docs/2026/Men▸PW7Wneu.pdf"', {}, 'url', 'ü.pdf', '"docs/2026/PW.pdf"'],
    ['a.json', '"https://x.org/caf▸LX"', {}, 'alphanumeric', 'a b', '"https://x.org/a7Wb"'],
    ['a.json', '"caf▸LX"', {}, 'default', 'a b', '"a b"'],
    ['a.json', '"https://x.org/QQQVcaf▸LX"', {}, undefined, 'a b%', '"https://x.org/QQQVa7Wb8W"'],
  ]) {
    it(`writes ${after} over ${marked} with ${profile ?? 'no profile'}`, () => {
      const { editor, write } = open(name, marked, options);
      assert.deepEqual([editor.profileName, write(typed)], [profile, after]);
    });
  }

  it('quotes the invalid sequence that an edit would lose', () => {
    assert.throws(() => open('a.txt', 'acafLX my▸-TV'), /because "y-TV" is not valid MECE/);
  });

  it('reads a string that is not recognised by the profile that is chosen, and no other', () => {
    const read = (marked, chosen) => open('a.json', marked, { ...TEAM, chosen }).editor.decoded;
    assert.deepEqual([read('"g7▸cme"'), read('"g7▸cme"', 'label')], ['g7cme', 'Acme']);
    assert.equal(read('"MPW▸ller7WAG"', 'case-insensitive'), 'Müller AG');
  });

  it("writes exactly what the profile that it names encodes, and names the user's own first", () => {
    const pieces = [...' ./-_%&éü中', 'Müller', 'report', 'Köln', 'GmbH', '2026', 'View'];
    const plain = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 })
      .map((each) => each.join(''));
    const marks = fc.subarray([...' ./_%&-']).map((each) => each.join(''));
    const profile = fc.record(
      {
        extends: fc.constantFrom(
          'alphanumeric',
          'default',
          'url',
          'identifier',
          'lowercase',
          'text',
        ),
        keep: marks,
        escape: marks,
        signature: fc.boolean(),
      },
      { requiredKeys: [] },
    );
    const place = fc.constantFrom(
      ['a.json', '{"k": "▸"}'],
      ['a.py', "f('▸')"],
      ['a.csv', 'a,b\n1,"▸"'],
      ['a.log', 'GET /a/▸ 200'],
    );
    any.holds(
      [plain, plain, profile, profile, place, fc.nat()],
      (old, typed, first, second, [name, template], at) => {
        const own = { first, second };
        const symbols = encode(old, { profile: 'second', profiles: own });
        const cursor = at % symbols.length;
        const marked = template.replace(
          '▸',
          () => `${symbols.slice(0, cursor)}▸${symbols.slice(cursor)}`,
        );
        // A string that reads as damaged in the active scheme may be refused.
        const { problems } = scan(symbols, { profile: 'first', profiles: own });
        fc.pre(/\w/.test(symbols[cursor]) && problems.length === 0);
        const { editor } = open(name, marked, { active: 'first', own });
        fc.pre(editor.profileName !== undefined);
        assert.equal(
          editor.changeTo(typed).text,
          encode(typed, { profile: editor.profileName, profiles: own }),
        );
        if (
          editor.encoded === symbols &&
          editor.decoded === old &&
          old !== symbols &&
          !editor.isInUrl
        )
          assert.ok(editor.profileName in own);
      },
    );
  });
});

describe('editing a part of a text', () => {
  it('changes nothing beside it, under any profile', () => {
    const text = any.text.map((each) => each.toWellFormed());
    const after = fc.oneof(text, fc.constant(''));
    any.holds(
      [text, text, text, after, any.profile, any.eol],
      (left, old, right, now, given, eol) => {
        const profile = { ...given, signature: false };
        const { scheme } = resolveProfile(profile);
        const read = (symbols) => decode(symbols, { scheme: scheme.name });
        const parts = [`_${left}`, `_${old}_`, right].map((each) => encode(each, { profile, eol }));
        const all = parts.join('');
        fc.pre(read(all) === `_${left}_${old}_${right}`);
        const source = createSource(all, 'a.mece', { active: profile });
        const classification = { ...readAsWhole(source.classification, 'language'), scheme };
        const target = { start: parts[0].length, end: parts[0].length + parts[1].length };
        const edit = new StringEditor({ ...source, classification, eol }, target).changeTo(now);
        assert.equal(read(applyEdits(all, [edit])), `_${left}${now}${right}`);
      },
    );
  });
});

describe('a string', () => {
  it('is in a URL if a slash or a query touches it', () => {
    const isIn = (line) => isInUrl(line, { start: line.indexOf('|'), end: line.indexOf('|') + 1 });
    for (const line of ['"https://x.org/f/|"', 'open |/a.txt', '[a](|)', '"?a=1&q=|"'])
      assert.ok(isIn(line), line);
    for (const line of ['k = "|"', '<td>|</td>', 'a/b "|"', 'k=|', '"|\\n"', 'C:\\data\\|'])
      assert.ok(!isIn(line), line);
  });
});
