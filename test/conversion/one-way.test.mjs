// Every feature takes the same span, and reads the same plain text from it.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Reader } from '../../src/codec/decode/reader.ts';
import { decodeFileInSteps } from '../../src/codec/file/file.ts';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { encode } from '../../src/codec/index.ts';
import { runToEnd } from '../../src/text/steps.ts';
import { decodeString } from '../../src/conversion/decoded-strings.ts';
import { decodeFileName } from '../../src/conversion/file-names.ts';
import { createConversionTo, findFormat } from '../../src/conversion/formats/transcode.ts';
import { planCopy, planRequest } from '../../src/conversion/plan.ts';
import { listParts } from '../../src/conversion/serialize-changes.ts';
import { listRecognised } from '../../src/conversion/targets/recognised.ts';
import { listAtSelections } from '../../src/conversion/targets/selections.ts';
import { chooseFileScheme } from '../../src/editor/disk/file-text.ts';
import { changeContents, readContents } from '../../src/features/decoded-view/contents.ts';
import { renderStrings } from '../../src/features/decoded-view/preview-text.ts';
import { StringEditor } from '../../src/features/edit-decoded/string-editor.ts';
import { findMatches } from '../../src/features/find/matches.ts';
import { Query } from '../../src/features/find/query.ts';
import { findStrings } from '../../src/recognition/strings.ts';
import { holds } from '../codec/arbitraries.mjs';
import { convertColumn, createSource, createUser, DECODE } from './commands.mjs';

const PIECES = [
  ...'::/.,-   _#%&()éü中"',
  ...['HH', 'mm', 'yyyy', '50', 'off', 'shoes', 'Köln', 'maxWidth', 'report', 'crème', 'NY'],
];
const PROFILES = ['default', 'alphanumeric', 'url', 'identifier', 'lowercase', 'case-insensitive'];
/** The value goes between the two texts. */
const PLACES = [
  ['a.json', '{"k": "', '"}'],
  ['a.py', "f('", "')"],
  ['a.js', 'f(`', '`)'],
  ['a.csv', 'a,b\n1,"', '"'],
  ['a.xml', '<a b="', '"/>'],
  ['a.yml', 'k: "', '"\n'],
  ['a.sql', "SELECT '", "';"],
  ['a.txt', 'use "', '" here'],
];

const cases = fc
  .record({
    pieces: fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 10 }),
    profile: fc.constantFrom(...PROFILES),
    active: fc.constantFrom('default', 'lowercase'),
    place: fc.constantFrom(...PLACES),
    offset: fc.nat(),
  })
  .map(({ pieces, profile, active, place: [name, before, after], offset }) => {
    const plain = pieces.join('');
    const symbols = encode(plain, profile);
    const source = createSource(before + symbols + after, name, { active });
    const cursor = before.length + (offset % symbols.length);
    const targets = runToEnd(listAtSelections(source, [{ start: cursor, end: cursor }], 'mece'));
    return { plain, profile, symbols, source, cursor, targets, start: before.length };
  });

const copy = (source, targets, conversion) =>
  runToEnd(planCopy({ source, targets, conversion })).edits[0];

describe('at a cursor', () => {
  it('Decode, the clipboard, Convert To, Edit Decoded, the hover and a selection agree', () => {
    const toPercent = createConversionTo(findFormat('percent'));
    holds([cases], ({ source, cursor, targets }) => {
      fc.pre(targets.length > 0);
      const [{ start, end, scheme }] = targets;
      const { text: plain, losses } = copy(source, targets, DECODE);
      fc.pre(plain.isWellFormed() && !losses);

      const [edit] = runToEnd(planRequest({ source, targets, conversion: DECODE })).edits;
      const inPlace = edit?.parts
        ? edit.parts[0].text
        : (edit?.text ?? source.text.slice(start, end));
      assert.equal(inPlace, plain);
      assert.equal(decodeURIComponent(copy(source, targets, toPercent).text), plain);
      assert.equal(new StringEditor(source, targets[0]).decoded, plain);

      const [hovered] = findStrings(
        source.text,
        { start: cursor, end: cursor + 1 },
        source.classification,
      );
      if (hovered)
        assert.deepEqual([hovered.start, hovered.end, hovered.scheme], [start, end, scheme]);

      const selected = runToEnd(listAtSelections(source, [{ start, end }], 'mece'));
      assert.equal(copy(source, selected, DECODE).text, plain);
    });
  });

  it('a value is decoded whole, or a warning says that it was not', () => {
    holds([cases], ({ profile, symbols, source, targets, start }) => {
      const request = { source, targets, conversion: DECODE };
      const { edits, warning = [] } = runToEnd(planRequest(request));
      const [part] = edits.flatMap(listParts);
      const { scheme } = resolveProfile(profile);
      fc.pre(part && targets[0].scheme === scheme);
      const rest = `${symbols.slice(0, targets[0].start - start)} ${symbols.slice(targets[0].end - start)}`;
      assert.equal(
        warning.some(({ cause }) => cause === 'part'),
        Reader.of(scheme).hasSequence(rest),
      );
    });
  });
});

describe('a key that a defined profile wrote', () => {
  const own = {
    'object-key': { extends: 'alphanumeric', keep: './_-' },
    'file-name': { extends: 'lowercase', keep: '._-' },
  };
  const KEY_PIECES = [
    ...'..--_/ é中A',
    ...['.mp3', '.JPG', '.pdf', '-v2', '2026', 'Zürich', 'My Song', 'report', 'maxWidth', 'Q3'],
  ];
  const KEY_PLACES = [
    ['a.json', '{"k": "', '"}'],
    ['a.py', "f('", "')"],
    ['a.csv', 'a,b\n1,', '\n'],
    ['a.yml', 'k: "', '"\n'],
    ['a.log', '09:30 PUT ', ' 200\n'],
    ['a.log', 'key=', ' status=200\n'],
    ['a.md', 'See ', ' for more'],
  ];
  // Before a slash in free text, it is not known where a key starts.
  const names = fc
    .array(fc.constantFrom(...KEY_PIECES), { minLength: 1, maxLength: 7 })
    .map((pieces) => pieces.join('').replace(/^[/ ]+|^[-_]+| +$/g, ''))
    .filter((name) => /^[^/ ]/.test(name));
  const profiles = fc.constantFrom(...Object.keys(own));
  const actives = fc.constantFrom('default', ...Object.keys(own));
  const toKey = (plain, profile) => encode(plain, { profile, profiles: own });

  it('is read whole by every feature, or by none', () => {
    let recognised = 0;
    holds(
      [names, profiles, actives, fc.constantFrom(...KEY_PLACES), fc.nat()],
      (plain, profile, active, [name, before, after], offset) => {
        const key = toKey(plain, profile);
        const source = createSource(before + key + after, name, { active, own });
        const { text, classification } = source;
        const all = { start: 0, end: text.length };
        const span = [before.length, before.length + key.length];
        const cursor = span[0] + (offset % key.length);
        const toSpans = (list) => list.map(({ start, end }) => [start, end]);

        const hinted = findStrings(text, all, classification);
        const hovered = findStrings(text, { start: cursor, end: cursor + 1 }, classification);
        const listed = runToEnd(listRecognised(source, [all]));
        const preview = new TextDecoder().decode(
          runToEnd(renderStrings(text, classification)).bytes,
        );
        const tooltip = decodeFileName(key, createUser(active, own));
        assert.ok(tooltip === undefined || tooltip === plain, tooltip);
        if (hinted.length === 0) {
          assert.deepEqual([hovered, listed, preview], [[], [], text]);
          return;
        }

        recognised++;
        const atCursor = runToEnd(
          listAtSelections(source, [{ start: cursor, end: cursor }], 'mece'),
        );
        for (const list of [hinted, hovered, listed, atCursor])
          assert.deepEqual(toSpans(list), [span]);
        assert.equal(runToEnd(decodeString(text, hinted[0])).text, plain);
        assert.equal(preview, before + plain + after);
        assert.equal(copy(source, atCursor, DECODE).text, plain);
        const editor = new StringEditor(source, atCursor[0]);
        assert.equal(editor.decoded, plain);
        assert.equal(editor.changeTo(plain).text, key);
        const matches = runToEnd(findMatches(text, new Query([plain], true), classification));
        assert.ok(toSpans(matches).some((match) => String(match) === String(span)));
      },
      3000,
    );
    assert.ok(recognised > 1500, String(recognised));
  });

  it('is read in the same way in a column, in a view and by Decode File Contents', () => {
    const lists = fc.array(names, { minLength: 1, maxLength: 5 });
    holds(
      [lists, profiles, actives],
      (others, profile, active) => {
        const plains = ['Café del Mar.mp3', ...others];
        const keys = plains.map((plain) => toKey(plain, profile));
        const { result } = convertColumn('a.txt', `▸${keys.join('\n')}`, DECODE, { active, own });
        assert.equal(result, plains.join('\n'));

        const user = createUser(active, own);
        const file = Buffer.from(toKey(plains.join('\n'), profile));
        const scheme = chooseFileScheme(file, user);
        const { bytes } = runToEnd(decodeFileInSteps(file, { scheme, content: 'text' }));
        assert.equal(Buffer.from(bytes).toString(), plains.join('\n'));
        const contents = runToEnd(readContents(file, scheme));
        const edited = `${plains.join('\n')}\nA/b c.pdf`;
        const saved = runToEnd(changeContents(Buffer.from(edited), contents, user));
        assert.equal(Buffer.from(saved.source).toString(), toKey(edited, profile));
      },
      300,
    );
  });
});
