import assert from 'node:assert/strict';
import { runToEnd } from '../../src/text/steps.ts';
import { listFindings } from '../../src/recognition/findings.ts';
import { findStrings } from '../../src/recognition/strings.ts';
import { convertAt, createSource, DECODE, decodeStrings } from '../conversion/commands.mjs';

const LABEL = 'h9abz4llerd4h3mbh4';
const own = { label: { extends: 'lowercase', keep: '-' } };

/** The first string of a file, and its diagnostics. */
function read(name, text, options) {
  const { classification } = createSource(text, name, options);
  const [{ start, end, isSure }] = findStrings(
    text,
    { start: 0, end: text.length },
    classification,
  );
  return [text.slice(start, end), isSure, runToEnd(listFindings(text, classification)).length];
}

describe('a label ends where its profile ends', () => {
  const HOSTS = ['.db2.example.com', '.s3.example.com', '.ns1.svc.cluster.local'];
  const PODS = ['-db1', '-eu1', '-v2', '-7d4b9c8f6-x2k9p'];
  for (const [name, template] of [
    ['a.log', 'host=▸ 200'],
    ['a.json', '{"host": "▸"}'],
    ['a.yml', 'host: ▸'],
  ]) {
    const place = (rest) => template.replace('▸', LABEL + rest);

    it(`at what no profile keeps, in ${name}`, () => {
      for (const rest of [...HOSTS, ...PODS])
        assert.deepEqual(read(name, place(rest)), [LABEL, true, 0], rest);
      for (const rest of HOSTS)
        assert.deepEqual(read(name, place(rest), { own }), [LABEL, true, 0], rest);
    });

    it(`and is only likely before a piece that could go either way, in ${name}`, () => {
      for (const rest of PODS) {
        assert.deepEqual(read(name, place(rest), { own }), [LABEL, false, 0], rest);
        assert.equal(decodeStrings(place(rest), name, undefined, { own }).result, place(rest));
        const { result } = convertAt(name, place(rest).replace(LABEL, `▸${LABEL}`), DECODE, {
          own,
        });
        assert.equal(result, template.replace('▸', `Müller GmbH${rest}`));
      }
    });

    it(`but goes on over a kept hyphen, in ${name}`, () => {
      assert.deepEqual(read(name, place('-i0ord'), { own }), [`${LABEL}-i0ord`, true, 0]);
      assert.deepEqual(read(name, place('-prod'), { own }), [`${LABEL}-prod`, true, 0]);
    });
  }
});

describe('a string of one sequence', () => {
  it('is never sure by itself', () => {
    assert.deepEqual(read('a.json', '"myTV"'), ['myTV', false, 0]);
  });

  it('is confirmed by its column', () => {
    const { result } = decodeStrings('k\nfkSYjPTW\nmyTV\ncrLWme7WbrPVlLXe', 'a.csv');
    assert.equal(result, 'k\n中文\n猙\ncrème brûlée');
  });
});
