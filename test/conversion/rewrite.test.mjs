import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findConflicts } from '../../src/codec/file/conflicts.ts';
import { SCHEMES } from '../../src/codec/format/schemes.ts';
import { findChanges, restoreLineEnds } from '../../src/conversion/rewrite/text-changes.ts';
import { matchLines } from '../../src/conversion/rewrite/match-lines.ts';
import { checkEdit, ReadBackError } from '../../src/conversion/rewrite/read-back.ts';
import { runToEnd } from '../../src/text/steps.ts';
import * as any from '../codec/arbitraries.mjs';

describe('matching lines', () => {
  const lines = fc.array(fc.constantFrom(...'abcdefg'), { maxLength: 30, size: 'max' });

  it('pairs only equal lines, in order, and ends with both lengths', () => {
    any.holds([lines, lines], (old, now) => {
      const pairs = runToEnd(matchLines(old, now));
      assert.deepEqual(pairs.at(-1), [old.length, now.length]);
      for (const [index, [i, j]] of pairs.entries()) {
        assert.equal(old[i], now[j]);
        if (index > 0) assert.ok(i > pairs[index - 1][0] && j > pairs[index - 1][1]);
      }
    });
  });

  it('finds small edits far apart among repeated lines, and large ones among unique lines', () => {
    const repeated = Array.from({ length: 9000 }, (_, index) => 'abc'[index % 3]);
    const unique = Array.from({ length: 9000 }, (_, index) => `line ${index}`);
    for (const [old, amount] of [
      [repeated, 20],
      [unique, 2000],
    ]) {
      const added = Array(amount).fill('new');
      const now = old.toSpliced(8000, 0, ...added).toSpliced(100, 0, ...added);
      assert.equal(runToEnd(matchLines(old, now)).length, old.length + 1);
    }
  });
});

describe('the changes between two texts', () => {
  it('turn one into the other', () => {
    any.holds([any.text, any.text, any.text], (a, b, c) => {
      const [before, after] = [a + b + a, c + b + c];
      let [result, done] = ['', 0];
      for (const { start, end, length } of runToEnd(findChanges(before, after))) {
        result += before.slice(done, start);
        result += after.slice(result.length, result.length + length);
        done = end;
      }
      assert.equal(result + before.slice(done), after);
    });
  });
});

describe('mixed line ends', () => {
  it('stay on every line that is still there, wherever lines are added or removed', () => {
    const line = fc.tuple(
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom('keep', 'keep', 'drop', 'add'),
    );
    any.holds([fc.array(line, { maxLength: 20, size: 'max' })], (edits) => {
      const own = edits.map(([end], index) => `line ${index}${end}`);
      const eol = own.filter((each) => each.includes('\r')).length > own.length / 2 ? '\r\n' : '\n';
      const meant = own.flatMap(
        (each, index) => ({ keep: [each], drop: [], add: [each, `}${eol}`] })[edits[index][1]],
      );
      const toEditor = (text) => text.replace(/\r\n?|\n/g, eol);
      const restored = runToEnd(restoreLineEnds(own.join(''), toEditor(meant.join(''))));
      assert.equal(toEditor(restored), toEditor(meant.join('')));
      const withoutNew = (lines) => lines.filter((each) => each.startsWith('line'));
      assert.deepEqual(withoutNew(restored.split(/(?<=\n|\r(?!\n))/)), withoutNew(meant));
    });
  });
});

describe('an edit that is read back', () => {
  const check = (left, text, right, meant, content = 'text') =>
    checkEdit({ start: left.length, end: left.length, text }, meant, {
      left,
      right,
      content,
      scheme: SCHEMES['case-sensitive'],
    });

  it('is widened if it would join its neighbours, or make a signature of them', () => {
    assert.deepEqual(check('data', '', 'View', ''), { start: 4, end: 5, text: 'iV' });
    assert.deepEqual(check('', '', '00z0', ''), { start: 0, end: 1, text: 'aX' });
  });

  it('is refused if it says something else, or is no byte among bytes', () => {
    assert.throws(() => check('a', 'LX', 'b', 'è'), ReadBackError);
    assert.throws(() => check('a', '6mSZ', 'b', '€', 'bytes'), /U\+20AC is not a byte/);
  });
});

describe('merge conflicts', () => {
  const CONFLICT = '<<<<<<< HEAD\na\n=======\nb\n>>>>>>> other';

  it('are found wherever the text is cut, with either line end', () => {
    for (let length = 16_340; length < 16_390; length++) {
      const text = `${'a'.repeat(length)}\n${CONFLICT}`;
      assert.deepEqual(runToEnd(findConflicts(text)), [{ start: length + 1, end: length + 8 }]);
    }
    assert.equal(
      runToEnd(findConflicts(`${CONFLICT}\n${CONFLICT}`.replaceAll('\n', '\r\n'))).length,
      2,
    );
  });

  it('need all three markers, each at the start of a line', () => {
    for (const text of ['Title\n=======\n', CONFLICT.replace('=======', ''), `UY${CONFLICT}`]) {
      assert.deepEqual(runToEnd(findConflicts(text)), []);
    }
  });
});
