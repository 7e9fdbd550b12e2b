import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveProfile } from '../../../src/codec/format/profiles.ts';
import { encode, encodeFile } from '../../../src/codec/index.ts';
import { runToEnd } from '../../../src/text/steps.ts';
import { renderStrings, renderWhole } from '../../../src/features/decoded-view/preview-text.ts';
import { chooseSyntax } from '../../../src/syntax/syntaxes.ts';
import * as any from '../../codec/arbitraries.mjs';

const { scheme } = resolveProfile();
const classify = (name, text) => ({ kind: 'strings', scheme, syntax: chooseSyntax(text, name) });
const read = ({ bytes }) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
const render = (name, text) => read(runToEnd(renderStrings(text, classify(name, text))));

describe('the preview of an ordinary file', () => {
  const string = encode('crème, "brûlée"\nété', 'alphanumeric');
  for (const [name, before, after] of [
    ['a.log', `GET /${string} 200`, 'GET /crème, "brûlée"⟨LF⟩été 200'],
    ['a.json', `["${string}"]`, String.raw`["crème, \"brûlée\"\nété"]`],
    ['a.csv', `1,${string},2`, '1,"crème, ""brûlée""⟨LF⟩été",2'],
    ['a.xml', `<a>${string}</a>`, '<a>crème, "brûlée"&#10;été</a>'],
    ['a.tsv', `1\t${encode('crème\tbrûlée')}\t2`, '1\tcrème⟨TAB⟩brûlée\t2'],
    ['a.txt', 'see crLWme=\nUYbrPVlLXe, too', 'see crème\nbrûlée, too'],
  ]) {
    it(`shows ${JSON.stringify(after)} in ${name}`, () =>
      assert.equal(render(name, before), after));
  }

  it('leaves a damaged string as it is', () => {
    const row = 'crLWme7WbrPVlLXe,fkSYjP-TWfkSY';
    assert.equal(render('a.csv', row), 'crème brûlée,fkSYjP-TWfkSY');
  });

  it('is right where a long file is cut into blocks, in a row or in one long string', () => {
    const phrase = 'crème, "brûlée" ';
    const rows = (cell) => `1,${cell},${'x'.repeat(200)}\n`.repeat(2600);
    assert.ok(render('a.csv', rows(encode(phrase))) === rows('"crème, ""brûlée"" "'));
    const long = `${phrase}${'and so on '.repeat(20)}`.repeat(5000);
    assert.ok(render('a.json', `[1,"${encode(long)}"]`) === JSON.stringify([1, long]));
  });

  it('reads only the end of a log that has grown, and all of it after other changes', () => {
    const log = 'GET /files/crLWme7WbrPVlLXe 200 and a few more words\n'.repeat(8000);
    const classification = classify('a.log', log);
    const rendered = runToEnd(renderStrings(log, classification));
    function renderAgain(text, firstChange, now = classification) {
      let first = Infinity;
      const slice = (from, to) => ((first = Math.min(first, from)), text.slice(from, to));
      const again = runToEnd(
        renderStrings({ length: text.length, slice }, now, { rendered, firstChange }),
      );
      assert.ok(read(again) === read(runToEnd(renderStrings(text, now))));
      return first;
    }
    assert.ok(renderAgain(`${log}GET /cafLX\n`, log.length) > log.length / 2);
    assert.equal(renderAgain(`GET /cafLX\n${log}`, 0), 0);
    assert.equal(
      renderAgain(log, Infinity, { ...classification, ignored: new Set(['crLWme7WbrPVlLXe']) }),
      0,
    );
  });

  it('has the lines of its source, whatever the strings contain', () => {
    const places = [
      ['a.log', 'a # b\n'],
      ['a.csv', '1,#,"#"\r\n'],
      ['a.py', 'f("#") # #\n"""#"""'],
      ['a.sql', "'#'\n"],
      ['a.yml', "a: #\nb: '#'\nc: |\n  #\n"],
    ];
    any.holds(
      [fc.constantFrom(...places), any.text, any.profile],
      ([name, file], text, profile) => {
        const source = file.replaceAll('#', () => encode(`crème${text}brûlée`, { profile }));
        assert.deepEqual(render(name, source).match(/\r\n?|\n/g), source.match(/\r\n?|\n/g));
      },
      500,
    );
  });
});

describe('the preview of a text that is entirely MECE', () => {
  it('knows where each of its lines starts in the source', () => {
    for (const profile of ['default', 'lowercase']) {
      const source = Buffer.from(
        encodeFile(Buffer.from(`a\r\n${'é'.repeat(99)}\nb\rc`), profile),
      ).toString();
      const { lineOffsets } = runToEnd(renderWhole(source, resolveProfile(profile).scheme));
      assert.deepEqual(
        lineOffsets.slice(1).map((offset) => source[offset]),
        [encode('é', profile)[0], 'b', 'c'],
      );
    }
  });
});
