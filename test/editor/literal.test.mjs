import assert from 'node:assert/strict';
import { toCodeSpan, toSafeLabel, revealInvisible } from '../../src/editor/wording/literal.ts';

describe("users' text", () => {
  it('has its invisible characters spelt out, but not those inside an emoji', () => {
    assert.equal(revealInvisible('a\u202eb\n\xa0 👩‍👧❤️'), 'a⟨U+202E⟩b⟨LF⟩⟨U+00A0⟩ 👩‍👧❤️');
  });

  it('cannot end its code span', () => {
    assert.equal(toCodeSpan('`a``'), '``` `a`` ```');
    assert.equal(toCodeSpan(' a '), '`  a  `');
  });

  it('makes no link or icon in a label', () => {
    assert.equal(toSafeLabel('[a](b) $(c)'), '[a]\u200b(b) $\u200b(c)');
  });
});
