// Checks what the manual's page on file names says about each recommended profile.
import assert from 'node:assert/strict';
import { decode, encode } from 'mece';
import { readProjectFile, readTable } from './project.mjs';

const page = readProjectFile('docs/file-names.md');
const profiles = JSON.parse(`{${/^"mece.profiles".*/m.exec(page)[0]}}`)['mece.profiles'];

describe('the manual of file names', () => {
  it('shows what each profile does to an extension', () => {
    const { headings, rows } = readTable('docs/file-names.md', 'Plain name');
    for (const [name, ...results] of rows) {
      const expected = headings.slice(1).map((profile) => encode(name, { profile, profiles }));
      assert.deepEqual(results, expected);
    }
  });

  it('shows what existing names lose if they are decoded', () => {
    const sentences = [...page.matchAll(/Under `([\w-]+)`, (`\S+` decodes to .*?`)\.(?= |$)/gm)];
    assert.equal(sentences.length, 2);
    for (const [, profile, examples] of sentences) {
      for (const [, name, result] of examples.matchAll(/`(\S+)` decodes to `(\S+)`/g))
        assert.equal(decode(name, { profile, profiles }), result);
    }
  });
});
