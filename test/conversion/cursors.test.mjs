import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Reader } from '../../src/codec/decode/reader.ts';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { encode } from '../../src/codec/index.ts';
import { runToEnd } from '../../src/text/steps.ts';
import { chooseProfile } from '../../src/conversion/choose-profile.ts';
import { findMeceAtCursors } from '../../src/conversion/targets/cursors.ts';
import { weighWord } from '../../src/recognition/evidence.ts';
import { ORDINARY } from '../../src/recognition/weights.ts';
import { holds } from '../codec/arbitraries.mjs';
import { createSource } from './commands.mjs';

const findAt = (file, name, cursor, active) =>
  runToEnd(findMeceAtCursors(createSource(file, name, { active }), [cursor]))[0];

describe('Decode at a cursor', () => {
  const PIECES = [
    ...'::://..,-  _#()éü中',
    'HH',
    'mm',
    'ss',
    'dd',
    'MM',
    'yyyy',
    'a',
    '12',
    'Köln',
  ];

  it('takes all the sequences of a value that an encoder wrote, if no word looks ordinary', () => {
    holds(
      [
        fc.array(fc.constantFrom(...PIECES), { minLength: 2, maxLength: 12 }),
        fc.constantFrom('default', 'alphanumeric', 'url', 'identifier', 'text', 'lowercase'),
        fc.constantFrom(['a.json', '{"k": "▸"}'], ['a.py', "f('▸')"], ['a.csv', 'a,b\n1,"▸"']),
        fc.nat(),
      ],
      (pieces, profile, [name, template], place) => {
        const symbols = encode(pieces.join(''), profile);
        const { scheme } = resolveProfile(profile);
        const reader = Reader.of(scheme);
        const words = symbols.replace(/^QQQV/, '').match(/[\dA-Za-z]+/g) ?? [];
        const encoded = words.filter((word) => reader.hasSequence(word));
        fc.pre(
          encoded.length > 0 && encoded.every((word) => weighWord(word, scheme).bits >= ORDINARY),
        );

        const [file, first] = [template.replace('▸', symbols), template.indexOf('▸')];
        const found = findAt(file, name, first + (place % (symbols.length + 1)), profile);
        const source = createSource(file, name, { active: profile });
        assert.equal(chooseProfile(source, found, 'mece').profile.scheme, scheme);
        const rest = `${file.slice(first, found.start)} ${file.slice(found.end, first + symbols.length)}`;
        assert.ok(!reader.hasSequence(rest), rest);
      },
      2000,
    );
  });

  for (const [name, marked, taken] of [
    ['a.py', '"HHcXmmcXss dd▸aWMMaWyyyy"', 'HHcXmmcXss ddaWMMaWyyyy'],
    ['a.txt', 'use "HH▸cXmmcXss ddaWMMaWyyyy" here', 'HHcXmmcXss ddaWMMaWyyyy'],
    ['a.py', '"/myView/caf▸LX/maxWidth"', 'cafLX'],
    ['a.log', 'to MPWller7WS.A.▸', 'MPWller7WS.A'],
    ['a.log', 'to ▸.cafLX', 'cafLX'],
  ]) {
    it(`takes ${taken} of ${marked}`, () => {
      const file = marked.replace('▸', '');
      const { start, end } = findAt(file, name, marked.indexOf('▸'));
      assert.equal(file.slice(start, end), taken);
    });
  }
});
