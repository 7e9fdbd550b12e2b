import assert from 'node:assert/strict';
import { runToEnd } from '../../src/text/steps.ts';
import { createBackslashForm } from '../../src/syntax/backslashes.ts';
import { createScanner } from '../../src/syntax/literals.ts';
import { findValues, guessNeighbourhood } from '../../src/syntax/neighbourhood.ts';
import { readDialect } from '../../src/syntax/table-dialect.ts';
import { serializeInValue } from '../../src/syntax/serialize.ts';
import { chooseSyntax, PROSE, UNKNOWN } from '../../src/syntax/syntaxes.ts';
import { CODE } from '../../src/syntax/value.ts';
import { change, decodeAt, encodeAt, putAt } from './places.mjs';

const { raw } = String;

describe('encoding at a cursor', () => {
  const CASES = [
    ['a.json', raw`{"a":"ca▸f\u00e9\n"}`, '{"a":"cafLX2Z"}'],
    ['a.sql', "N'caf▸é d''été'", "N'cafLX d8YLXtLX'"],
    ['a.sql', "-- it's\nSELECT 'a▸é'", "-- it's\nSELECT 'aLX'"],
    ['a.csv', '1,São▸ Paulo,5', '1,SKWo Paulo,5'],
    ['a.csv', '1,▸é,5', '1,LX,5'],
    ['a.csv', '1,é▸,5', '1,LX,5'],
    ['a.csv', 'a;b\n"x\n▸""y""";1,5', 'a;b\n"x2Z7Yy7Y";1,5'],
    ['a.tsv', 'a\té, ▸ü\tb', 'a\tLX9Y PW\tb'],
    ['a.xml', '<a>Caf▸é</a>', '<a>CafLX</a>'],
    ['a.xml', '<a>\n  R&amp;▸D\n</a>', '<a>\n  R8XD\n</a>'],
    ['a.html', '<a title="caf&eacute;▸">', '<a title="cafLX">'],
    ['a.html', '<p>▸thé {{ name }}</p>', '<p>thLX {{ name }}</p>'],
    ['.env', 'NAME=Ca▸fé # a note', 'NAME=CafLX # a note'],
    ['.env.local', 'A="▸thé ${B}"', 'A="thLX ${B}"'],
    ['a.ini', '[s]\nname = Ca▸fé noir ; note', '[s]\nname = CafLX noir ; note'],
    ['a.properties', raw`a\=b: caf▸\u00e9`, raw`a\=b: cafLX`],
    ['a.yml', 'a: [é▸, b] # c', 'a: [LX, b] # c'],
    ['a.yml', "- k: l'é▸té # c", '- k: l8YLXtLX # c'],
    ['a.rs', `&'static str = f("t▸hé", ',')`, `&'static str = f("thLX", ',')`],
    ['a.rs', raw`"▸th\u{e9}"`, '"thLX"'],
    ['a.java', raw`"▸\s\351\u00e9\t\""`, '" LXLX2Y7Y"'],
    [
      'a.java',
      'a = """\n  say "▸é b" \\"""\n  """; b = "',
      'a = """\n  say "LX b" \\"""\n  """; b = "',
    ],
    ['a.cs', raw`f("""" """ """", @"▸C:\""é""")`, 'f("""" """ """", @"CcXjW7YLX7Y")'],
    ['a.cs', raw`"""▸a\n"é" b"""`, '"""ajWn7YLX7Y b"""'],
    ['a.cpp', raw`R"--(▸a\n")")--"`, 'R"--(ajWn7Y9V7Y)--"'],
    ['a.jsx', raw`const s="▸C:\new café"`, 'const s="CcX2Zew cafLX"'],
    ['a.jsx', raw`<a b="▸R&amp;D\n" />`, '<a b="R8XDjWn" />'],
    ['a.jsx', '<p>\n  ▸R&amp;D\n</p>', '<p>\n  R8XD\n</p>'],
    [
      'a.js',
      "<p>We're {n} km from <b>Kö▸ln</b>, aren't we</p>",
      "<p>We're {n} km from <b>KOVln</b>, aren't we</p>",
    ],
    ['a.tsx', "f = <T,>(a: T) => 'é▸ b'", "f = <T,>(a: T) => 'LX b'"],
    ['a.js', 'if (a) /"/.test("▸é"); b = c / "d" / 2', 'if (a) /"/.test("LX"); b = c / "d" / 2'],
    ['a.py', "if a:# it's\n  b = '▸é.'", "if a:# it's\n  b = 'LXaV'"],
    [
      'a.csv',
      'ort;preis;notiz\nKö▸ln;3,50;ja\nBonn;4,10\nUlm;2,20\nAue;1,10',
      'ort;preis;notiz\nKOVln;3,50;ja\nBonn;4,10\nUlm;2,20\nAue;1,10',
    ],
    ['a.md', '[plan](Bericht-M▸ärz.pdf), and', '[plan](Bericht9ZMKXrzaVpdf), and'],
    ['a.md', '[pl▸än](a)', '[plKXn](a)'],
    ['a.md', '|a|▸é|b|', '|a|LX|b|'],
    ['a.md', '---\ntitle: Gr▸öße, 2\n---\ntext', '---\ntitle: GrOVJXe9Y 2\n---\ntext'],
    ['a.yml', 'a: "▸thé {{ b | c }} é"', 'a: "thLX {{ b | c }} é"'],
    ['a.yml', 'a: ${{ b }} é▸. ${C}', 'a: ${{ b }} LXaV ${C}'],
    ['a.yml', 'a: {{ b }} é▸', 'a: {{ b }} LX'],
    ['compose.yml', 'a: ▸é $B', 'a: LX $B'],
    ['a.toml', raw`a = "▸caf\u00e9\t" # é`, 'a = "cafLX2Y" # é'],
    ['a.toml', raw`a = 'C:\▸é'`, "a = 'CcXjWLX'"],
    ['a.toml', 'a = """\nb ▸é\n"""', 'a = """\nb LX\n"""'],
    ['a.toml', "a = '''▸é b'''", "a = '''LX b'''"],
    ['a.c', `f('"', "▸é")`, `f('"', "LX")`],
    ['a.js', '`t▸hé ${name}`', '`thLX ${name}`'],
    ['a.js', '`${f({ a: `}` })} t▸hé.`', '`${f({ a: `}` })} thLXaV`'],
    ['a.js', '`a ${f("▸é")}`', '`a ${f("LX")}`'],
    ['a.js', 'x = /"/.test("▸é")', 'x = /"/.test("LX")'],
    ['a.js', 'f(a,t▸hé,b)', 'f(a,thLX,b)'],
    ['a.js', '// say "▸thé vert", /*é*/', '// say "thLX vert", /*é*/'],
    ['a.js', '/*t▸hé?*/', '/*thLXdX*/'],
    ['a.py', 'f"▸{{é}} {x!r:>{w}}"', 'f"pXLXpZ {x!r:>{w}}"'],
    ['a.py', raw`r"C:\▸thé"`, 'r"CcXjWthLX"'],
    ['a.py', 'f"{x:#x} ▸é."', 'f"{x:#x} LXaV"'],
    ['a.py', '"""\n\\nt▸hé"""', '"""\n\\nthLX"""'],
    ['a.cs', '$"{a} ▸é"', '$"{a} LX"'],
    ['a.sh', 'echo "▸thé $USER"', 'echo "thLX $USER"'],
    ['a.sh', 'NAME=Ca▸fé;', 'NAME=CafLX;'],
    // In a language that is not known, only the word is taken if its quotation may contain code.
    ['a.rb', '"▸thé #{name}"', '"thLX #{name}"'],
    ['a.rb', raw`"a\n▸é\n"`, raw`"a\nLX\n"`],
    ['a.rb', '"#{a.map { |x| x }.join} caf▸é"', '"#{a.map { |x| x }.join} cafLX"'],
    ['a.rb', '"#{h["k"]}, caf▸é!"', '"#{h["k"]}, cafLX!"'],
    ['a.pl', '"@names caf▸é"', '"@names cafLX"'],
    ['a.tcl', '"[pwd] caf▸é"', '"[pwd] cafLX"'],
    ['a.bat', '"!dir! caf▸é"', '"!dir! cafLX"'],
    ['a.sh', '"$(cd "$(dirname "$0")" && pwd)/caf▸é"', '"$(cd "$(dirname "$0")" && pwd)/cafLX"'],
    ['a.sh', '"$(f "$a" -b caf▸é "$c")"', '"$(f "$a" -b cafLX "$c")"'],
    ['a.sh', '"$(f "a")/caf▸é"', '"$(f "a")/cafLX"'],
    ['a.sh', `sh -c "cat 'caf▸é'"`, `sh -c "cat 'cafLX'"`],
    ['a.sh', `echo "l'▸été (2), R&D!"`, 'echo "l8YLXtLX 8Z29V9Y R8XD7X"'],
  ];
  for (const [name, before, after] of CASES) {
    it(`in ${name} turns ${JSON.stringify(before)} into ${JSON.stringify(after)}`, () => {
      const { file, uncertain } = encodeAt(name, before);
      assert.deepEqual([file, uncertain], [after, undefined]);
    });
  }

  for (const [name, before, expected] of [
    ['a.sql', raw`'▸é\n'`, '\\'],
    ['a.py', raw`"▸é\N{DASH}"`, '\\N'],
    ['a.py', raw`"""▸é\n"""`, '\\'],
    ['a.go', raw`"▸é\xe9"`, '\\xe9'],
    ['a.html', '<p>▸é&unknown;</p>', '&unknown;'],
    ['a.rs', 'assert_eq!(a, b, "▸thé {}")', '{'],
    ['a.cs', '$@"▸é""a"', '""'],
    ['a.csv', 'a,b;▸é c,d\n1,x;2 y,3', ';'],
    ['compose.yml', 'a: ▸é$$', '$'],
    ['a.py', '# coding: latin-1\na = "▸é"', 'é'],
    ['.env', 'A=$HOST/a▸pi', 'rescan'],
    ['a.sh', 'curl "$HOST-a▸pi"', 'rescan'],
    ['a.sh', 'cp $NAME.b▸ak .', 'rescan'],
    ['a.pl', 'print "@names-caf▸é";', 'rescan'],
  ]) {
    it(`in ${name} finds an ambiguous escape in ${before}`, () =>
      assert.equal(encodeAt(name, before).uncertain, expected));
  }
});

describe('the plain text at a cursor in prose', () => {
  const CASES = [
    ['const k = "ca▸fé au lait";', 'café au lait'],
    ["f('a', 'b ▸c')", 'b c'],
    ['x = `▸a b`', 'a b'],
    ['x = "a b▸"', 'a b'],
    ['x = ▸"a b"', 'a b'],
    ['x = "say \\"h▸i\\" now"', 'say \\"hi\\" now'],
    ["x = \"it's ▸here\" + 'y'", "it's here"],
    ['"a" +b▸c+"d"', '+bc+'],
    ["l'é▸té d'Anna", "l'été"],
    ["the dogs' b▸owl and cats' dish", 'bowl'],
    ["say 'it's ▸so' twice", "it's so"],
    ["x = f'a ▸b'", 'a b'],
    ['x = "C:\\my ▸files\\"', 'C:\\my files\\'],
    ['5" n▸ail', 'nail'],
    ['a ▸ b', ''],
  ];
  for (const [line, expected] of CASES) {
    it(`in ${line} is ${expected}`, () => {
      let taken;
      change('a.txt', line.replace('▸', ''), line.indexOf('▸'), (text) => (taken = text));
      assert.equal(taken, expected);
    });
  }
});

describe('new text', () => {
  const ESCAPED = [
    ['a.json', '"▸x"', 'C:\\"é"\n', raw`"C:\\\"é\"\n"`],
    ['a.csv', '7,▸x,9', 'Müller, Zoë', '7,"Müller, Zoë",9'],
    ['a.csv', '7;▸x;9', 'Müller, Zoë', '7;Müller, Zoë;9'],
    ['a.csv', '7,a/▸x/b,9', '"', '7,"a/""/b",9'],
    ['a.csv', 'name\n▸x', 'a;b', 'name\n"a;b"'],
    ['a.xml', '<a>▸x</a>', 'R&D <é>', '<a>R&amp;D &lt;é&gt;</a>'],
    ['a.html', '<a b=▸x>', 'a b', '<a b="a b">'],
    ['a.html', '<p>&▸x</p>', 'lt;', '<p>&amp;lt;</p>'],
    ['a.yml', 't: ▸x', 'Alien: Resurrection', 't: "Alien: Resurrection"'],
    ['a.yml', 't: ▸x', '2026-12-21', 't: "2026-12-21"'],
    ['a.yml', "t: '▸x'", "l'é\n", `t: "l'é\\n"`],
    ['a.sql', "'▸x'", "l'é", "'l''é'"],
    ['a.toml', "a = '▸x'", "l'é\n", `a = "l'é\\n"`],
    ['.env', 'A=▸x', 'a #b', 'A="a #b"'],
    ['.env', 'A=▸x', '$HOME', "A='$HOME'"],
    ['a.properties', 'a=▸x', ' b\\', raw`a=\ b\\`],
    ['a.js', '`▸x`', '${a}`', '`\\${a}\\``'],
    ['a.js', '`$▸x`', '{a}', '`\\${a}`'],
    ['a.js', raw`"\0▸x"`, '1', raw`"\u00001"`],
    ['a.py', 'f"▸x {a}"', '{b}', 'f"{{b}} {a}"'],
    ['a.py', "'▸x'", '{"\'}', raw`'{"\'}'`],
    ['a.java', '"▸x"', '\x01"', raw`"\u0001\""`],
    ['a.cs', '$"▸x"', '{\u0085', raw`$"{{\u0085"`],
    ['a.go', '"▸x"', '\ufeff\0', raw`"\ufeff\u0000"`],
    ['a.rs', '"▸x"', '\x01', '"\\u{1}"'],
    ['a.cs', '@"▸x"', 'C:\\"é"', raw`@"C:\""é"""`],
    ['a.cpp', 'R"--(▸x)--"', 'é, ü', 'R"--(é, ü)--"'],
    ['a.jsx', '<a b="▸x">y</a>', 'R&"D\\', raw`<a b="R&amp;&quot;D\">y</a>`],
    ['a.jsx', '<a>▸x</a>', "{l'é}", "<a>&#123;l'é&#125;</a>"],
    ['a.xml', '<a>▸x</a>', ' é ', '<a>&#32;é&#32;</a>'],
    [
      'a.xml',
      '<?xml version="1.0" encoding="UTF-8"?><a>▸x</a>',
      'é',
      '<?xml version="1.0" encoding="UTF-8"?><a>é</a>',
    ],
    ['a.properties', 'a=▸x', 'è😀', raw`a=\u00e8\ud83d\ude00`],
    ['a.properties', 'a=▸x\nb=é', 'è', 'a=è\nb=é'],
    [
      'a.md',
      '---\ntitle: ▸x\n---\n',
      'Größe: eine Übersicht',
      '---\ntitle: "Größe: eine Übersicht"\n---\n',
    ],
    ['a.yml', '- &a k: |\n    ▸x\n', 'a: b', '- &a k: |\n    a: b\n'],
    ['a.yml', '--- |\n▸x\n', 'a: b', '--- |\na: b\n'],
    ['a.html', '<a onclick="show(\'▸x\')">', 'é, ü', '<a onclick="show(\'é, ü\')">'],
    ['a.js', '`${a} ▸x`', "l'été", "`${a} l'été`"],
    ['a.c', '"▸x"', '\x011??/', raw`"\0011?\?/"`],
    ['a.c', raw`"\x1▸x"`, 'a', raw`"\001a"`],
    ['a.log', 'GET /▸x 200', "l'é (2).pdf", "GET /l'é (2).pdf 200"],
    ['a.sh', 'cp ▸x b', 'é.txt', 'cp é.txt b'],
    ['a.py', 'r"▸x"', 'é, ü', 'r"é, ü"'],
  ];
  for (const [name, before, text, after] of ESCAPED) {
    it(`${JSON.stringify(text)} in ${name} makes ${JSON.stringify(after)}`, () => {
      const { file, uncertain } = putAt(name, before, text);
      assert.deepEqual([file, uncertain], [after, undefined]);
    });
  }

  const UNCERTAIN = [
    ['a.tsv', 'a\t▸x', '\t'],
    // Commas divide as many of these rows alike as semicolons do.
    ['a.csv', 'Sales, by town\ntown;sum\nBonn;1,5\nUlm;▸a,b\n', ';'],
    ['a.sql', "'▸x'", '\\'],
    ['a.log', 'GET ▸x', '\n'],
    ['a.log', 'msg="▸x"', '"'],
    ['a.sh', 'cp ▸x b', ' '],
    ['a.sh', 'echo "▸x"', '$'],
    ['a.rb', '"#▸x"', '{'],
    ['a.sh', 'cp "$(cat ▸x)" b', ' '],
    ['a.sh', `awk '\n{ print "▸x" }\n'`, "'"],
    ['a.sh', `echo "\nsay '▸x'\n"`, '"'],
    ['a.sh', `echo '▸x'`, '`'],
    ['a.py', 'r"▸x"', '"'],
    ['a.py', 'b"▸x"', 'é'],
    ['a.py', '"""\nsay "▸x"\n"""', '\\'],
    ['a.py', '▸x = 1', '.'],
    ['a.py', '# ▸x', '\n'],
    ['a.js', '`\n▸x`', '$'],
    ['a.js', 'sql`▸x`', '\\'],
    ['a.java', '/* ▸x */', '*/'],
    ['a.java', '/* ▸x */', '\\u'],
    ['a.java', 'a = """\n  ▸x\n  """;', '"'],
    ['a.java', 'a = """\n  ▸x\n  """;', ' '],
    ['a.cs', '"""▸x"""', '\\'],
    ['a.cpp', 'R"--(▸x)--"', '\\'],
    ['a.rs', 'assert!(ok, "▸x")', '{'],
    ['a.yml', 'a: |\n  ▸x\n', ' '],
    ['a.yml', 'a: [one\n  ▸x]', ','],
    ['compose.yml', 'a: ▸x', '$'],
    ['a.csv', 'a,b;c\nd,▸x;e', ';'],
    ['a.properties', '▸x=a', 'é'],
    ['a.xml', '<?xml version="1.0" encoding="ISO-8859-1"?><a>▸x</a>', 'é'],
    ['a.md', '[plan](▸x)', ' '],
    ['a.md', '[plan]: ▸x', ' '],
    ['a.md', '[▸x](a)', ']'],
    ['a.md', '| a | ▸x |', '|'],
    ['CMakeLists.txt', 'set(A "▸x")', '$'],
    // The rest of the value is in another language.
    ['a.html', `<a onclick="show('▸x')">`, "'"],
    ['a.py', '"%s ▸x" % name', '%'],
    ['a.py', '"""\n%s\n▸x""" % name', '%'],
    ['a.py', `"SELECT * FROM a WHERE b = '▸x'"`, "'"],
    ['a.json', raw`"{\"a\":\"▸x\"}"`, '"'],
    ['a.json', raw`"{\"a\":\"▸x\"}"`, '\\'],
    ['a.js', "`f('${a}', ▸x)`", "'"],
    ['a.yml', 'run: |\n  echo $A\n  echo ▸x\n', '$'],
    ['a.go', '`▸x`', '`'],
    ['a.rs', 'r#"a " ▸x"#', '"'],
    ['a.cpp', 'R"e(" ▸x)e"', '"'],
    ['a.xml', '<a>▸x</a>', '\x01'],
    ['a.xml', '<![CDATA[▸x]]>', ']]>'],
    ['a.html', '<p>▸x</p>', '{{'],
    ['a.html', '<script>a = "▸x"</script>', '<'],
    ['a.yml', 'a: |\n  b: "▸x"\nc: d', '\n'],
    ['a.yml', 'a: ▸x\n  goes on', ':'],
    ['a.toml', '▸x = 1', 'é'],
    ['a.ini', 'a=▸x', ';'],
    ['.env', 'A="▸x $B"', '"'],
  ];
  for (const [name, before, character] of UNCERTAIN) {
    it(`cannot have ${JSON.stringify(character)} in ${name}, at ${JSON.stringify(before)}`, () => {
      assert.equal(putAt(name, before, `${character}a`).uncertain, character);
    });
  }

  for (const [name, before, text] of [
    ['a.xml', '<!-- ▸x-->', 'a-'],
    ['a.yml', 'a: ▸x\n  goes on', '&a'],
    ['a.yml', 'a: "▸x"', '${a}'],
    ['a.py', '▸x"a"', 'f'],
    ['a.md', 'see ▸x', '[a](b)'],
  ]) {
    it(`${text} would not stay in its value in ${name}, at ${JSON.stringify(before)}`, () =>
      assert.equal(putAt(name, before, text).uncertain, 'rescan'));
  }

  it('makes a formula of a cell that starts like one, unless it is a number', () => {
    const texts = ['=1+1', '@a', '-a', '+1 a', '-1.5', '+1,5e3', '-1,234,567', 'a=1'];
    assert.deepEqual(
      texts.map((text) => putAt('a.csv', '1,▸x', text).isFormula),
      [true, true, true, true, false, false, false, false],
    );
    assert.equal(putAt('a.json', '"▸x"', '=1').isFormula, false);
  });

  it('leaves the escape before a word alone', () => {
    assert.equal(decodeAt('a.py', raw`"a\nF▸7Z"`).file, raw`"a\nF#"`);
    assert.equal(putAt('a.py', raw`"a\nF▸7Z"`, 'x').file, raw`"a\nx"`);
  });
});

describe('a dialect', () => {
  const serialize = (dialect, text) => {
    const value = { start: 0, end: 1, form: createBackslashForm(dialect, "'") };
    const { text: serialized, unsure } = runToEnd(
      serializeInValue('x', value, [{ start: 0, end: 1, text }]),
    );
    return [serialized, unsure];
  };

  it('writes only the escapes that it lists', () => {
    assert.deepEqual(serialize({ letters: "'\\", numbers: 'u....' }, "'\n"), [
      raw`\'\u000a`,
      undefined,
    ]);
    assert.deepEqual(serialize({ letters: "'\\" }, 'a\n'), ['a\n', '\n']);
    assert.deepEqual(serialize({ letters: "n'\\" }, 'a\n'), [raw`a\n`, undefined]);
  });

  it('can name what is unsafe in it', () =>
    assert.deepEqual(serialize({ letters: "n'\\", unsafe: raw`\$` }, '$a'), ['$a', '$']));
});

describe('the separator of a table', () => {
  for (const [table, expected] of [
    ['Sales, by town\r\ntown;sum\r\nBonn;1,5\r\nUlm;2,5', ';'],
    ['1,5;2,5\n3,5;4,5', ';'],
    ['7,a;b,9', ',;'],
    ['ort;preis;notiz\nKöln;3,50;ja\nBonn;4,10\nUlm;2,20\nAue;1,10', ';'],
    ['id,tags\n1,a;b;c\n2,d;e;f', ','],
    ['"a,b,c";d', ';'],
    ['a\tb, c\nd\te', '\t'],
    ['sep=|\na,b', '|'],
    ['name\nAnn\nBo\nCy\nDi; Ed', ''],
  ]) {
    it(`is ${JSON.stringify(expected)} in ${JSON.stringify(table)}`, () =>
      assert.equal(readDialect(table).separators, expected));
  }
});

describe('the syntax of a file', () => {
  const choose = (...args) => chooseSyntax('', ...args);
  it('depends on its language, or on its name if the language is vague', () => {
    assert.equal(choose('Untitled-1', 'json'), choose('a.JSON'));
    assert.equal(choose('a.txt', 'python'), choose('a.py'));
    assert.equal(choose('a.csv', 'plaintext'), choose('b', 'csv'));
    assert.equal(choose('.env', 'properties'), choose('b', 'dotenv'));
    assert.equal(choose('Untitled-1', 'plaintext'), PROSE);
    assert.equal(choose('a.no-such-language', 'plaintext'), UNKNOWN);
    assert.equal(choose('CMakeLists.txt', 'plaintext'), UNKNOWN);
    assert.equal(choose('requirements.txt', 'pip-requirements'), UNKNOWN);
    assert.equal(choose('Makefile', 'makefile'), UNKNOWN);
  });

  it('refuses a literal with a capturing group', () => {
    const create = (open) => createScanner([{ open, close: '"', contents: CODE }], CODE);
    assert.throws(() => create('(r|b)"'), /capturing group/);
    assert.throws(() => create('(?<prefix>r)"'), /capturing group/);
    create(raw`(?:r|\()[(](?<=a)"`);
  });

  it('is scanned from its start for a command, so no string of several lines flips the rest', () => {
    const file = `${'a = `\n\nb`;\n'.repeat(100_000)}f(é, g);\n${'c = `\nd`;'.repeat(9)}`;
    assert.equal(change('a.js', file, file.indexOf('é'), () => 'x').file, file.replace('é', 'x'));
  });

  for (const [name, part, value] of [
    ['a.py', 'a = """\n  b\n  c\n  d\n"""\n\nk = "x y"\n', 'x y'],
    ['a.js', 'a = `\n  b\n  c\n  d\n`\n\nk = "x y"\n', 'x y'],
    ['a.yml', 'a: |\n  b\n  c\n  "d\nk: x y\n', 'x y'],
  ]) {
    it(`is guessed for a hover from a place outside every string, in ${name}`, () => {
      const file = part.repeat(400);
      const start = part.length * 300 + part.indexOf(value);
      const cursor = { start, end: start };
      for (let reach = 2000; reach < 2000 + part.length; reach++) {
        const near = guessNeighbourhood(file, cursor, choose(name), reach);
        const [found] = runToEnd(findValues(near, [cursor]));
        assert.equal(file.slice(found.start, found.end), value);
        assert.match(near.text, /^[ak]/);
      }
    });
  }

  it('is read only near the offset for a hover', () => {
    const item = raw`{"k":"a \" b","n":[1]},`;
    const file = item.repeat(400_000);
    let read = 0;
    const text = {
      length: file.length,
      slice: (from, to) => ((read += to - from), file.slice(from, to)),
    };
    const at = item.length * 200_000 + 12;
    const span = { start: at, end: at };
    const near = guessNeighbourhood(text, span, choose('a.json'), 2000);
    const [{ start, end }] = runToEnd(findValues(near, [span]));
    assert.equal(file.slice(start, end), raw`a \" b`);
    assert.ok(read < file.length / 5);
  });
});
