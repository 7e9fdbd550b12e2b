// The built library, where a platform has less than Node does.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import * as imported from 'mece';
import { readProjectFile } from './project.mjs';

class Utf8Decoder extends TextDecoder {
  constructor(label = 'utf-8', options) {
    if (label !== 'utf-8') throw new RangeError(`Unknown encoding: ${label}`);
    super(label, options);
  }
}

const PLATFORMS = {
  'no TextEncoder or TextDecoder': {},
  'a TextDecoder for UTF-8 alone': { TextEncoder, TextDecoder: Utf8Decoder },
  'no encodeInto, and a TextDecoder that takes no arguments': {
    TextEncoder: class {
      encode = (text) => Buffer.from(text);
    },
    TextDecoder: class {
      decode = (bytes) => new TextDecoder().decode(bytes);
    },
  },
};

for (const [name, globals] of Object.entries(PLATFORMS)) {
  describe(`the library, with ${name}`, () => {
    const module = {};
    runInNewContext(readProjectFile('dist/library/index.js'), { module, ...globals });
    const mece = module.exports;
    const TEXTS = [`é${'a'.repeat(64)}`, 'a%41 '.repeat(5000), '\ufeffé中😀\ufffd\n'.repeat(5000)];

    it('converts text as it does elsewhere', () => {
      for (const text of [...TEXTS, 'a\ud83d'.repeat(99)]) {
        for (const profile of ['default', 'minimal']) {
          const encoded = mece.encode(text, { profile });
          assert.ok(encoded === imported.encode(text, { profile }));
          assert.ok(mece.decode(encoded) === text);
        }
      }
    });

    it('converts files as it does elsewhere', () => {
      for (const source of [...TEXTS.map((text) => Buffer.from(text)), Buffer.alloc(999, 0xe9)]) {
        const file = Buffer.from(mece.encodeFile(source, { profile: 'minimal' }));
        assert.ok(file.equals(imported.encodeFile(source, { profile: 'minimal' })));
        assert.ok(source.equals(mece.decodeFile(file)));
        assert.ok(source.equals(mece.decodeFile(Buffer.from(`\ufeff${file}`, 'utf16le'))));
      }
    });
  });
}

describe('an error of one build', () => {
  const required = createRequire(import.meta.url)('mece');

  it("is an instance of the other's class of that name, and of no other", () => {
    assert.notEqual(required.DecodeError, imported.DecodeError);
    for (const [thrower, catcher] of [
      [required, imported],
      [imported, required],
    ]) {
      const { DecodeError, ProfileError } = catcher;
      const classes = [DecodeError, ProfileError, class extends DecodeError {}];
      const isOnly = (type) => (error) =>
        classes.every((each) => error instanceof each === (each === type));
      assert.throws(() => thrower.decode('my TV', { strict: true }), isOnly(DecodeError));
      assert.throws(() => thrower.encode('', { profile: 'nope' }), isOnly(ProfileError));
      assert.ok([new Error(), null, 'a'].every((value) => !(value instanceof DecodeError)));
    }
  });
});
