import assert from 'node:assert/strict';
import { encode, encodeFile } from '../../src/codec/index.ts';
import { mece, success, writeFile } from './run.mjs';

const TEXT = '\ufeff# Café\r\n\nZürich 😀\n';

describe('mece --file', () => {
  it('round-trips every byte of a text or a binary file', () => {
    const hex = { encoding: 'hex' };
    for (const bytes of [Buffer.from(TEXT), Buffer.from([0, 255, 13, 10, 200])]) {
      const encoded = Buffer.from(encodeFile(bytes, 'lowercase'));
      assert.deepEqual(
        mece('encode -p lowercase --file -', bytes, hex),
        success(encoded.toString('hex')),
      );
      assert.deepEqual(
        mece(`decode --file ${writeFile('a.mece', encoded)}`, '', hex),
        success(bytes.toString('hex')),
      );
    }
  });

  it('reads a file that was saved as UTF-16 with CRLF', () => {
    const saved = `\ufeff${Buffer.from(encodeFile(Buffer.from(TEXT)))}`.replaceAll('\n', '\r\n');
    assert.deepEqual(mece('decode --file -', Buffer.from(saved, 'utf16le')), success(TEXT));
  });

  it('finds the scheme of a file with no signature, unless a profile is named', () => {
    const encoded = encode('Café del Mar, Zürich', 'lowercase');
    assert.deepEqual(mece('decode --file -', encoded), success('Café del Mar, Zürich'));
    assert.deepEqual(mece('decode -p url --file -', encoded), success(encoded));
  });

  it('writes what it can of a damaged file, says what was lost, and exits with 1', () => {
    const { status, stdout, stderr } = mece(`decode --file ${writeFile('b.mece', 'QQQVLX my TV')}`);
    assert.deepEqual([status, stdout], [1, 'é m']);
    assert.match(stderr, /"b.mece" is damaged.* 1 invalid sequence/);
  });

  it('warns of a final line break that was added', () => {
    const { status, stdout, stderr } = mece('decode --file -', 'QQQVLX\n');
    assert.deepEqual([status, stdout], [0, 'é\n']);
    assert.match(stderr, /ends with a line break/);
  });

  it('refuses a missing file, and one with a merge conflict', () => {
    const conflict = writeFile('c.mece', 'QQQVa=\n<<<<<<< a\nUYb=\n=======\nUYc=\n>>>>>>> b\nUY');
    for (const [name, message] of [
      ['missing.mece', /"missing.mece" was not decoded.* no such file/],
      [conflict, /"c.mece" was not decoded.* merge conflict/],
    ]) {
      const { status, stdout, stderr } = mece(`decode --file ${name}`);
      assert.deepEqual([status, stdout], [1, '']);
      assert.match(stderr, message);
    }
  });
});
