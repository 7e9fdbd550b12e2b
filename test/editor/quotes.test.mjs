import assert from 'node:assert/strict';
import { breaksQuotes, findPlainText, isInUrlOrPath } from '../../src/editor/editing/quotes.ts';

describe('the plain text at a cursor', () => {
  // The bar is the cursor.
  const CASES = [
    ['const k = "ca|fé au lait";', 'café au lait'],
    ["f('a', 'b |c')", 'b c'],
    ['x = `|a b`', 'a b'],
    ['x = "a b|"', 'a b'],
    ['x = |"a b"', 'a b'],
    ['x = "say \\"h|i\\" now"', 'say \\"hi\\" now'],
    ["x = \"it's |here\" + 'y'", "it's here"],
    ['"a" +b|c+"d"', '+bc+'],
    ["l'é|té d'Anna", "l'été"],
    ["the dogs' b|owl and cats' dish", 'bowl'],
    ["say 'it's |so' twice", "it's so"],
    ["x = f'a |b'", 'a b'],
    ['x = "C:\\my |files\\"', 'C:\\my files\\'],
    ['5" n|ail', 'nail'],
    ['a | b', ''],
  ];
  for (const [line, expected] of CASES) {
    it(`in ${line} is ${expected}`, () => {
      const text = line.replace('|', '');
      const { start, end } = findPlainText(text, line.indexOf('|'));
      assert.equal(text.slice(start, end), expected);
    });
  }
});

describe('a result', () => {
  it('breaks its quotes with a new quote or line end, but not with an escaped or other quote', () => {
    const results = ['a"b', 'a\nb', 'a\rb', 'a\\"b', "a'b", 'ab'];
    assert.deepEqual(
      results.map((result) => breaksQuotes('x', result, '"')),
      [true, true, true, false, false, false],
    );
    assert.ok(!breaksQuotes("it's é", "it's LX", "'"));
  });
});

describe('a string', () => {
  it('is in a URL or a path if a slash or a query touches it', () => {
    const isIn = (line) => isInUrlOrPath(...line.split('|'));
    for (const line of ['"https://x.org/f/|"', 'open |/a.txt', 'C:\\data\\|', '"?a=1&q=|"'])
      assert.ok(isIn(line), line);
    for (const line of ['k = "|"', '<td>|</td>', 'a/b "|"', 'k=|', '"|\\n"'])
      assert.ok(!isIn(line), line);
  });
});
