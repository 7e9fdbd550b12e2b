import assert from 'node:assert/strict';
import fc from 'fast-check';
import { moveSpans } from '../../src/editor/document/changes.ts';
import { holds } from '../codec/arbitraries.mjs';

const change = (rangeOffset, rangeLength, text) => ({ rangeOffset, rangeLength, text });

describe('a span from 10 to 20', () => {
  for (const [what, edit, expected] of [
    ['moves with text typed at its start', change(10, 0, 'ab'), [12, 22]],
    ['grows with text typed inside it', change(15, 0, 'ab'), [10, 22]],
    ['stays with text typed at its end', change(20, 0, 'ab'), [10, 20]],
    ['loses a start that is replaced', change(5, 8, 'a'), [6, 13]],
    ['loses an end that is replaced with more', change(17, 8, 'a'), [10, 17]],
    ['is dropped if all of it is replaced', change(10, 10, 'a'), undefined],
  ]) {
    it(what, () => {
      const [span] = moveSpans([{ start: 10, end: 20 }], [edit]);
      assert.deepEqual(span && [span.start, span.end], expected);
    });
  }

  it('moves for an edit at many cursors as it does for each change in turn', () => {
    const small = fc.nat(6);
    holds([fc.array(fc.tuple(small, small, small), { maxLength: 6 })], (sizes) => {
      let at = 0;
      const changes = sizes
        .map(([gap, length, added]) => {
          at += gap + 1 + length;
          return change(at - length, length, 'a'.repeat(added));
        })
        .reverse();
      const spans = [{ start: 10, end: 20 }];
      assert.deepEqual(
        moveSpans(spans, changes),
        changes.reduce((moved, each) => moveSpans(moved, [each]), spans),
      );
    });
  });
});
