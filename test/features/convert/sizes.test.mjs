import assert from 'node:assert/strict';
import libqp from 'libqp';
import { splitIntoChunks } from '../../../src/codec/strings/chunks.ts';
import { OtherEncodingSizes } from '../../../src/features/convert/sizes.ts';
import { messages } from '../../bench/corpus.mjs';
import * as any from '../../codec/arbitraries.mjs';

function measure(text) {
  const sizes = new OtherEncodingSizes();
  for (const { chunk } of splitIntoChunks(text)) sizes.add(chunk);
  return sizes;
}

describe('the size in another encoding', () => {
  it('is what the real encoder gives', () => {
    any.holds([any.text], (text) => {
      const { percent, base64 } = measure(text);
      assert.equal(percent, encodeURIComponent(text.toWellFormed()).length);
      assert.equal(base64, Buffer.from(text).toString('base64').length);
      const line = text.slice(0, 8);
      assert.equal(measure(line).quotedPrintable, libqp.encode(line).length);
    });
  });

  it('does not depend on where chunks end', () => {
    const text = `a${'😀'.repeat(20_000)}`;
    assert.equal(measure(text).percent, encodeURIComponent(text).length);
  });

  it('counts the soft breaks of quoted-printable', () => {
    assert.equal(measure('a'.repeat(200)).quotedPrintable, 206);
    // libqp prefers to break at a blank, which costs it a few more.
    const text = messages('de').replaceAll('\n', '\r\n');
    const ratio = libqp.wrap(libqp.encode(text), 76).length / measure(text).quotedPrintable;
    assert.ok(ratio >= 0.999 && ratio < 1.02, String(ratio));
  });
});
