import assert from 'node:assert/strict';
import { encode } from '../../src/codec/index.ts';
import { mece, success, writeFile } from './run.mjs';

const KEY = 'crLWme7WbrPVlLXe.pdf';

describe('mece decode --strings', () => {
  it('decodes the keys of either scheme, and leaves ordinary text alone', () => {
    const createLog = (file, pod) =>
      `GET /files/${file} 200 maxWidth=3 my TV\n${pod}   1/1   Running\nweb-5c7b9d8f6-x2k9p db2.internal\n`;
    assert.deepEqual(
      mece('decode --strings', createLog(KEY, 'g9afabx5d4deld4h9ar')),
      success(createLog('crème brûlée.pdf', 'Café del Mar')),
    );
    assert.deepEqual(mece(['decode', '--strings', `a=${KEY}`]), success('a=crème brûlée.pdf\n'));
  });

  it('copies every other byte, whatever the line contains', () => {
    const createInput = (name) =>
      Buffer.concat([
        Buffer.from(`\ufeff${name}\r\n\x1b[1m \0\n`),
        Buffer.from('caf\xe9\n', 'latin1'),
        Buffer.from(`${`${KEY} `.repeat(60_000)}\n${name}`),
      ]);
    const { status, stdout, stderr } = mece('decode --strings', createInput(KEY), {
      encoding: 'latin1',
    });
    assert.deepEqual([status, stderr], [0, '']);
    assert.ok(stdout === createInput('crème brûlée.pdf').toString('latin1'));
  });

  it('leaves a damaged key as it is', () => {
    const line = '"crLWme7WbrPVlLXe7WflambLXe-QV.pdf"\n';
    assert.deepEqual(mece('decode --strings', line), success(line));
  });

  it('makes decoded control characters visible', () => {
    const key = encode('crème brûlée\nà la\x1bmaison.pdf', 'url');
    const shown = 'crème brûlée⟨LF⟩à la⟨U+001B⟩maison.pdf';
    assert.deepEqual(mece('decode --strings', `GET /${key}\n`), success(`GET /${shown}\n`));
    assert.deepEqual(mece('decode --strings -z', `${key}\0a\0`), success(`${shown}\0a\0`));
  });

  it('lets sure keys in earlier lines confirm a likely one in the same column', () => {
    const createLog = (names) => names.map((name) => `GET file=${name} 200\n`).join('');
    const names = ['crème brûlée.pdf', 'Menü für Gäste.pdf', 'Grüße aus Köln.pdf', 'über'];
    const keys = names.map((name) => encode(name, 'url'));
    const last = createLog(keys.slice(-1));
    assert.deepEqual(mece('decode --strings', last), success(last));
    assert.deepEqual(mece('decode --strings', createLog(keys)), success(createLog(names)));
  });

  it('leaves the strings of mece.ignore', () => {
    const settings = writeFile('ignore.json', JSON.stringify({ 'mece.ignore': [KEY] }));
    const line = `GET /${KEY}\n`;
    assert.deepEqual(mece(`decode --strings --settings ${settings}`, line), success(line));
  });
});
