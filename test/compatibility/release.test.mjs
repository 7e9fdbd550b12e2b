// Each release's folder holds its code, the names in its manifest, and files that it wrote.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import * as library from '../../src/codec/index.ts';
import { runToEnd } from '../../src/text/steps.ts';
import { changeContents, readContents } from '../../src/features/decoded-view/contents.ts';
import { REMEDIES } from '../../src/features/diagnostics/remedies.ts';
import * as any from '../codec/arbitraries.mjs';
import { createUser } from '../conversion/commands.mjs';
import { manifest } from '../package/project.mjs';
import * as first from './0.1.0/release.mjs';
import * as second from './0.2.0/release.mjs';
import * as third from './0.3.0/release.mjs';
import * as fourth from './0.4.0/release.mjs';
import * as fifth from './0.5.0/release.mjs';
import * as sixth from './0.6.0/release.mjs';

const noPause = async () => {};

const withFileFunctions = (release) => ({
  ...release,
  encodeFile: (source, profile) => release.library.encodeFile(source, { profile }),
  decodeFile: (file) => release.library.decodeFile(file, { strict: true }),
});

/** Each release's code, and its way to convert a file. */
const RELEASES = {
  '0.1.0': {
    ...first,
    encodeFile: async (source, profile) =>
      (await first.encodeFile(source, first.resolveProfile(profile), noPause)).bytes,
    async decodeFile(file) {
      const { bytes, ...report } = await first.decodeFile(file, undefined, noPause);
      assert.deepEqual(report, { discarded: 0, damaged: false, finalLineEnd: false });
      return bytes;
    },
  },
  '0.2.0': withFileFunctions(second),
  '0.3.0': withFileFunctions(third),
  '0.4.0': withFileFunctions(fourth),
  '0.5.0': withFileFunctions(fifth),
  '0.6.0': withFileFunctions(sixth),
};

for (const [version, old] of Object.entries(RELEASES))
  describe(version, () => {
    const folder = new URL(`${version}/`, import.meta.url);
    const read = (name) => readFileSync(new URL(name, folder));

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

    for (const name of readdirSync(folder).filter((name) => name.endsWith('.mece'))) {
      const original = read(name.split('.').slice(1, -1).join('.'));

      it(`wrote ${name}, which opens whole`, () => {
        assert.ok(original.equals(library.decodeFile(read(name))));
      });

      it(`reads ${name} after this version has saved an edit in it`, async () => {
        const user = createUser();
        const contents = runToEnd(readContents(read(name), user.scheme));
        assert.ok(original.equals(contents.bytes));
        const edited = Buffer.concat([original, Buffer.from('Thé?')]);
        const { source, bytes } = runToEnd(changeContents(edited, contents, user));
        assert.ok(edited.equals(bytes));
        assert.ok(edited.equals(await old.decodeFile(source)));
      });
    }

    it('reads the files of this version, and this version reads its', async () => {
      const file = fc
        .oneof(any.text, fc.uint8Array({ maxLength: 100 }))
        .map((data) => Buffer.from(data));
      const property = fc.asyncProperty(file, any.profile, async (source, profile) => {
        assert.ok(source.equals(await old.decodeFile(library.encodeFile(source, { profile }))));
        assert.ok(source.equals(library.decodeFile(await old.encodeFile(source, profile))));
      });
      await fc.assert(property, { seed: 2919, numRuns: 500 });
    });
  });
