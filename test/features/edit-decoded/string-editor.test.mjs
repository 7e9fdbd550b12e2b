import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveProfile } from '../../../src/codec/format/profiles.ts';
import { decode, encode } from '../../../src/codec/index.ts';
import { isInUrlOrPath, StringEditor } from '../../../src/features/edit-decoded/string-editor.ts';
import * as any from '../../codec/arbitraries.mjs';

function edit([left, encoded, right], text, profile, more) {
  const active = resolveProfile(profile);
  const span = { start: left.length, end: left.length + encoded.length };
  const surroundings = {
    left: left.slice(-16),
    right: right.slice(0, 16),
    scheme: active.scheme,
    content: 'text',
  };
  const result = new StringEditor({ span, encoded, surroundings, active, ...more }).changeTo(text);
  const all = left + encoded + right;
  return all.slice(0, result.start) + result.text + all.slice(result.end);
}

describe('editing a string', () => {
  it('changes nothing beside it, under any profile', () => {
    const text = any.text.map((each) => each.toWellFormed());
    const after = fc.oneof(text, fc.constant(''));
    any.holds(
      [text, text, text, after, any.profile, any.eol],
      (left, old, right, now, given, eol) => {
        const profile = { ...given, signature: false };
        const { name: scheme } = resolveProfile(profile).scheme;
        const parts = [`_${left}`, `_${old}_`, right].map((each) => encode(each, { profile, eol }));
        const expected = `_${left}${now}${right}`;
        fc.pre(decode(parts.join(''), { scheme }) === `_${left}_${old}_${right}`);
        assert.equal(decode(edit(parts, now, profile), { scheme }), expected);
      },
    );
  });

  it('escapes at least what url does in a URL, whatever the profile keeps', () => {
    for (const profile of ['default', 'text', 'minimal']) {
      const encoded = encode('café?', profile);
      assert.match(edit(['', encoded, ''], 'a #2?/é%', profile, { isInUrl: true }), /^[\w.~-]+$/);
    }
  });
});

describe('a string', () => {
  it('is in a URL or a path if a slash or a query touches it', () => {
    const isIn = (line) => isInUrlOrPath(...line.split('|'));
    for (const line of ['"https://x.org/f/|"', 'open |/a.txt', 'C:\\data\\|', '"?a=1&q=|"'])
      assert.ok(isIn(line), line);
    for (const line of ['k = "|"', '<td>|</td>', 'a/b "|"', 'k=|', '"|\\n"', '"a\\n|"'])
      assert.ok(!isIn(line), line);
  });
});
