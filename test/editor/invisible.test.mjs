import assert from 'node:assert/strict';
import fc from 'fast-check';
import { restoreInvisible, escapeInvisible } from '../../src/editor/wording/invisible.ts';
import * as any from '../codec/arbitraries.mjs';

describe('text that is spelt out', () => {
  it('has no line end, and reads back as it was', () => {
    const piece = fc.oneof(
      any.text,
      fc.constantFrom('⟨', '⟩', 'LF', '⟨LF⟩', '⟨U+27E8⟩', '⟨U+110000⟩'),
    );
    any.holds([fc.array(piece).map((pieces) => pieces.join(''))], (text) => {
      assert.doesNotMatch(escapeInvisible(text), /[\r\n\0]/);
      assert.equal(restoreInvisible(escapeInvisible(text)), text);
    });
  });
});
