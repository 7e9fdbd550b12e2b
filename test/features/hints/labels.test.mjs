import assert from 'node:assert/strict';
import { encode } from '../../../src/codec/index.ts';
import { resolveProfile } from '../../../src/codec/format/profiles.ts';
import { findMarks } from '../../../src/codec/decode/marks.ts';
import { groupIntoRuns } from '../../../src/features/hints/labels.ts';

describe('runs', () => {
  const labels = (text) =>
    groupIntoRuns(findMarks(text, resolveProfile().scheme)).map((run) => run.label);

  it('join neighbours, and show blanks', () => {
    assert.deepEqual(labels('QQQVcafLXdX a7Wb2Z my TV'), ['é?', '␣', '⟨LF⟩']);
  });

  it('are cut when long, but not inside a pair', () => {
    assert.deepEqual(labels(encode(`é${'💛'.repeat(21)}`)), [`é${'💛'.repeat(20)}`, '💛']);
  });
});
