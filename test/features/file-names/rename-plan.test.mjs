import assert from 'node:assert/strict';
import fc from 'fast-check';
import { resolveProfile } from '../../../src/codec/format/profiles.ts';
import { encode } from '../../../src/codec/index.ts';
import { runToEnd } from '../../../src/text/steps.ts';
import { planRenames, planTypedName } from '../../../src/features/file-names/rename-plan.ts';
import { listUserProfiles } from '../../../src/recognition/classification.ts';

const profiles = { 'file-name': { extends: 'lowercase', keep: '._-' } };
const user = { scheme: resolveProfile().scheme, profiles: listUserProfiles('default', profiles) };

/** A name that ends in `/` is a folder. `others` are in the folder too, but are not selected. */
function plan(direction, profile, names, { others = [], ignored } = {}) {
  const entries = names.map((name) => ({
    name: name.replace(/\/$/, ''),
    isFolder: name.endsWith('/'),
  }));
  const siblings = [...entries.map(({ name }) => name), ...others];
  const resolved = resolveProfile(profile, profiles);
  return runToEnd(planRenames(direction, entries, siblings, resolved, { ...user, ignored }));
}

function assertSafe(renames, newNames) {
  assert.deepEqual(
    renames.map(({ newName, error, warning }) => error ?? warning ?? newName),
    newNames,
  );
}

describe('the plan to encode file names', () => {
  it("gives the library's result, and leaves out names that stay the same", () => {
    const names = ['crème brûlée.pdf', 'plain.txt', 'maxWidth.js', 'Dr. Who', 'v1.2 Ä/'];
    const expected = ['crLWme7WbrPVlLXe.pdf', 'maxiWidth.js', 'Dr.7WWho', 'v1.27WEV'];
    assertSafe(plan('encode', 'url', names), expected);
    assertSafe(plan('encode', 'file-name', ['report_v2.pdf', 'img1.png']), [
      'report_vf2.pdf',
      'imgf1.png',
    ]);
    assertSafe(plan('encode', 'lowercase', ['a.b/']), ['ae8b']);
  });

  for (const [name, profile, others, error] of [
    ['é.txt', 'url', ['LX.txt'], /"LX.txt" already exists/],
    ['é.txt', 'url', ['lx.TXT'], /differs only in case from "lx.TXT"/],
    [`${'中'.repeat(63)}.docx`, 'url', [], /has 257 bytes/],
    [`${'é'.repeat(127)}aV`, 'minimal', [], /has 257 bytes/],
    ['co~', 'lowercase', [], /reserved on Windows/],
    ['co~.tar.gz', 'file-name', [], /reserved on Windows/],
    ['é.', 'url', [], /ends with a dot/],
    ['é?', 'text', [], /contains "\?"/],
    [`é${'a'.repeat(80)}`, 'email', [], /contains "\n"/],
  ]) {
    it(`refuses ${name.slice(0, 12)} under "${profile}": ${error.source}`, () => {
      assert.match(plan('encode', profile, [name], { others })[0].error, error);
    });
  }

  it('allows a name of exactly 255 bytes', () => {
    const name = `${'中'.repeat(63)}.md`;
    assertSafe(plan('encode', 'url', [name]), [encode(name, 'url')]);
  });

  it('refuses both of two new names that differ only in case', () => {
    assertSafe(plan('encode', 'url', ['工.pdf', '息.pdf', 'é.pdf']), [
      'The new name differs only in case from the new name of "息.pdf".',
      'The new name differs only in case from the new name of "工.pdf".',
      'LX.pdf',
    ]);
  });

  for (const [name, profile, warning] of [
    ['video.mp4', 'file-name', 'The extension .mp4 would become .mpf4.'],
    ['clip.MOV', 'url', 'The extension .MOV would become .MOiV.'],
    ['report.pdf', 'default', 'The extension .pdf would be lost.'],
    ['crLWme7WbrPVlLXe.pdf', 'url', 'The name seems to be encoded already.'],
    ['crLWme7WbrPVlLXe.pdf', 'file-name', 'The name seems to be encoded already.'],
    ['LX.txt', 'url', 'The name seems to be encoded already.'],
    ['vf1.txt', 'file-name', 'The name seems to be encoded already.'],
  ]) {
    it(`warns of ${name} under "${profile}"`, () => {
      const [rename] = plan('encode', profile, [name]);
      assert.deepEqual([rename.warning, rename.error], [warning, undefined]);
    });
  }

  it('treats a name in mece.ignore as plain text', () => {
    const ignored = new Set(['LX.txt']);
    assertSafe(plan('encode', 'url', ['LX.txt'], { ignored }), ['LiX.txt']);
  });
});

describe('the plan to decode file names', () => {
  it('restores the name, with an extension that the profile had encoded', () => {
    assertSafe(plan('decode', 'file-name', ['h9yd4i5ong.mpf3', 'imgf1.png', 'plain.txt']), [
      'My Song.mp3',
      'img1.png',
    ]);
    assertSafe(plan('decode', 'default', ['reportaVpdf', 'crLWme7WbrPVlLXe.pdf', '00z0abx5']), [
      'report.pdf',
      'crème brûlée.pdf',
      'é',
    ]);
  });

  it('warns of a name that looks ordinary', () => {
    for (const [name, profile] of [
      ['maxWidth.js', 'url'],
      ['page2.html', 'file-name'],
      ['crLWme7WbrPVlLXe-maxWidth.js', 'url'],
    ])
      assert.match(plan('decode', profile, [name])[0].warning, /ordinary/, name);
  });

  it('warns of an extension that was not encoded', () => {
    assert.equal(
      plan('decode', 'url', ['clip.MOV'])[0].warning,
      'The extension .MOV would become .Mö.',
    );
    assert.ok(plan('decode', 'file-name', ['g9afabx5.h5'])[0].warning);
  });

  it('refuses a name that would lose text', () => {
    for (const name of ['report_v2.pdf', 'video.mp4'])
      assert.match(plan('decode', 'file-name', [name])[0].error, /would lose text/);
  });

  it('refuses a decoded name that a file cannot have', () => {
    const names = [
      '../a',
      'a\\b',
      'a\nb',
      'a\0',
      'a\x85',
      'a:b',
      'a\ud83d',
      '.',
      '..',
      'NUL',
      'a ',
    ];
    for (const name of names)
      assert.ok(plan('decode', 'lowercase', [encode(name, 'lowercase')])[0].error, name);
    assert.match(plan('decode', 'url', ['QQQV'])[0].error, /empty/);
  });

  it('refuses two names that decode to the same one, or to the same letters composed differently', () => {
    for (const names of [
      ['cafLX', 'QQQVcafLX'],
      ['cafLX', encode('cafe\u0301')],
    ])
      assert.equal(plan('decode', 'url', names).filter(({ error }) => error).length, 2);
  });
});

describe('any plan', () => {
  it('leaves all the names in a folder distinct, even where case is ignored', () => {
    const name = fc.string({
      unit: fc.constantFrom(...'工息éaA', 'LX', 'lx', 'ipSX'),
      maxLength: 2,
    });
    const property = fc.property(
      fc.uniqueArray(name, { selector: (each) => each.toLowerCase() }),
      fc.constantFrom('encode', 'decode'),
      (names, direction) => {
        const possible = plan(direction, 'url', names).filter(({ error }) => !error);
        const all = [...names, ...possible.map(({ newName }) => newName)];
        assert.equal(new Set(all.map((each) => each.toLowerCase())).size, all.length);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('a typed name', () => {
  const planTyped = (plain) =>
    planTypedName(
      { name: 'a.txt', isFolder: false },
      plain,
      ['a.txt', 'b.txt'],
      resolveProfile('url'),
    );

  it('may change the case or the extension of its own file, but not take the name of another', () => {
    assertSafe(['A.txt', 'é.md', 'b.txt', 'a.MOV'].map(planTyped), [
      'A.txt',
      'LX.md',
      '"b.txt" already exists.',
      'The extension .MOV would become .MOiV.',
    ]);
  });
});
