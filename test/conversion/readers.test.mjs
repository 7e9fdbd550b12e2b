// Results that some real reader of the file would get wrong. They are quoted, or the user is asked.
import assert from 'node:assert/strict';
import { parse as parseCsv } from 'csv-parse/sync';
import { parse as parseToml } from 'smol-toml';
import { encode } from '../../src/codec/index.ts';
import { createConversionFrom, findFormat } from '../../src/conversion/formats/transcode.ts';
import { putAt } from '../syntax/places.mjs';
import { convertAt, convertColumn, DECODE, ENCODE } from './commands.mjs';

const { raw } = String;
const listUnsafe = ({ made }) =>
  made.flatMap(({ risks = [] }) => risks.map(({ characters }) => characters));

describe('Decode asks, at a cursor and on a selection, before it writes', () => {
  for (const [name, file, plain, character] of [
    ['a.tsv', 'n\tname\n1\t§\n', '12" vinyl', '"'],
    ['a.tsv', '1\t§\n2\t\\N\n', raw`AC\DC`, '\\'],
    ['a.txt', '1\t§\n2\t\\N\n', raw`C:\Users\Public\2024`, '\\'],
    ['a.tsv', 'name\n§\n', raw`\.`, raw`\.`],
    ['a.ps1', "$a = '§'", 'John’s menu', '’'],
    ['a.psm1', '$a = "§"', 'the “best” menu', '“'],
    ['a.rs', 'let a = r"§";', 'left\u202aright', '\u202a'],
  ]) {
    it(`${JSON.stringify(plain)} into ${JSON.stringify(file)} in ${name}`, () => {
      const key = encode(plain, 'alphanumeric');
      for (const marked of [`▸${key}`, `«${key}»`]) {
        const converted = convertAt(name, file.replace('§', marked), DECODE);
        assert.deepEqual(listUnsafe(converted), [character]);
      }
    });
  }

  it('a direction control into a comment of Rust', () =>
    assert.equal(putAt('a.rs', '// ▸x', '\u2066').uncertain, '\u2066'));
});

describe('a result is written with no question', () => {
  for (const [name, before, plain, after] of [
    ['a.tsv', 'n\tname\n1\t▸x', raw`AC\DC`, 'n\tname\n1\tAC\\DC'],
    ['a.sh', "a='▸x'", 'John’s', "a='John’s'"],
    ['a.csv', 'name\n▸x\nb', raw`\.`, 'name\n"\\."\nb'],
    ['a.yml', '[▸x, x]', 'Où est le café?', '["Où est le café?", x]'],
    ['a.yml', 'a: ▸x', 'Où est le café?', 'a: Où est le café?'],
    ['a.rs', '"▸x"', 'a\u202ab', raw`"a\u{202a}b"`],
  ]) {
    it(`as ${JSON.stringify(after)} in ${name}`, () => {
      const { file, uncertain } = putAt(name, before, plain);
      assert.deepEqual([file, uncertain], [after, undefined]);
    });
  }
});

it('Decode Column leaves a TSV file that csv-parse can read', () => {
  const { result, reasons } = convertColumn('a.tsv', 'n\t▸k\n1\t127Y7Wvinyl\n2\tcafLX', DECODE);
  assert.deepEqual(reasons, ['unsafe-characters']);
  assert.deepEqual(parseCsv(result, { delimiter: '\t' }).slice(1).flat(), [
    '1',
    '127Y7Wvinyl',
    '2',
    'café',
  ]);
});

describe('Encode at a cursor in a bare value of TOML writes a string', () => {
  for (const plain of ['1979-05-27', '1979-05-27 07:32:00Z', '07:32:00', '1.5', '-1_000', '+inf']) {
    it(plain, () => {
      const key = encode(plain, 'lowercase');
      const marked = `a = ▸${plain} # note\nb = [\n  ▸${plain},\n  [▸${plain}]]\nc = {d=▸${plain}}`;
      const converted = convertAt('a.toml', marked, ENCODE, { chosen: 'lowercase' });
      assert.deepEqual(listUnsafe(converted), []);
      const read = JSON.parse(JSON.stringify(parseToml(converted.result)));
      assert.deepEqual(read, { a: key, b: [key, [key]], c: { d: key } });
    });
  }

  it('but leaves a key that looks like a date bare', () =>
    assert.equal(convertAt('a.toml', '▸1979-05-27 = 1', ENCODE).result, '19799Z059Z27 = 1'));
});

describe('Convert to MECE From takes all of the percent-encoded text at a cursor', () => {
  const fromPercent = createConversionFrom(findFormat('percent'));
  for (const [name, before, after] of [
    ['a.sh', 'a="c▸af%C3%A9%20menu%3F"', 'a="cafLX menudX"'],
    ['a.php', "$a = 'caf%C3%A9%20me▸nu%3f';", "$a = 'cafLX menudX';"],
    ['a.sh', 'curl "$host/c▸af%C3%A9%3F"', 'curl "$host/cafLXdX"'],
    ['a.sh', 'curl x/caf%C3%A9%▸3F -o a', 'curl x/cafLXdX -o a'],
  ]) {
    it(`in ${before}`, () => assert.equal(convertAt(name, before, fromPercent).result, after));
  }

  it('but Encode takes no variable or format along with a word', () => {
    assert.equal(convertAt('a.bat', '"%dir%ca▸fé"', ENCODE).result, '"%dir%cafLX"');
    assert.equal(convertAt('a.sh', 'printf "%20s ▸é"', ENCODE).result, 'printf "%20s LX"');
  });
});

it('a value with an escape that readers disagree on is not given other quotes', () => {
  assert.equal(putAt('.env', 'A="▸x b"', '$a').file, "A='$a b'");
  const { file, uncertain } = putAt('.env', raw`A="▸x \t"`, '$a');
  assert.deepEqual([file, uncertain], [raw`A="$a \t"`, '$']);
});
