import assert from 'node:assert/strict';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { runToEnd } from '../../src/text/steps.ts';
import { findDamageInFile } from '../../src/editor/disk/find-damage.ts';

const { scheme } = resolveProfile();
const find = (text, charset) =>
  runToEnd(findDamageInFile(Buffer.from(text, charset), { scheme, content: 'text' }));

describe('the place of damage in a file', () => {
  it('is absent if nothing is lost', () => assert.equal(find('QQQVcafLX'), undefined));

  it('is counted as the editor counts, whatever the charset and the line ends', () => {
    for (const charset of ['utf8', 'utf16le'])
      assert.deepEqual(find('\ufeffQQQVa=\r\nUYé my TV, my TV', charset), {
        line: 1,
        column: 5,
        symbols: 'y TV',
      });
  });

  it('is right where the damage lies across two chunks', () => {
    for (let column = 16_375; column < 16_390; column++)
      assert.deepEqual(find(`a\n${'a'.repeat(column)}y TV`), { line: 1, column, symbols: 'y TV' });
  });
});
