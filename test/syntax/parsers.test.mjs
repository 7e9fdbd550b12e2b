// Seeded properties, checked by the real parser of each syntax.
import assert from 'node:assert/strict';
import { parse as parseCsv } from 'csv-parse/sync';
import dotenv from 'dotenv';
import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { SaxesParser } from 'saxes';
import { parse as parseToml } from 'smol-toml';
import ts from 'typescript';
import YAML from 'yaml';
import { decode, encode } from '../../src/codec/index.ts';
import { holds } from '../codec/arbitraries.mjs';
import { change } from './places.mjs';

const RUNS = 200;

const PIECES = [...'aZ01 \t\n\r"\'`\\$#{}[]<>&;:,|=-?!*%@~/.é中😀\0\x01\x85\xa0\u2028\ufeff'];
const WORDS = [
  '\r\n',
  '${',
  '{{',
  ': ',
  ' #',
  '&amp;',
  ']]>',
  '\\n',
  '\\u0041',
  'true',
  'null',
  'no',
  '1.5',
  '1e3',
  '0x1f',
  '2026-12-21',
  '---',
];
const anyText = fc
  .array(fc.constantFrom(...PIECES, ...WORDS), { minLength: 1, maxLength: 5 })
  .map((pieces) => pieces.join(''));
const anyProfile = fc.constantFrom(
  'default',
  'alphanumeric',
  'url',
  'text',
  'lowercase',
  'minimal',
);

const listLeaves = (data) =>
  typeof data === 'object' && data
    ? Object.entries(data).flatMap(([key, value]) => [key, ...listLeaves(value)])
    : [data];

function scanTypeScript(code) {
  const file = ts.createSourceFile('a.ts', code, ts.ScriptTarget.Latest);
  assert.deepEqual(file.parseDiagnostics, []);
  const values = [];
  (function visit(node) {
    values.push(node.kind, node === file ? '' : node.text);
    ts.forEachChild(node, visit);
  })(file);
  return values;
}

function parseXml(xml) {
  const values = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => values.push(name, ...listLeaves(attributes)));
  parser.on('text', (text) => values.push(text));
  parser.write(xml).close();
  return values;
}

function listHtmlValues({ nodeName, value, attrs = [], childNodes = [] }) {
  return [value ?? nodeName, ...listLeaves(attrs), ...childNodes.flatMap(listHtmlValues)];
}

const table = (delimiter) => (text) =>
  listLeaves(
    parseCsv(text, {
      delimiter,
      bom: true,
      relax_column_count: true,
      record_delimiter: ['\r\n', '\n'],
    }),
  );
const inYaml = (version) => (text) => listLeaves(YAML.parse(text, { version, logLevel: 'error' }));

/**
 * Each file has the value `X`, and others around it.
 * `mayRefuse` matches the texts that a place need not be able to represent.
 */
const SYNTAXES = [
  {
    name: 'a.json',
    parse: (text) => listLeaves(JSON.parse(text)),
    files: ['{"a\\"":"X","b":["\\\\","c"]}', '[\n  "\\u0022",\n  "X"\n]'],
  },
  {
    name: 'a.ts',
    parse: scanTypeScript,
    files: [
      'f("\'", "X", \'"\') // "',
      "/* ' */ a = /['\"]/.test('X') / 2",
      'a = `X`',
      'a = `${b}X${{ c: `"` }.c}`',
      'a = `${f("X")}`',
    ],
  },
  {
    name: 'a.csv',
    parse: table(','),
    files: ['a,b,c\n7,X,9\n"1,""2",3,4', 'a,b\n"x\ny","X"\n1,2\n', 'name\nAnn\nBo\nCy\nDi\nX\nEd'],
    mayRefuse: /\r/,
  },
  {
    name: 'b.csv',
    parse: table(';'),
    files: [
      '\ufeffX;sum;note\r\nBonn;1,5;"two\r\nlines"\r\nUlm;2,5;\r\n',
      'Sales, by town\r\n\r\ntown;sum\r\nBonn;1,5\r\nUlm;X\r\nJena;3\r\n',
    ],
    mayRefuse: /\r(?!\n)|(?<!\r)\n/,
  },
  {
    name: 'a.tsv',
    parse: (text) => text.split(/\r?\n/).flatMap((row) => [...row.split('\t'), 'end']),
    files: ['a\tb\tc\n5"\tX\t1,2\n'],
    mayRefuse: /[\t\r\n"\\]/,
  },
  ...['1.1', '1.2'].map((version) => ({
    name: `a-${version}.yml`,
    parse: inYaml(version),
    files: [
      'a: X\nb: c',
      '- k: X # note\n  l: "m"\n- o',
      "a:\n  - 'X'\n  - it's",
      'a: |\n  "b\nc: "X"',
      'a: [b, X, { c: d }]',
      'a: { b: X }',
      'a:\r\n  X\r\nb: c',
    ],
    mayRefuse: /\{\{|\$\{/,
  })),
  {
    name: 'a.xml',
    parse: parseXml,
    files: [
      '<?xml version="1.0"?><a b="\'>"><!-- " --><c>X</c><d>&lt;</d></a>',
      '<a b="X" c=\'"\'/>',
      "<a\n b='X'>it's</a>",
    ],
    mayRefuse: /[^\t\r\n -\uffff]/,
  },
  {
    name: 'a.html',
    parse: (text) => listHtmlValues(parseFragment(text)),
    files: [
      '<script>a<b</script><p>X</p><i>&eacute;</i>',
      '<a title="X" b=c>d</a>',
      '<a title=X b>d</a>',
    ],
    mayRefuse: /[^\t\r\n -\uffff]|\{[{%]|\$\{/,
  },
  {
    name: 'a.toml',
    parse: (text) => listLeaves(parseToml(text)),
    files: [
      '# it\'s\na = "X" # "\nb = \'c\\\'',
      "[t]\na = ['X', '\"']",
      'a = """\n"b""""\nc = { d = "X" }',
      "a = '''\nit's''''\n\"b c\" = 'X'",
    ],
  },
  {
    name: '.env',
    parse: (text) => listLeaves(dotenv.parse(text)),
    files: ["A='b'\nC=X\nD=e", 'export C="X" # note\nD="e"', "C='X'\nD=e"],
    mayRefuse: /[^ -~\xa0-\u2027\u202a-\uffff]|['\\]/,
  },
];

for (const { name, parse, files, mayRefuse = /(?!)/ } of SYNTAXES) {
  describe(`in ${name}`, () => {
    const anyFile = fc.constantFrom(...files);
    const expectValues = (file, text) => parse(file).map((value) => (value === 'X' ? text : value));
    const placeOf = (file) => ({ start: file.indexOf('X'), end: file.indexOf('X') + 1 });

    it('any text, encoded into a place and decoded there, reads back with its neighbours', () => {
      holds(
        [anyFile, anyText, anyProfile],
        (file, text, profile) => {
          const encoded = change(name, file, placeOf(file), () => encode(text, profile));
          if (encoded.uncertain !== undefined) return assert.match(text, mayRefuse);
          assert.deepEqual(parse(encoded.file), expectValues(file, encode(text, profile)));

          // The blanks around an element's text are not part of the value that a command takes.
          fc.pre(!/x|html/.test(name) || text === text.trim());
          const decoded = change(name, encoded.file, encoded.span, (each) => decode(each, profile));
          if (decoded.uncertain !== undefined) return assert.match(text, mayRefuse);
          assert.deepEqual(parse(decoded.file), expectValues(file, text));
        },
        RUNS,
      );
    });

    it('any literal, encoded at a cursor and decoded, is the value that it was', () => {
      holds(
        [anyFile, anyText, anyProfile],
        (file, inner, profile) => {
          const text = `a${inner}z`;
          const literal = change(name, file, placeOf(file), () => text);
          fc.pre(literal.uncertain === undefined);
          const encoded = change(name, literal.file, literal.span.start + 1, (each) =>
            encode(each, profile),
          );
          if (encoded.uncertain !== undefined) return assert.match(text, mayRefuse);
          assert.deepEqual(parse(encoded.file), expectValues(file, encode(text, profile)));
          const decoded = change(name, encoded.file, encoded.span, (each) => decode(each, profile));
          assert.deepEqual(parse(decoded.file), expectValues(file, text));
        },
        RUNS,
      );
    });
  });
}
