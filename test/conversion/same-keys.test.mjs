// No command writes two equal keys into one object without asking.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as toml from 'smol-toml';
import * as yaml from 'yaml';
import { holds } from '../codec/arbitraries.mjs';
import { convertAt, DECODE, decodeStrings, ENCODE } from './commands.mjs';

const { raw } = String;
const asksAboutKeys = ({ made }) =>
  made.some(({ risks = [] }) => risks.some(({ cause }) => cause === 'same-key'));

describe('two keys that would become equal', () => {
  const json = '{"CrLWme7WbrPVlLXe":1,"Crème brûlée":2}';

  it('are skipped by Decode Strings', () => {
    const { result, reasons } = decodeStrings(json, 'a.json');
    assert.deepEqual([result, reasons], [json, ['same-key']]);
  });

  for (const [name, marked, conversion = DECODE] of [
    ['a.json', json.replace('7W', '▸7W')],
    ['a.json', `«${json}»`],
    ['a.json', raw`{"caf«LX»":1,"caf\u00e9":2}`],
    ['a.json', '{"caf▸é":1,"cafLX":2}', ENCODE],
    ['a.jsonl', '{"a":1}\n{"caf▸LX":1,"café":2}'],
    ['a.yml', 'a:\n  caf▸LX:\n    - b: 1\n  "café": 2'],
    ['a.yml', '- caf▸LX:\n  - 1\n  café: 2'],
    ['a.yml', 'a: {caf▸LX: [1], café: 2}'],
    ['a.toml', '[t]\n"caf▸LX" = [\n  1,\n]\n\'café\' = 2'],
    ['a.toml', 'cafLX = 1 # "a"\n"caf▸é" = 2', ENCODE],
    ['a.toml', '[a."caf▸é"]\n[b]\n[a.cafLX]', ENCODE],
    ['a.toml', 'a = { "caf▸LX" = 1, "café" = 2 }'],
    ['a.toml', 'a."caf▸LX" = 1\na."café" = 2'],
  ]) {
    it(`raise a question in ${name}: ${JSON.stringify(marked)}`, () =>
      assert.ok(asksAboutKeys(convertAt(name, marked, conversion))));
  }

  for (const [name, marked] of [
    ['a.json', '[{"caf▸LX":1},{"café":2}]'],
    ['a.json', '{"a":"caf▸LX","café":2}'],
    ['a.json', '«{"a":1,"a":2,"cafLX":3}»'],
    ['a.yml', '- caf▸LX: 1\n- café: 2'],
    ['a.yml', 'caf▸LX: 1\n---\ncafé: 2'],
    ['a.yml', 'a:\n  caf▸LX: 1\nb:\n  café: 2'],
    ['a.yml', '[caf▸LX: 1, café: 2]'],
    ['a.toml', '[[t]]\n"caf▸LX" = 1\n[[t]]\n"café" = 2'],
    ['a.toml', '"caf▸LX".a = 1\n"caf▸LX".b = 2'],
    ['a.toml', 'a = ["caf▸LX", "café"]'],
  ]) {
    it(`are not seen in ${name}: ${JSON.stringify(marked)}`, () => {
      const converted = convertAt(name, marked, DECODE);
      assert.notEqual(converted.made.length, 0);
      assert.ok(!asksAboutKeys(converted));
    });
  }

  const { tree } = fc.letrec((tie) => ({
    tree: fc.dictionary(
      fc.constantFrom('café noir', 'cafLX noir', 'a', 'b'),
      fc.oneof(
        { maxDepth: 3 },
        fc.constant('é'),
        tie('tree'),
        fc.array(tie('tree'), { maxLength: 2 }),
      ),
      { maxKeys: 3, noNullPrototype: true },
    ),
  }));
  const hasBoth = (node) =>
    typeof node === 'object' &&
    (('café noir' in node && 'cafLX noir' in node) || Object.values(node).some(hasBoth));

  for (const [name, style, write] of [
    ['a.json', 'JSON', (data) => JSON.stringify(data, null, 1)],
    ['a.yml', 'block YAML', (data) => yaml.stringify(data, { indentSeq: false })],
    ['a.yml', 'flow YAML', (data) => yaml.stringify(data, { collectionStyle: 'flow' })],
    ['a.toml', 'TOML', toml.stringify],
  ]) {
    it(`are found in any ${style} that has them, and in no other`, () =>
      holds(
        [tree],
        (data) => {
          const marked = write(data).replaceAll('cafLX', '«cafLX»');
          assert.equal(asksAboutKeys(convertAt(name, marked, DECODE)), hasBoth(data));
        },
        300,
      ));
  }
});
