import assert from 'node:assert/strict';
import { ProfileError } from '../../src/codec/errors.ts';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { SCHEMES } from '../../src/codec/format/schemes.ts';
import { encode } from '../../src/codec/index.ts';
import { runToEnd } from '../../src/text/steps.ts';
import { chooseProfile } from '../../src/conversion/choose-profile.ts';
import { listAtSelections } from '../../src/conversion/targets/selections.ts';
import { convertAt, convertColumn, createSource, DECODE, ENCODE, unmark } from './commands.mjs';

const [SENSITIVE, SHIFTED, INSENSITIVE] = Object.keys(SCHEMES);
const shifted = { scheme: SHIFTED };
const wrote = (start, end, name, more) => ({
  written: [{ start, end, scheme: SCHEMES[name], ...more }],
});

function choose(name, marked, reads, options) {
  const { text, selections } = unmark(marked);
  const source = createSource(text, name, options);
  const [target] = runToEnd(listAtSelections(source, selections, reads));
  return chooseProfile(source, target, reads).profile;
}

describe('the scheme of MECE is that of', () => {
  // Each case also has the clue of the next case, with another scheme, to show which one wins.
  for (const [what, name, marked, options, expected] of [
    ['its own signature', 'a.txt', 'QQQVa «00z0abx5»', {}, INSENSITIVE],
    ["the document's signature", 'a.txt', 'QQQWa «LX»', { chosen: 'lowercase' }, SHIFTED],
    ["its word's signature", 'a.py', 'k = QQQWa«LX»', { chosen: 'lowercase' }, SHIFTED],
    [
      'the named profile',
      'a.py',
      '«cafLX»',
      { chosen: 'lowercase', ...wrote(0, 5, SHIFTED) },
      INSENSITIVE,
    ],
    ['the command that wrote it', 'a.py', '"«fkSYjPTW»"', wrote(1, 9, SHIFTED), SHIFTED],
    [
      'that command, if the rest has no sequence',
      'a.py',
      '«"xe8y"»',
      wrote(1, 5, INSENSITIVE),
      INSENSITIVE,
    ],
    ['the string that it is part of', 'a.py', '"g9af«abx5d»4h3mbh4"', {}, INSENSITIVE],
    [
      'a document that is MECE throughout',
      'a.txt',
      `${encode('Größe ü '.repeat(40))} «e8g5»`,
      {},
      SENSITIVE,
    ],
    ['its own text', 'a.py', '«(g9afabx5, thabx5)»', {}, INSENSITIVE],
    ['its own text, if that is all sequences', 'a.py', '«e8g5»', {}, INSENSITIVE],
    ['the active profile', 'a.py', '«menu2025»', { active: shifted }, SHIFTED],
    [
      'the active profile, beside what a command wrote',
      'a.py',
      '«e8 JY menu2025»',
      wrote(0, 2, INSENSITIVE),
      SENSITIVE,
    ],
  ]) {
    it(what, () => assert.equal(choose(name, marked, 'mece', options).scheme.name, expected));
  }
});

describe('plain text is encoded with', () => {
  for (const [what, marked, options, expected] of [
    ['the named profile', '«É.»', { chosen: 'url', active: 'lowercase' }, 'EZ.'],
    ['the active profile', '«É.»', { active: 'lowercase' }, 'abu3e8'],
    ["the scheme of the document's signature", '00z0«É.»', { chosen: 'url' }, '00z0abu3.'],
  ]) {
    it(what, () =>
      assert.equal(
        convertAt('a.txt', marked, ENCODE, options).result,
        expected.replace('EZ', encode('É')),
      ),
    );
  }
});

describe('an invalid active profile', () => {
  const bad = { header: false, profileError: assertThrown(() => resolveProfile('nope')) };
  function assertThrown(work) {
    try {
      work();
    } catch (error) {
      return error;
    }
    return assert.fail();
  }

  for (const [what, convert] of Object.entries({ convertAt, convertColumn })) {
    it(`stops ${what}, unless a signature or a named profile settles the scheme`, () => {
      const table = (cell) => `1,▸${cell}`;
      for (const conversion of [ENCODE, DECODE])
        assert.throws(
          () => convert('a.csv', table('crLWme7WbrPVlLXe'), conversion, bad),
          ProfileError,
        );
      assert.throws(() => convert('a.csv', table('QQQVcafLX'), ENCODE, bad), ProfileError);
      assert.equal(convert('a.csv', table('QQQVcafLX'), DECODE, bad).result, '1,café');
      const named = { ...bad, chosen: 'url' };
      assert.equal(convert('a.csv', table('cafLX'), DECODE, named).result, '1,café');
    });
  }
});

describe('a column is read in', () => {
  it("the scheme of the document's signature", () => {
    const text = encode('Привет\nмир', {
      profile: { extends: 'text', ...shifted, signature: true },
    });
    assert.equal(convertColumn('a.txt', `▸${text}`, DECODE).result, 'Привет\nмир');
  });

  it('that scheme, whose signature stays while a line that needs it is skipped', () => {
    const { result, reasons } = convertColumn('a.txt', '▸QQQW0GRZ\n0HTX\nmy TV', DECODE);
    assert.deepEqual([result, reasons], ['QQQW0GRZ\nр\nmy TV', ['signature', 'damaged']]);
  });

  it('its own scheme, though one cell was just written in another', () => {
    const { result } = convertColumn(
      'a.csv',
      '▸k\ng9afabx5\nmenu2025.txt\nthLX',
      DECODE,
      wrote(2, 10, INSENSITIVE),
    );
    assert.equal(result, 'k\nCafé\nmenu2025.txt\nthé');
  });

  it('the scheme of a command that wrote more of its values than are remembered', () => {
    const options = wrote(7, 11, SHIFTED, { isOneOfMany: true });
    assert.equal(convertColumn('a.csv', '▸k\n0GRZ\n0HTX', DECODE, options).result, 'k\nП\nр');
  });

  it('not a scheme in which no encoder could have written its values, though that is active', () => {
    const column = '▸It7WHappened7WOne7WNight\nShe8Ys7Wthe7WMan';
    const { result } = convertColumn('a.txt', column, DECODE, { active: 'lowercase' });
    assert.equal(result, "It Happened One Night\nShe's the Man");
  });

  it('not a scheme that needs an unknown profile to explain values that look ordinary', () => {
    const { made, skipped } = convertColumn('a.txt', '▸menu2025.txt\nmenu2026.txt', DECODE);
    assert.deepEqual([made, skipped], [[], []]);
  });
});
