// How the features treat keys, when the user has defined the profiles that wrote them.
import assert from 'node:assert/strict';
import { runToEnd } from '../../src/text/steps.ts';
import { decodeFileName } from '../../src/conversion/file-names.ts';
import { listAtSelections } from '../../src/conversion/targets/selections.ts';
import { changeContents, readContents } from '../../src/features/decoded-view/contents.ts';
import { renderStrings } from '../../src/features/decoded-view/preview-text.ts';
import { StringEditor } from '../../src/features/edit-decoded/string-editor.ts';
import { findMatches } from '../../src/features/find/matches.ts';
import { Query } from '../../src/features/find/query.ts';
import { describeKey } from '../../src/features/hover/key-facts.ts';
import { findStrings } from '../../src/recognition/strings.ts';
import { TEAM } from '../bench/rates.mjs';
import {
  applyEdits,
  convertAt,
  convertColumn,
  createSource,
  createUser,
  DECODE,
  decodeStrings,
  ENCODE,
  unmark,
} from '../conversion/commands.mjs';

const user = createUser(TEAM.active, TEAM.own);

function listStrings(name, text, options = TEAM) {
  const { classification } = createSource(text, name, options);
  return findStrings(text, { start: 0, end: text.length }, classification).map(
    ({ start, end, isSure }) => text.slice(start, end) + (isSure ? '' : '?'),
  );
}

function openEditor(name, marked, options) {
  const { text, selections } = unmark(marked);
  const source = createSource(text, name, { ...TEAM, ...options });
  const [target] = runToEnd(listAtSelections(source, selections, 'mece'));
  const editor = new StringEditor(source, target);
  return { editor, write: (typed) => applyEdits(text, [editor.changeTo(typed)]) };
}

describe('a key of a defined profile', () => {
  it('is decoded whole in a tooltip', () => {
    assert.deepEqual(
      ['h9yd4i5ong.mpf3', 'g9afabx5-g7.txt', 'vf1.2d4i0otes.txt'].map((name) =>
        decodeFileName(name, user),
      ),
      ['My Song.mp3', 'Café-A.txt', 'v1.2 Notes.txt'],
    );
  });

  it('finds itself, and the same name under another profile', () => {
    const key = 'j2abz4rich.mpf3';
    const text = `["${key}",\n"ZPWrich.mp3"]`;
    const query = new Query([key, decodeFileName(key, user)], false);
    const matches = runToEnd(
      findMatches(text, query, createSource(text, 'a.json', TEAM).classification),
    );
    assert.deepEqual(
      matches.map(({ start, end }) => text.slice(start, end)),
      [key, 'ZPWrich.mp3'],
    );
  });

  it('is one sure string in a log, for every command', () => {
    const marked = 'PUT g9af▸abx5d4deld4h9ar.mpf3 200';
    assert.deepEqual(listStrings('a.log', unmark(marked).text), ['g9afabx5d4deld4h9ar.mpf3']);
    assert.equal(convertAt('a.log', marked, DECODE, TEAM).result, 'PUT Café del Mar.mp3 200');
    assert.equal(
      openEditor('a.log', marked).write('Café del Sol.mp3'),
      'PUT g9afabx5d4deld4i5ol.mpf3 200',
    );
  });

  for (const [what, name, text, expected] of [
    ['with escaped slashes', 'a.json', '"docs\\/aiX\\/MenPW.pdf"', ['docs\\/aiX\\/MenPW.pdf']],
    ['that starts with a slash', 'a.json', '"/docs/MenPW.pdf"', ['/docs/MenPW.pdf']],
    ['in a URL', 'a.log', 'GET https://x.org/a/cafLX/aiX.pdf 200', ['cafLX/aiX.pdf']],
    ['after an ordinary folder of a URL', 'a.log', 'GET /maxWidth/cafLX.pdf', ['cafLX.pdf']],
    ['beside another key', 'a.log', 'COPY cafLX.pdf g9afabx5.mpf3', ['cafLX.pdf', 'g9afabx5.mpf3']],
    ['in a shell script', 'a.sh', 'cp g9afabx5.mpf3 /tmp', ['g9afabx5.mpf3']],
    ['that may hold a plain word', 'a.log', 'GET maxWidth/cafLX g9afabx5.node1', []],
    ['that is a piece of base64', 'a.json', '"3O/iVVsJAPsOnpwWIeD+FCv+NnNXg=="', []],
    ['in a phrase of another profile', 'a.json', '"cafLX au lait"', ['cafLX au lait']],
  ]) {
    it(`${what} is found as ${expected.join(' and ') || 'nothing'}`, () => {
      assert.deepEqual(listStrings(name, text), expected);
    });
  }

  it('is found in free text if its profile also keeps spaces', () => {
    const own = { loose: { extends: 'case-insensitive', keep: '.' } };
    assert.deepEqual(listStrings('a.log', 'PUT Zabz4rich.mpf3 200', { own }), ['Zabz4rich.mpf3']);
  });

  it('is edited whole even if encoding left it unchanged', () => {
    const key = 'docs/2026/Beri▸cht-Q3.pdf';
    for (const [name, before, after] of [
      ['a.json', '"', '"'],
      ['a.log', 'PUT ', ' 200'],
    ]) {
      for (const chosen of [undefined, 'object-key']) {
        const { editor, write } = openEditor(name, before + key + after, {
          active: 'file-name',
          chosen,
        });
        assert.equal(editor.decoded, 'docs/2026/Bericht-Q3.pdf');
        assert.equal(write('docs/Bericht Q4.pdf'), `${before}docs/Bericht7WQ4.pdf${after}`);
      }
    }
  });

  it('is read again when the shifted profile that wrote it is chosen', () => {
    const own = { ...TEAM.own, shifted: { extends: 'url', scheme: 'case-sensitive-shifted' } };
    const key = '"0HTY0H▸UZ0IRZ0HTZ7W17.xlsx"';
    const { editor, write } = openEditor('a.json', key, { own, chosen: 'shifted' });
    assert.equal(editor.decoded, 'счёт 17.xlsx');
    assert.equal(write(editor.decoded), unmark(key).text);
  });

  it('is recognised in the shifted scheme if only such a profile could have written it', () => {
    const own = { shifted: { extends: 'url', scheme: 'case-sensitive-shifted' } };
    const name = decodeFileName('0HTY0HUZ0IRZ0HTZ7W17.xlsx', createUser('default', own));
    assert.equal(name, 'счёт 17.xlsx');
  });
});

describe('the profile that wrote a string', () => {
  for (const [name, marked] of [
    ['a.csv', 'id,File Name\n1,crLWme7WbrPVlLXe.pdf\n2,thLX.txt\n3,caf▸LX'],
    ['a.csv', 'id,File Name\n1,report.pdf\n2,notes.txt\n3,caf▸LX'],
    ['a.json', '[{"a": "thLX vert", "k": "crLWme7WbrPVlLXe.pdf"}, {"k": "caf▸LX"}]'],
    ['a.log', 'key=crLWme7WbrPVlLXe.pdf 200\nkey=caf▸LX 200'],
  ]) {
    it(`is that of its neighbours in ${JSON.stringify(marked)}`, () => {
      for (const own of [{}, TEAM.own]) {
        const { write } = openEditor(name, marked, { active: 'default', own });
        assert.equal(write('café noir.pdf'), marked.replace('caf▸LX', 'cafLX7Wnoir.pdf'));
      }
    });
  }

  it('is the selected one beside values that may simply not be encoded yet', () => {
    const { editor } = openEditor('a.csv', 'k\nmy file\ncaf▸LX', { active: 'url', own: {} });
    assert.equal(editor.profileName, 'url');
  });

  it('also writes an edit in the view of an unsigned file', () => {
    const inactive = createUser('default', { dots: { extends: 'text', escape: '.' } });
    const contents = runToEnd(readContents(Buffer.from('cafLX, thLX\n'), inactive.scheme));
    const saved = runToEnd(changeContents(Buffer.from('café, thé.pdf\n'), contents, inactive));
    assert.equal(Buffer.from(saved.source).toString(), 'cafLX, thLXaVpdf\n');
  });

  it('is not overruled by weak evidence for another scheme', () => {
    const column = '▸"KOVACHe6 THOMAS H"\n"CONTRERASe6 JANET L"';
    const options = { ...TEAM, active: 'case-insensitive', header: false };
    assert.equal(
      convertColumn('a.csv', column, DECODE, options).result,
      '"KOVACH, THOMAS H"\n"CONTRERAS, JANET L"',
    );
  });

  it('is called a guess in the hover, which also says if it is none of the defined ones', () => {
    function describeIn(text, options) {
      const source = createSource(text, 'a.json', options);
      return describeKey(source, findStrings(text, { start: 1, end: 2 }, source.classification)[0]);
    }
    assert.equal(describeIn('"cafLX.pdf"', TEAM), 'Profile `object-key` (guessed) · 9 characters');
    assert.equal(describeIn('"cafLXaVpdf"', {}), 'Profile `default` (guessed) · 10 characters');
    for (const options of [TEAM, { own: TEAM.own }])
      assert.match(describeIn('"cafLXaVpdf"', options), /None of your profiles could have written/);
  });
});

describe('plain text beside keys', () => {
  it('is left alone by Decode Strings', () => {
    const log = 's3://b/i4echnungd4h9abx0rz\ns3://b/cdn1/a.png';
    assert.equal(
      decodeStrings(log, 'a.log', undefined, TEAM).result,
      's3://b/Rechnung März\ns3://b/cdn1/a.png',
    );
  });

  it('is left alone by the preview', () => {
    const create = (a, b) =>
      `db2.internal s3://b/${a}\ndb2.internal s3://b/tenant7/${b}\n${a}.internal s3://b/${b}\n`;
    const log = create('i4echnungd4h9abx0rz', 'g9afabx5.mpf3');
    const { bytes } = runToEnd(renderStrings(log, createSource(log, 'a.log', TEAM).classification));
    assert.equal(new TextDecoder().decode(bytes), create('Rechnung März', 'Café.mp3'));
  });
});

describe('a warning says', () => {
  for (const name of ['a.txt', 'a.md']) {
    it(`that a cursor took one word of a phrase in ${name}`, () => {
      for (const options of [{}, TEAM]) {
        const convert = (more) => convertAt(name, 'ca▸fLX menudX', DECODE, { ...options, ...more });
        assert.deepEqual(convert().concerns, ['part']);
        assert.equal(convert({ usesAlternative: true }).result, 'café menu?');
      }
    });
  }

  it('nothing about the time before a key in a log', () => {
    assert.deepEqual(convertAt('a.log', '09:30:15Z PUT ca▸fLX 200', DECODE).concerns, []);
  });

  it('that a value with a hover is already encoded', () => {
    assert.deepEqual(convertAt('a.json', '{"a": "caf▸LXdX"}', ENCODE, TEAM).concerns, ['encoded']);
  });
});
