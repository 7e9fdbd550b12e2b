import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import * as mece from 'mece';
import { BUILT_IN_PROFILES } from '../../src/codec/format/profiles.ts';
import { SCHEMES } from '../../src/codec/format/schemes.ts';
import { REMEDIES } from '../../src/features/diagnostics/remedies.ts';
import { ROOT } from '../../scripts/host/cache.mjs';
import { manifest, PAGE, readProjectFile, readTable } from './project.mjs';
import { MIN_WRAP } from '../../src/codec/format/profile-fields.ts';

const { commands, configuration } = manifest.contributes;
const settings = configuration.properties;
const profileFields = settings['mece.profiles'].additionalProperties.properties;

describe('the docs', () => {
  it('list the commands of the manifest', () => {
    assert.deepEqual(
      readTable('docs/reference.md', 'Command').rows.map(([id, title]) => [id, title]),
      commands.map(({ command, title }) => [command, title.replace('MECE: ', '')]),
    );
  });

  it('list its settings, with their defaults', () => {
    assert.deepEqual(
      readTable('docs/reference.md', 'Setting').rows.map(([key, value]) => [
        key,
        JSON.parse(value),
      ]),
      Object.entries(settings).map(([key, setting]) => [key, setting.default]),
    );
  });

  it('list the profiles of the codec, with what they keep and what they write', () => {
    const { headings, rows, names } = readTable('docs/reference.md', 'Profile');
    assert.deepEqual(names, Object.keys(BUILT_IN_PROFILES));
    const sample = headings[2].split('`')[1];
    for (const [profile, keeps, result] of rows) {
      assert.equal(result, mece.encode(sample, { profile }));
      const { keep, escape } = BUILT_IN_PROFILES[profile];
      const inWords = { '\0-\u{10ffff}': 'all', ' -~\t\r\n': 'printable ASCII, tab, CR, LF' };
      assert.equal(keeps, (inWords[keep] ?? keep) + (escape ? ` but \`${escape}\`` : ''));
    }
    assert.deepEqual(readTable('docs/reference.md', 'Field').names, Object.keys(profileFields));
  });

  it('list the schemes, with what they write', () => {
    const { headings, rows, names } = readTable('docs/format.md', 'Scheme');
    assert.deepEqual(names, Object.keys(SCHEMES));
    for (const [scheme, ...cells] of rows) {
      const encoded = headings.slice(3).map((text) => mece.encode(text, { profile: { scheme } }));
      const { shortOffset, longOffset } = SCHEMES[scheme];
      assert.deepEqual(cells, [shortOffset, longOffset, ...encoded].map(String));
    }
  });

  it('list the problem codes and the exports of the library', () => {
    assert.deepEqual(
      readTable('docs/format.md', 'Code').names,
      Object.keys(REMEDIES).filter((cause) => cause !== 'displaced-soft-break'),
    );
    assert.deepEqual(
      new Set(readTable('docs/library.md', 'Export').names.map((name) => name.split('(')[0])),
      new Set(Object.keys(mece)),
    );
  });

  it('give examples of the library that are true', () => {
    const page = readProjectFile('docs/library.md');
    const examples = [...page.matchAll(/^(\S.*); \/\/ (.*)$/gm)];
    assert.equal(examples.length, 15);
    const scope = { ...mece, decoder: mece.createDecoder() };
    const evaluate = (code) =>
      new Function(...Object.keys(scope), `return ${code}`)(...Object.values(scope));
    for (const [, code, result] of examples) assert.deepEqual(evaluate(code), evaluate(result));
  });

  it("do not open the extension's page by saying how to build it", () => {
    const [opening] = readProjectFile(PAGE).split('# Guide');
    assert.match(opening, /## What it does/);
    assert.doesNotMatch(opening, /npm |from a clone/);
  });

  it('link only to pages and headings that exist', () => {
    const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)];
    for (const page of pages) {
      for (const [, path, anchor] of readProjectFile(page).matchAll(/\]\((.*?)(?:#(.+?))?\)/g)) {
        const target = readProjectFile(path ? posix.join(posix.dirname(page), path) : page);
        if (anchor) assert.match(target, new RegExp(`^#+ ${anchor.replaceAll('-', ' ')}$`, 'im'));
      }
    }
  });
});

describe('the schema of the settings', () => {
  it('offers the profiles and schemes of the codec, and its least width', () => {
    for (const { anyOf } of [settings['mece.profile'], profileFields.extends]) {
      assert.deepEqual(anyOf[0].enum, Object.keys(BUILT_IN_PROFILES));
    }
    assert.deepEqual(profileFields.scheme.enum, Object.keys(SCHEMES));
    assert.equal(profileFields.wrap.anyOf[0].minimum, MIN_WRAP);
  });

  it('has the fields that the codec takes', () => {
    const message = new RegExp(`the fields are ${Object.keys(profileFields).join(', ')}\\.$`);
    assert.throws(() => mece.encode('', { profile: { unknown: 1 } }), { message });
  });
});
