// The folder 0.1.0 holds that release's code, the names in its manifest, and files that it wrote.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import * as library from '../../src/codec/index.ts';
import { REMEDIES } from '../../src/features/diagnostics/remedies.ts';
import * as any from '../codec/arbitraries.mjs';
import { manifest } from '../package/project.mjs';
import * as old from './0.1.0/release.mjs';

const FOLDER = new URL('0.1.0/', import.meta.url);
const read = (name) => readFileSync(new URL(name, FOLDER));

describe('0.1.0', () => {
  it('has no public name that is gone', () => {
    const { commands, configuration, colors } = manifest.contributes;
    const names = JSON.parse(read('names.json'));
    const missing = (before, now) => before.filter((name) => !now.includes(name));
    assert.deepEqual(
      [
        ...missing(
          names.commands,
          commands.map(({ command }) => command),
        ),
        ...missing(names.settings, Object.keys(configuration.properties)),
        ...missing(
          names.colors,
          colors.map(({ id }) => id),
        ),
        ...missing(Object.keys(old.library), Object.keys(library)),
        ...missing(Object.keys(old.REMEDIES), Object.keys(REMEDIES)),
      ],
      [],
    );
  });

  it('encodes as this version does, under each of its profiles', () => {
    const profile = fc.oneof(fc.constantFrom(...Object.keys(old.BUILT_IN_PROFILES)), any.profile);
    any.holds([any.text, profile, any.eol], (text, profile, eol) => {
      assert.equal(
        library.encode(text, { profile, eol }),
        old.library.encode(text, { profile, eol }),
      );
    });
  });

  it('decodes any text as this version does', () => {
    any.holds([any.hostile, fc.option(any.scheme, { nil: undefined })], (text, scheme) => {
      assert.equal(library.decode(text, { scheme }), old.library.decode(text, { scheme }));
    });
  });

  for (const name of readdirSync(FOLDER).filter((name) => name.endsWith('.mece'))) {
    it(`wrote ${name}, which opens whole`, () => {
      const original = read(name.split('.').slice(1, -1).join('.'));
      assert.ok(original.equals(library.decodeFile(read(name))));
    });
  }

  it('reads the files of this version, and this version reads its', async () => {
    const file = fc
      .oneof(any.text, fc.uint8Array({ maxLength: 100 }))
      .map((data) => Buffer.from(data));
    const noPause = async () => {};
    const property = fc.asyncProperty(file, any.profile, async (source, profile) => {
      const written = library.encodeFile(source, { profile });
      const { bytes, ...report } = await old.decodeFile(written, undefined, noPause);
      assert.ok(source.equals(bytes));
      assert.deepEqual(report, { discarded: 0, damaged: false, finalLineEnd: false });

      const before = await old.encodeFile(source, old.resolveProfile(profile), noPause);
      assert.ok(source.equals(library.decodeFile(before.bytes)));
    });
    await fc.assert(property, { seed: 2919, numRuns: 500 });
  });
});
