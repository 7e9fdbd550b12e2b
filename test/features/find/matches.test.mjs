import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveProfile } from '../../../src/codec/format/profiles.ts';
import { decode, encode } from '../../../src/codec/index.ts';
import { runToEnd } from '../../../src/text/steps.ts';
import { decodeMatchLine } from '../../../src/features/find/decoded-line.ts';
import { findMatches } from '../../../src/features/find/matches.ts';
import { escapeRegExp, Query } from '../../../src/features/find/query.ts';
import { classifyAsProse, readAsWhole } from '../../../src/recognition/classification.ts';
import { readText } from '../../../src/syntax/serialize.ts';
import { listStrings } from '../../bench/rates.mjs';
import { classify } from '../../conversion/commands.mjs';
import * as any from '../../codec/arbitraries.mjs';

const OTHER = classifyAsProse({ scheme: resolveProfile().scheme });
const MECE = readAsWhole(OTHER, 'language');

const matches = (text, query, classification, matchCase = false) =>
  runToEnd(findMatches(text, new Query([query], matchCase), classification));
const symbols = (text, ...rest) =>
  matches(text, ...rest).map(({ start, end }) => text.slice(start, end));

describe('finding plain text', () => {
  it('finds in signed MECE just what a search of its decoded text finds', () => {
    const cases = [any.text, any.profile, any.eol, fc.nat(), fc.nat(20), fc.boolean()];
    any.holds(cases, (text, profile, eol, place, length, matchCase) => {
      const characters = [...text, 'a'];
      const query = characters.splice(place % characters.length, length + 1).join('');
      const encoded = encode(text, { profile: { ...profile, signature: true }, eol });
      const { scheme } = resolveProfile(profile);
      // Half of a surrogate pair would match inside a whole pair.
      fc.pre(query.isWellFormed());
      assert.deepEqual(
        symbols(
          encoded,
          query,
          readAsWhole(classifyAsProse({ scheme }), 'signature'),
          matchCase,
        ).map((found) => decode(found, { scheme: scheme.name })),
        text.match(new RegExp(escapeRegExp(query), matchCase ? 'gu' : 'giu')) ?? [],
      );
    });
  });

  it('finds any part of what a hint shows, whatever is next to the string', () => {
    const WORDS =
      'Müller Söhne budget für März.xlsx café & "Köln" it\'s 中文 a/b 20% plan Zoë'.split(' ');
    const phrase = fc
      .array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 5 })
      .map((words) => words.join(' '));
    const place = fc.constantFrom(
      ['a.csv', (symbols) => `name,state\n${symbols},TX\nBonn,NV\n`],
      ['a.json', (symbols) => JSON.stringify({ name: symbols })],
      ['a.json', (symbols) => JSON.stringify({ body: JSON.stringify({ name: symbols }) })],
      ['a.log', (symbols) => `INFO body="{\\"name\\":\\"${symbols}\\"}" TV\n`],
      ['a.py', (symbols) => `name = ${JSON.stringify(symbols)}  # NV`],
      ['a.xml', (symbols) => `<a>${symbols.replaceAll('&', '&amp;')}</a>`],
    );
    const profile = fc.constantFrom('default', 'alphanumeric', 'url', 'lowercase', 'text');
    let hints = 0;
    const cases = [phrase, place, profile, fc.nat(), fc.nat(30)];
    any.holds(cases, (text, [name, wrap], profile, from, length) => {
      const file = wrap(encode(text, profile));
      for (const string of listStrings(file, 'default', name).filter(({ isSure }) => isSure)) {
        const symbols = readText(string.symbols, string.value?.form ?? {});
        const shown = [...decode(symbols, { scheme: string.scheme.name })];
        const query = shown.splice(from % shown.length, length + 1).join('');
        const found = matches(file, query, classify(file, 'default', name));
        assert.ok(found.some(({ start, end }) => start < string.end && string.start < end));
        hints++;
      }
    });
    assert.ok(hints > 50);
  });

  it('stops at the end of a string, which would form a sequence with the next cell', () => {
    const table = 'name,state\nMPWller7W8X7WSOVhne,TX\n';
    assert.deepEqual(symbols(table, 'Müller & Söhne', classify(table, 'default', 'a.csv')), [
      'MPWller7W8X7WSOVhne',
    ]);
  });

  const ANYWHERE = [
    ['cafLX', 'café', ['cafLX']],
    ['cafLX', 'caf', ['caf']],
    ['g9afabx5', 'café', ['g9afabx5']],
    ['ca=\nUYfLX', 'café', ['ca=\nUYfLX']],
    ['caf\r\nUZLX', 'café', ['caf\r\nUZLX']],
    ['hel=\nUYlo', 'hello', ['hel=\nUYlo']],
    ['cafLX\ng9afabx5\nca=\nUYfLX', 'CAFÉ', ['cafLX', 'g9afabx5', 'ca=\nUYfLX']],
    ['cafLX\ng9afabx5', 'cafL', []],
    ['cafLX', 'cafL', []],
    ['cafLX', 'X', []],
    ['g9afabx5', 'abx', []],
    ['k = "le cafLX crLWme"', 'le café c', ['le cafLX c']],
    [`k = "${encode('ΟΔΟΣ')}"`, 'οδος', [encode('ΟΔΟΣ')]],
    ['key := "reportaVpdf"', 'report.pdf', ['reportaVpdf']],
    ['m["F7Z"]', 'F#', ['F7Z']],
    ['m["ACaWDC"]', 'AC/DC', ['ACaWDC']],
    ['m["20269Z129Z21"]', '2026-12-21', ['20269Z129Z21']],
    ['m["janee8doe"]', 'jane.doe', ['janee8doe']],
    ['id 00z0quiLXtude', 'quiétude', ['quiLXtude']],
    ['k = "QQQWfkTXjPUV", "fkSYjPTW"', '中文', ['fkTXjPUV', 'fkSYjPTW']],
  ];
  for (const [text, query, expected] of ANYWHERE) {
    it(`gives ${JSON.stringify(expected)} for ${query} in ${JSON.stringify(text)}`, () => {
      for (const classification of [OTHER, MECE])
        assert.deepEqual(symbols(text, query, classification), expected);
    });
  }

  it('finds either normal form, typed in either', () => {
    for (const word of ['café', '한국', 'Việt']) {
      for (const [stored, typed] of ['NFC', 'NFD'].flatMap((a) =>
        ['NFC', 'NFD'].map((b) => [a, b]),
      )) {
        const encoded = encode(word.normalize(stored));
        for (const classification of [OTHER, MECE]) {
          assert.deepEqual(symbols(`k = "${encoded}"`, word.normalize(typed), classification), [
            encoded,
          ]);
        }
      }
    }
    assert.deepEqual(symbols(encode('한'.normalize('NFD')), '하', MECE), []);
  });

  it('leaves alone what only happens to match the format, and plain words', () => {
    const code = 'const maxWidth = map2.get(café, dataView, "md5sum", cafLX);';
    for (const query of ['ma¢', 'max', 'get', 'm!s', 'const', 't.i'])
      assert.deepEqual(symbols(code, query, OTHER), []);
    assert.deepEqual(symbols(code, 'café', OTHER), ['cafLX']);
    assert.deepEqual(symbols(code, 'ma¢', MECE), ['maxW']);
    assert.deepEqual(symbols('md5sum', 'md5', MECE), ['md5']);
  });

  it('finds the plain words of a text that looks encoded throughout, in either family', () => {
    const text = 'Le cœur déçu mais l’âme plutôt naïve, Louÿs rêva de crapaüter en canoë.\n'.repeat(
      5,
    );
    for (const profile of ['text', 'case-insensitive', 'lowercase']) {
      assert.equal(symbols(encode(text, { profile }), 'mais', OTHER).length, 5, profile);
    }
  });

  it('does not treat an escape as part of the string after it', () => {
    const log = 'a\\nfkSYjPTW \x1b[36mfkSYjPTW';
    assert.deepEqual(symbols(log, '中文', OTHER), ['fkSYjPTW', 'fkSYjPTW']);
    for (const query of ['n中', '36m中']) assert.deepEqual(symbols(log, query, OTHER), []);
  });

  it('trusts what the extension has written', () => {
    const written = [{ start: 5, end: 8, scheme: resolveProfile('lowercase').scheme }];
    assert.deepEqual(
      matches('ag5, ag5', '?', { ...OTHER, written }).map(({ start }) => start),
      [6],
    );
  });

  it('finds each match once, wherever a large text is cut', () => {
    for (let shift = 0; shift < 9; shift++) {
      const text = ' '.repeat(shift) + 'ca=\nUYfLX'.repeat(15_000);
      assert.equal(matches(text, 'café', MECE).length, 15_000);
    }
  });
});

describe('the line of a match', () => {
  const lineOf = (text, query, classification) =>
    decodeMatchLine(text, matches(text, query, classification)[0], classification);

  it('is the decoded one in MECE', () => {
    assert.equal(lineOf('one2Z=\nUYle ca=\nUYfLX7X2Z=\nUYtwo', 'café', MECE), 'le café!');
  });

  it('has only its encoded words decoded among other text', () => {
    const code = 'a\n  maxWidth = "crLWme ca=\nUYfLX" # TV\nb';
    assert.equal(lineOf(code, 'café', OTHER), 'maxWidth = "crème café" # TV');
  });

  it('is cut short between whole characters', () => {
    for (const pad of ['', 'a', 'aa', 'aaa']) {
      const text = encode(`${'😀'.repeat(200)}${pad}é${pad}${'😀'.repeat(200)}`);
      assert.match(lineOf(text, 'é', MECE), /^…😀+a*éa*😀+…$/u);
    }
  });
});
