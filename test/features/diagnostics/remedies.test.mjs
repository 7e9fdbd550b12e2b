import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decode, encode, scan } from '../../../src/codec/index.ts';
import { SCHEMES } from '../../../src/codec/format/schemes.ts';
import { readSignature } from '../../../src/codec/format/sidebands.ts';
import { runToEnd } from '../../../src/text/steps.ts';
import { fixProblems } from '../../../src/features/diagnostics/remedies.ts';
import { fitBetween } from '../../../src/codec/encode/neighbours.ts';
import * as any from '../../codec/arbitraries.mjs';
import { splitsCharacter } from '../../../src/text/utf16.ts';

const apply = (text, edits) =>
  edits.reduceRight(
    (all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end),
    text,
  );
const fix = (remedy, scheme = 'case-sensitive', eol = '\n') => ({
  remedy,
  scheme: SCHEMES[scheme],
  eol,
});
const fixEach = (text, problems, { remedy, scheme, eol }) =>
  runToEnd(
    fixProblems(
      text,
      problems.map((problem) => ({ ...problem, scheme })),
      remedy,
      eol,
    ),
  );
const fixAll = (text, wanted, options) =>
  fixEach(
    text,
    scan(text, { scheme: options.scheme.name }).problems.filter(({ code }) => code === wanted),
    options,
  );

describe('a fix', () => {
  const CASES = [
    ['escape', 'my TV', 'my TiV'],
    ['escape', 'PPUZ', 'PPUiZ'],
    ['remove', 'my TV!', 'm!'],
    ['remove', 'my TVX', 'miX'],
    ['remove', 'a!!QVbQV', 'kWbQV'],
    ['remove', 'a😀bQV.', 'a.'],
    ['remove', 'a\r\nbQV.', 'a.'],
    ['remove', '!!QV00z0', 'aX0z0'],
    ['rewrite', 'a00QZ', 'a1Y'],
    ['repair', 'a\nUZb', 'a=\nUYb'],
    ['repair', 'a =\r\nUYb', 'a7W\r\nUZb'],
    ['repair', 'ab= \nUYc', 'ab=\nUYc'],
    ['repair', '> ab=\t \n> >   UYc', '> ab=\nUYc'],
    ['repair', 'ab=\n// UYc', 'ab=\nUYc'],
    ['repair', 'ab=  \r\n\tUYc', 'ab\r\nUZc'],
    ['repair', 'ab \r\n> UZc', 'ab\r\nUZc'],
    ['repair', 'abc=\n请先阅读UYdef', 'abc=\nUY请先阅读def'],
    ['repair', 'abc=\n> (…) UYdef', 'abc=\nUY(…) def'],
    ['repair', 'abc=\n!?UYdef', 'abc=\nUY!?def'],
    ['escape', 'QQQVaQQQXPZ', 'QQQVaQQQiXPZ'],
  ];
  for (const [remedy, before, after] of CASES) {
    it(`to ${remedy} turns ${JSON.stringify(before)} into ${JSON.stringify(after)}`, () => {
      const options = fix(remedy, undefined, before.includes('\r') ? '\r\n' : '\n');
      const edits = fixEach(before, scan(before).problems.slice(0, 1), options);
      assert.equal(apply(before, edits), after);
    });
  }
});

describe('fixing all of a kind in any text', () => {
  const text = any.hostile.map((hostile) => `____${hostile}`);
  const codes = (input, scheme) =>
    scan(input, { scheme })
      .problems.map(({ code }) => code)
      .filter((code) => code !== 'lone-surrogate');
  const spansOf = (input, scheme, wanted) =>
    scan(input, { scheme }).problems.filter(({ code }) => code === wanted);

  for (const [code, remedy] of [
    ['invalid-sequence', 'remove'],
    ['overlong', 'rewrite'],
    ['converted-soft-break', 'repair'],
  ]) {
    it(`to ${remedy} changes neither the decoded text nor the other problems`, () => {
      any.holds([text, any.scheme, any.eol], (before, scheme, eol) => {
        fc.pre(!spansOf(before, scheme, code).some(({ start }) => splitsCharacter(before, start)));
        const after = apply(before, fixAll(before, code, fix(remedy, scheme, eol)));
        assert.equal(decode(after, { scheme }), decode(before, { scheme }));
        const others = codes(before, scheme).filter((other) => other !== code);
        assert.deepEqual(codes(after, scheme), others);
      });
    });
  }

  it('to escape keeps exactly the symbols that were discarded', () => {
    any.holds([text, any.scheme], (before, scheme) => {
      const after = apply(before, fixAll(before, 'invalid-sequence', fix('escape', scheme)));
      let expected = '';
      let done = 0;
      for (const { start, end } of spansOf(before, scheme, 'invalid-sequence')) {
        expected += decode(before.slice(done, start), { scheme }) + before.slice(start, end);
        done = end;
      }
      expected += decode(before.slice(done), { scheme });
      assert.equal(decode(after, { scheme }), expected);
    });
  });

  it('never brings a signature to the start', () => {
    any.holds([any.hostile], (before) => {
      fc.pre(!readSignature(before));
      const after = apply(before, fixAll(before, 'invalid-sequence', fix('remove')));
      assert.equal(readSignature(after), undefined);
    });
  });

  it('makes separate edits of problems that are far apart', () => {
    const before = `my TV${' '.repeat(1000)}my TV`;
    assert.deepEqual(fixAll(before, 'invalid-sequence', fix('escape')), [
      { start: 4, end: 5, text: 'iV' },
      { start: 1009, end: 1010, text: 'iV' },
    ]);
  });
});

describe('encoded text fitted between any neighbours', () => {
  it('decodes the same as the three parts do separately', () => {
    any.holds([any.hostile, any.text, any.hostile, any.scheme], (left, text, right, scheme) => {
      fc.pre(text !== '');
      const encoded = encode(text, { profile: { extends: 'minimal', scheme } });
      const fitted = fitBetween(left, encoded, right, SCHEMES[scheme]);
      assert.equal(
        decode(left + fitted + right, { scheme }),
        decode(left, { scheme }) + text + decode(right, { scheme }),
      );
    });
  });
});
