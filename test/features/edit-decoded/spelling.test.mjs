import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readSpelt, spellOut } from '../../../src/features/edit-decoded/spelling.ts';
import * as any from '../../codec/arbitraries.mjs';

describe('text that is spelt out', () => {
  it('has no line end, and reads back as it was', () => {
    const piece = fc.oneof(
      any.text,
      fc.constantFrom('⟨', '⟩', 'LF', '⟨LF⟩', '⟨U+27E8⟩', '⟨U+110000⟩'),
    );
    any.holds([fc.array(piece).map((pieces) => pieces.join(''))], (text) => {
      assert.doesNotMatch(spellOut(text), /[\r\n\0]/);
      assert.equal(readSpelt(spellOut(text)), text);
    });
  });
});
