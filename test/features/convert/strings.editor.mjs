// The commands in ordinary files, where MECE is mixed with other text.
import { assert } from 'chai';
import * as vscode from 'vscode';
import { write } from '../../support/disk.mjs';
import { hoverAt } from '../../support/features.mjs';
import { assertSilent, dialog, notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  createFile,
  insert,
  open,
  openMarked,
  run,
  select,
  selectionsOf,
  show,
  watchProgress,
} from '../../support/workbench.mjs';

/** The bar in the text is the cursor. */
const openAtBar = (text, name = 'a.py') => openMarked(text.replace('|', '▸'), name);

describe('at a cursor', () => {
  const CASES = [
    ['const k = "ca|fé";', ['mece.encode'], 'const k = "cafLX";'],
    ["l'é|té", ['mece.encode'], 'l8YLXtLX'],
    ['draw(maxWidth,"ca|fLX",posX)', ['mece.decode'], 'draw(maxWidth,"café",posX)'],
    ['k = "|cafLX au lait"', ['mece.decode'], 'k = "café au lait"'],
    ['k = "g9afabx5|"', ['mece.decode'], 'k = "Café"'],
    ['"HHcXm|mcXss ddaWMMaWyyyy"', ['mece.decode'], '"HH:mm:ss dd/MM/yyyy"'],
    ['# m[F|7Z,posX]', ['mece.decode'], '# m[F#,posX]'],
    ['t = "Y2F|mw6k="', ['mece.convertFrom', { format: 'base64' }], 't = "cafLX"'],
    [
      '# f(maxWidth,g9af|abx5)',
      ['mece.convertTo', { format: 'percent' }],
      '# f(maxWidth,Caf%C3%A9)',
    ],
    [
      '"https://x.org/f/ca|fLX"',
      ['mece.editDecoded', { text: 'a #2?' }],
      '"https://x.org/f/a7W7Z2dX"',
    ],
    ['k = "jane|e8doe"', ['mece.editDecoded', { text: 'Jo Doe' }], 'k = "h6od4h0oe"'],
  ];
  for (const [before, command, after] of CASES) {
    it(`${command[0]} turns ${before} into ${after}`, async () => {
      const { document } = await openAtBar(before);
      await run(...command);
      assert.equal(document.getText(), after);
      assertSilent();
    });
  }

  it('Decode to Clipboard takes the string alone', async () => {
    await openAtBar('get("/myView/LX|tLX?readyToView=1")');
    await run('mece.copyDecoded');
    assert.equal(await vscode.env.clipboard.readText(), 'été');
  });
});

describe('a value stays one value:', () => {
  const { raw } = String;
  const CASES = [
    ['a.json', '|"un 7YthLX7Y glacLX"', 'decodeStrings', raw`"un \"thé\" glacé"`],
    ['a.json', '"CcXjW|tempjWrLXsumLX"', 'decode', raw`"C:\\temp\\résumé"`],
    ['a.csv', '7,MPW|ller9Y7WZoLZ,9', 'decode', '7,"Müller, Zoë",9'],
    ['a.xml', '<a>R8X|D7WcafLX</a>', 'decode', '<a>R&amp;D café</a>'],
    ['a.yaml', 't: Alien|cX7WResurrection', 'decode', 't: "Alien: Resurrection"'],
    ['a.json', raw`"ca|f\u00e9"`, 'encode', '"cafLX"'],
    ['a.sql', "N'ca|fé d''été'", 'encode', "N'cafLX d8YLXtLX'"],
    ['a.csv', '1,S|ão Paulo,5', 'encode', '1,SKWo Paulo,5'],
    ['a.xml', '<a>Ca|fé</a>', 'encode', '<a>CafLX</a>'],
    ['.env', 'NAME=Ca|fé', 'encode', 'NAME=CafLX'],
    ['a.rs', `&'static str = f("t|hé", ',')`, 'encode', `&'static str = f("thLX", ',')`],
    ['a.js', '`t|hé ${name}`', 'encode', '`thLX ${name}`'],
    ['a.py', raw`"a\nfkSY|jPTWjPTWfsSZ"`, 'editDecoded', raw`"a\nthLX"`, { text: 'thé' }],
    ['a.py', "k = 'ca|fLX2ZthLX'", 'decode', raw`k = 'café\nthé'`],
    ['a.txt', 'k = "the |7YcafLX7Y"', 'decode', 'k = "the "café""'],
  ];
  for (const [name, before, command, after, argument] of CASES) {
    it(`${command} turns ${before} into ${after} in ${name}${name === '.env' ? ' @host' : ''}`, async () => {
      const { document } = await openAtBar(before, name);
      await run(`mece.${command}`, argument);
      assert.equal(document.getText(), after);
    });
  }

  it('Decode undoes Encode at a cursor, for several cursors in one cell too', async () => {
    const json = raw`["un \"thé\""]`;
    const { document } = await openAtBar(json.replace('un', 'u|n'), 'a.json');
    await run('mece.encode');
    assert.equal(document.getText(), '["un 7YthLX7Y"]');
    await run('mece.decode');
    assert.equal(document.getText(), json);

    const editor = await open('1,crLWme9Y=thLX7Y,2', 'a.csv');
    await select(editor, [0, 4], [0, 13]);
    await run('mece.decode');
    assert.equal(editor.document.getText(), '1,"crème,=thé""",2');
    assert.deepEqual(await selectionsOf(editor), [
      [0, 9, 0, 9],
      [0, 15, 0, 15],
    ]);
    assertSilent();
  });

  it('and two cursors that lead to the same text both stay', async () => {
    const editor = await open('["é and ü"]', 'a.json');
    await select(editor, [0, 8], [0, 3]);
    await run('mece.encode');
    assert.equal(editor.document.getText(), '["LX and PW"]');
    assert.lengthOf(await selectionsOf(editor), 2);
    assertSilent();
  });

  it('and a selection in a value comes before a cursor in it', async () => {
    const editor = await open('1,crLWme9Y/thLX7Y,cafLX', 'a.csv');
    await select(editor, [0, 4], [0, 11, 0, 15], [0, 20]);
    await run('mece.decode');
    assert.equal(editor.document.getText(), '1,crLWme9Y/thé7Y,café');
  });

  it('but a selection is exact', async () => {
    const editor = await open('"7YthLX7Y"', 'a.json');
    await select(editor, [0, 1, 0, 9]);
    await run('mece.decode');
    assert.equal(editor.document.getText(), '""thé""');
  });

  for (const [name, before, question, after] of [
    ['a.log', 'GET /ca|fLX2ZthLX 200', /line 1 .*a line end \(⟨LF⟩\)/, 'GET /café\nthé 200'],
    ['a.py', 'm[F|7Z,posX]', /line 1 .*contains "#"/, 'm[F#,posX]'],
    ['a.sh', 'echo "|cafLX8VHOME"', /line 1 .*contains "\$"/, 'echo "café$HOME"'],
    ['a.csv', '1,dVSUM8ZA1|9V', /spreadsheet would run/, '1,=SUM(A1)'],
  ]) {
    it(`and ${before} in ${name} is asked about first`, async () => {
      const { document } = await openAtBar(`${before}\n`, name);
      let command = run('mece.decode');
      (await dialog(question)).dismiss();
      await command;
      assert.isFalse(document.isDirty);
      command = run('mece.decode');
      (await dialog(question)).press('Use Anyway');
      await command;
      assert.equal(document.getText(), `${after}\n`);
    });
  }
});

describe('at very many cursors', () => {
  const ROWS = 10_000;
  async function openWithCursors(row) {
    const editor = await open(row.repeat(ROWS), 'a.csv');
    await select(editor, ...Array.from({ length: ROWS }, (_, line) => [line, 3]));
    return editor;
  }

  it('Decode converts each string, and gives each its cursor back', async () => {
    const editor = await openWithCursors('1,crLWme9Y,maxWidth\n');
    await run('mece.decode');
    assert.ok(editor.document.getText() === '1,"crème,",maxWidth\n'.repeat(ROWS));
    const selections = await selectionsOf(editor);
    assert.deepEqual([selections.length, selections.at(-1)], [ROWS, [ROWS - 1, 9, ROWS - 1, 9]]);
  });

  it('Cancel stops the search for their strings @slow', async () => {
    const { document } = await openWithCursors(`1,${'crLWme7Wbr/'.repeat(150)}\n`);
    const cancel = watchProgress();
    const command = run('mece.decode');
    await cancel();
    await command;
    assert.isFalse(document.isDirty);
  });
});

describe('Decode on a selection', () => {
  it('is exact, says that it changed ordinary words, and offers the strings alone', async () => {
    const { document } = await open('draw(maxWidth,"cafLX")', 'a.py');
    await run('mece.decode');
    assert.equal(document.getText(), 'draw(ma¢idth,"café")');
    await (
      await notification(/1 word that looks like ordinary text: maxWidth/)
    ).press('Decode Only the Strings');
    await until(() => assert.equal(document.getText(), 'draw(maxWidth,"café")'));
  });

  it('undoes Encode, whichever profile wrote the text', async () => {
    const { document } = await open('x.y', 'a.py');
    for (const profile of ['lowercase', 'alphanumeric', { scheme: 'case-sensitive-shifted' }]) {
      await run('mece.encode', { profile });
      await run('mece.decode');
      assert.equal(document.getText(), 'x.y');
    }
    assertSilent();
  });

  it('takes the other scheme if it is sure, but never against a profile argument', async () => {
    const { document } = await open('g9afabx5', 'a.py');
    await run('mece.decode', { profile: 'default' });
    await notification(/nothing to decode/);
    await run('mece.decode');
    assert.equal(document.getText(), 'Café');

    await configure('mece.profile', 'lowercase');
    const other = (await open('crLWme7W2', 'a.py')).document;
    await run('mece.decode');
    assert.equal(other.getText(), 'crème 2');
  });
});

describe('Decode Strings', () => {
  const row = (cell) => `2026-12-21T09:30:15Z,Reno,NV,maxWidth,${cell}\n`;
  const TABLE = ['cafLX', 'g9afabx5', 'reportaVpdf'].map(row).join('');

  it('decodes the strings of the whole document in one edit, and says how many @host', async () => {
    const { document } = await openAtBar(`|${TABLE}`, 'a.csv');
    await run('mece.decodeStrings');
    assert.equal(document.getText(), ['café', 'Café', 'report.pdf'].map(row).join(''));
    await notification(/^Decoded 3 strings\.$/);
    await run('undo');
    assert.equal(document.getText(), TABLE);
  });

  it('keeps to the selections, and to whole sequences', async () => {
    const editor = await open('a = "cafLX"\nb = "crLWme brPVlLXe"\nc = "LXtLX"', 'a.py');
    await select(editor, [1, 0, 1, 18], [2, 0, 2, 11]);
    await run('mece.decodeStrings');
    assert.equal(editor.document.getText(), 'a = "cafLX"\nb = "crème brûlLXe"\nc = "été"');
  });

  it('skips damaged and uncertain strings without asking', async () => {
    const { document } = await open('a = "cafLX"\nbad = "fkSYjP-TWfkSY"\nxVel = 0', 'a.py');
    await run('mece.decodeStrings');
    assert.equal(document.getText(), 'a = "café"\nbad = "fkSYjP-TWfkSY"\nxVel = 0');
    await notification(/^Decoded 1 string\. Skipped 2 for you to review\.$/);
  });

  it('says so if Review cannot list everything that was skipped', async () => {
    await open('a = "fkSYjP-TWfkSY"\n'.repeat(1001), 'a.py');
    await run('mece.decodeStrings');
    await notification(
      /^Decoded 0 strings\. Skipped 1,001 for you to review\. The Review button shows the first 1,000\.$/,
    );
  });

  it("skips results that the file's encoding cannot represent", async () => {
    const uri = await createFile('a.py', 'a = "cafLX", "fkSYjPTW"');
    const { document } = await show(
      await vscode.workspace.openTextDocument(uri, { encoding: 'windows1252' }),
    );
    await run('mece.decodeStrings');
    assert.equal(document.getText(), 'a = "café", "fkSYjPTW"');
  });

  it('does not treat a whole untitled document as one string', async () => {
    const content = 'maxWidth=hPUVixRVjmQYgvQY.pdf';
    const { document } = await show(
      await vscode.workspace.openTextDocument({ language: 'plaintext', content }),
    );
    await run('mece.decodeStrings');
    assert.equal(document.getText(), 'maxWidth=季度报告.pdf');
  });

  it('forgets what was encoded once the file is loaded again @host', async () => {
    const code = (name) => `draw(${name}, maxWidth)\n`;
    const isSureOfAll = async ({ uri }) => !!(await hoverAt({ uri }, 0, 1));
    const editor = await open(code('é'), 'a.py');
    const { document } = editor;
    await run('mece.encode', { profile: 'text' });
    await document.save();
    await insert(editor, 1, 0, '#');
    assert.isTrue(await isSureOfAll(document));
    await run('workbench.action.files.revert');
    await until(() => assert.isFalse(document.isDirty));
    assert.isFalse(await isSureOfAll(document));

    await select(editor, [0, 0, 1, 0]);
    await run('mece.encode', { profile: 'text' });
    await document.save();
    assert.isTrue(await isSureOfAll(document));
    await write(document.uri, code('x'));
    await until(() => assert.equal(document.getText(), code('x')));
    await insert(editor, 1, 0, '#');
    await run('mece.decodeStrings');
    assert.equal(document.getText(), `${code('x')}#`);
  });

  it('decodes all of a document that is entirely MECE, and says when there is nothing', async () => {
    const { document } = await open('QQQVa2Z=\nUYmaxWidth', 'a.mece');
    await run('mece.decodeStrings');
    assert.equal(document.getText(), 'a\nma¢idth');
    await open('maxWidth', 'a.py');
    await run('mece.decodeStrings');
    await notification(/No encoded string was recognised/);
  });
});
