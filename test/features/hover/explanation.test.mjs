import assert from 'node:assert/strict';
import { encode } from '../../../src/codec/index.ts';
import { resolveProfile } from '../../../src/codec/format/profiles.ts';
import { explain } from '../../../src/features/hover/explanation.ts';
import { classifyAsProse, readAsWhole } from '../../../src/recognition/classification.ts';
import { findStrings } from '../../../src/recognition/strings.ts';
import { findCharacterName } from '../../../src/features/hover/character-names.ts';

function at(text, offset, profile = 'default') {
  const { scheme } = resolveProfile(profile);
  const [string] = findStrings(
    text,
    { start: offset, end: offset + 1 },
    readAsWhole(classifyAsProse({ scheme }), 'language'),
  );
  return explain(text, offset, scheme, string);
}

describe('an explanation', () => {
  it('gives the word, the character, its code point and the sum, from any symbol', () => {
    const markdown = '`café?`\n\n`é` U+00E9\n\n`LX` = 47 × 5 + 2 − 4 = 233';
    for (const offset of [5, 6]) {
      assert.deepEqual(at('a cafLXdX b', offset), {
        start: 5,
        end: 7,
        markdown,
        showsString: true,
      });
    }
    assert.deepEqual(at('a cafLXdX b', 4), {
      start: 2,
      end: 9,
      markdown: '`café?`',
      showsString: true,
    });
    assert.equal(at('a cafLXdX b', 0), undefined);
  });

  const CASES = [
    ['2cTZ', 'default', '((2 × 52 + 12) × 5 + 3) × 5 + 4 = 2919'],
    ['2cUY', { scheme: 'case-sensitive-shifted' }, '× 5 + 3 − 4 = 2919'],
    ['ABX5', 'lowercase', '((0 × 26 + 1) × 13 + 10) × 10 + 5 − 2 = 233'],
    ['2Z', 'default', 'U+000A **line feed**'],
    ['QQQX', 'default', 'as bytes in the case-sensitive scheme'],
    ['=\nUY', 'default', '**Soft break.**'],
    ['y TV', 'default', 'decoding discards `y TV`'],
    ['0V', 'default', 'leaves it unchanged'],
    ['00QZ', 'default', 'needs only 2 symbols'],
    ['GuRX', 'default', 'U+D83D **half of a surrogate pair**'],
    ['\nUZ', 'default', 'the line end in `⟨LF⟩UZ` was changed'],
  ];
  for (const [text, profile, expected] of CASES) {
    it(`of ${JSON.stringify(text)} says ${expected}`, () => {
      const { markdown } = at(text, 0, profile);
      assert.ok(markdown.includes(expected), markdown);
    });
  }

  it('takes a pair as one character from either half, across a soft break too', () => {
    const pair = encode('💛');
    for (const text of [pair, `${pair.slice(0, 4)}=\nUY${pair.slice(4)}`]) {
      assert.match(at(text, 0).markdown, /^`💛`\n\n`💛` U\+1F49B/);
      assert.deepEqual(at(text, text.length - 1), at(text, 0));
    }
  });

  it('follows the word across a soft break', () => {
    assert.match(at('a cafLX=\nUYteria b', 5).markdown, /^`caféteria`\n/);
    assert.match(at('a2Z=\nUY"cafLX"', 11).markdown, /^`café`\n/);
    assert.match(at('a2Z=\nUYcafLX', 11).markdown, /^`café`\n/);
  });

  it('cuts a long word between characters, and shows that it did', () => {
    for (let offset = 600; offset < 608; offset++) {
      const { markdown } = at(encode('💛'.repeat(160)), offset);
      assert.match(markdown, /^…`(💛)+`…\n/);
    }
  });
});

describe('names', () => {
  it('line up with their code points', () => {
    const names = [...'\x05\r\x12\x16\x1b \u200a\u200d\u202e\u2068\x80a!'].map(findCharacterName);
    assert.deepEqual(names, [
      ...['enquiry', 'carriage return', 'device control two', 'synchronous idle', 'escape'],
      ...['space', 'hair space', 'zero width joiner', 'right-to-left override'],
      ...['first strong isolate', 'control character', undefined, undefined],
    ]);
  });
});
