import { assert } from 'chai';
import * as vscode from 'vscode';
import { applyFix, hintsIn, hoverAt, untilDiagnostics } from '../../support/features.mjs';
import { notification } from '../../support/notifications.mjs';
import { answerInputBox } from '../../support/quick-input.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  createFile,
  insert,
  open,
  openCell,
  run,
  select,
  show,
} from '../../support/workbench.mjs';

describe('the hover', () => {
  it('explains a sequence from any of its symbols, and from the end of the line @host', async () => {
    const { document } = await open('x\r\n😀 cafLX', 'a.mece');
    for (const character of [6, 7, 8]) {
      const { text, range } = await hoverAt(document, 1, character);
      assert.match(text, /^`café`[^]*`é` U\+00E9[^]*47 × 5 \+ 2 − 4 = 233\n\n\[Edit\].*$/);
      assert.deepEqual(range, [1, 6, 1, 8]);
    }
    const { text, range } = await hoverAt(document, 1, 5);
    assert.match(text, /^`café`\n\n\[Edit\].*$/);
    assert.deepEqual(range, [1, 3, 1, 8]);
    assert.isUndefined(await hoverAt(document, 1, 0));
  });

  it('explains a soft break from either line', async () => {
    const { document } = await open('ab\r\nUZcd', 'a.mece');
    assert.deepEqual((await hoverAt(document, 0, 2)).range, [0, 2, 1, 2]);
    assert.include((await hoverAt(document, 1, 1)).text, 'Soft break');
  });

  it('shows in other languages only on a word that looks encoded', async () => {
    const { document } = await open('maxWidth = "cafLXdX" # my TV', 'a.py');
    assert.include((await hoverAt(document, 0, 15)).text, 'café?');
    assert.isUndefined(await hoverAt(document, 0, 3));
    assert.isUndefined(await hoverAt(document, 0, 27));
  });

  for (const [text, decoded] of [
    ['key := "reportaVpdf"', 'report.pdf'],
    ['key := "g9afabx5"', 'Café'],
    ['key := "janee8doe"', 'jane.doe'],
    ['key := "un \\"thLX\\""', 'un "thé"'],
    ['key := "crLWme brPVlLXe9Y 2 parts"', 'crème brûlée, 2 parts'],
  ]) {
    it(`shows all of ${decoded} from anywhere in its string`, async () => {
      const { document } = await open(text, 'a.go');
      for (let at = 8; at < text.length - 1; at++) {
        assert.equal((await hoverAt(document, 0, at)).text.split('\n')[0], `\`${decoded}\``);
      }
    });
  }

  it('explains every sequence of an untitled plain-text tab', async () => {
    const content = 'try fX and iX';
    const { document } = await show(
      await vscode.workspace.openTextDocument({ language: 'plaintext', content }),
    );
    assert.include((await hoverAt(document, 0, 4)).text, '`I` U+0049');
    assert.include((await hoverAt(document, 0, 12)).text, '`X` U+0058');
    assert.isUndefined(await hoverAt(document, 0, 8));
  });

  it('explains a selection that is nothing but sequences, in any file', async () => {
    const editor = await open('fX = iXiX + maxWidth + f8', 'a.py');
    const hoverOverSelection = async (start, end) => {
      await select(editor, [0, start, 0, end]);
      return (await hoverAt(editor.document, 0, end - 2))?.text.split('\n')[0];
    };
    assert.equal(await hoverOverSelection(0, 2), '`I`');
    assert.equal(await hoverOverSelection(5, 9), '`XX`');
    assert.isUndefined(await hoverAt(editor.document, 0, 0));
    assert.isUndefined(await hoverOverSelection(12, 20));
    assert.equal(await hoverOverSelection(23, 25), '`8`');
  });

  it('reads all of a document that is entirely MECE', async () => {
    const cent = async (document) => (await hoverAt(document, 0, 7))?.text.includes('U+00A2');
    assert.isTrue(await cent((await open('    maxWidth', 'a.mece')).document));
    assert.isTrue(await cent((await open('QQQVmaxWidth', 'a.py')).document));

    const { document } = await open('    maxWidth', 'a.py');
    assert.isUndefined(await cent(document));
    await run('mece.checkDocument');
    assert.isTrue(await cent(document));

    await configure('mece.languages', ['markdown']);
    assert.isTrue(await cent((await open('    maxWidth', 'a.md')).document));
    assert.isUndefined(await cent((await open('    maxWidth', 'a.txt')).document));
  });

  it('takes the scheme from the signature, else from the profile', async () => {
    const unsigned = (await open('    abx5 LX', 'a.mece')).document;
    const signed = (await open('QQQVabx5 LX', 'a.txt')).document;
    assert.isUndefined(await hoverAt(unsigned, 0, 5));
    await configure('mece.profile', 'lowercase');
    assert.include((await hoverAt(unsigned, 0, 5)).text, 'U+00E9');
    assert.isUndefined(await hoverAt(signed, 0, 5));
    assert.include((await hoverAt(signed, 0, 9)).text, 'U+00E9');
  });

  it("names a key's profile and its length, and reports a decomposed accent", async () => {
    await configure('mece.profiles', { label: { extends: 'lowercase', keep: '-' } });
    const { document } = await open('"h9abz4llerd4h3mbh4"\n"BroschPWre"\n"Broschu0vQWre"', 'a.py');
    const [label, composed, decomposed] = await Promise.all(
      [0, 1, 2].map((line) => hoverAt(document, line, 3)),
    );
    assert.include(label.text, 'Profile `label` (guessed) · 18 characters');
    assert.include(composed.text, 'Profile `default` (guessed) · 10 characters');
    assert.notInclude(composed.text, 'Decomposed');
    assert.include(decomposed.text, '13 characters · **Decomposed accent**');
  });

  it('works under a bad profile', async () => {
    await configure('mece.profile', 'nope');
    assert.include((await hoverAt((await open('cafLX')).document, 0, 3)).text, 'U+00E9');
  });

  it('works in the middle of a 10 MB line @slow', async () => {
    const { document } = await open('cafLX'.repeat(2_000_000), 'line.mece');
    const { range } = await hoverAt(document, 0, 5_000_003);
    assert.deepEqual(range, [0, 5_000_003, 0, 5_000_005]);
    assert.isEmpty(await hintsIn(document));
  });

  it('works in a notebook cell', async () => {
    const { document } = await openCell('"cafLX"');
    assert.include((await hoverAt(document, 0, 4)).text, 'U+00E9');
  });

  it('can be turned off for one language', async () => {
    await configure('mece.hover.enabled', false, { languageId: 'plaintext' });
    assert.isUndefined(await hoverAt((await open('cafLX', 'a.txt')).document, 0, 3));
    assert.isDefined(await hoverAt((await open('LX', 'a.mece')).document, 0, 0));
  });
});

describe("the hover's links", () => {
  async function linksAt(document, line, character) {
    const { text, trusted } = await hoverAt(document, line, character);
    const links = [...text.matchAll(/\[([\w ]+)\]\(command:([\w.]+)\?(\S+)/g)];
    assert.deepEqual(trusted, { enabledCommands: links.map(([, , command]) => command) });
    return Object.fromEntries(
      links.map(([, name, command, query]) => [
        name,
        () => run(command, ...JSON.parse(decodeURIComponent(query))),
      ]),
    );
  }

  it('act on the hovered word, wherever the cursor is @host', async () => {
    const editor = await open('a = "crLWme"\nb = "00z0g9afabx5"', 'a.py');
    const { document } = editor;
    await select(editor, [0, 0]);
    await (await linksAt(document, 1, 14)).Copy();
    assert.equal(await vscode.env.clipboard.readText(), 'Café');
    assert.equal(editor.selection.active.character, 0);

    await answerInputBox((await linksAt(document, 1, 14)).Edit, 'Thé');
    const { Decode } = await linksAt(document, 0, 7);
    await open('other');
    await Decode();
    assert.equal(document.getText(), 'a = "crème"\nb = "00z0i6habx5"');
  });

  it('end in Not MECE, which applies everywhere except to a command run on the string', async () => {
    const { Workspace } = vscode.ConfigurationTarget;
    const getSettings = () => vscode.workspace.getConfiguration('mece');
    await configure('mece.ignore', ['thLX']);
    const editor = await open(
      'a = "Galaxy7Watch"\nb = "thLX"\nc = "fkSYjP-TWfkSY"\nd = "cafLX"',
      'a.py',
    );
    const { document } = editor;
    await createFile('closed.py', 'a = "Galaxy7Watch"');
    assert.lengthOf(await run('mece.find', { query: 'Galaxy atch' }), 2);
    try {
      await (await linksAt(document, 0, 8))['Not MECE']();
      await applyFix(document, (await untilDiagnostics(document, 1))[0], /^Not MECE$/);
      assert.deepEqual(getSettings().inspect('ignore').workspaceValue, [
        'Galaxy7Watch',
        'fkSYjP-TWfkSY',
      ]);

      await untilDiagnostics(document, 0);
      assert.isUndefined(await hoverAt(document, 0, 8));
      assert.deepEqual(await hintsIn(document), [[3, 10, 'café']]);
      assert.isEmpty(await run('mece.find', { query: 'Galaxy atch' }));
      await run('mece.openPreview');
      const preview = vscode.workspace.textDocuments.findLast(
        ({ uri }) => uri.scheme === 'mece-preview',
      );
      await run('mece.decodeStrings');
      await notification(/^Decoded 1 string\.$/);
      assert.equal(preview.getText(), document.getText());

      await select(editor, [0, 8]);
      await run('mece.decode');
      assert.equal(document.lineAt(0).text, 'a = "Galaxy atch"');
      const whole = (await open('Galaxy7Watch', 'a.mece')).document;
      assert.doesNotHaveAnyKeys(await linksAt(whole, 0, 6), ['Not MECE']);
    } finally {
      await getSettings().update('ignore', undefined, Workspace);
    }
  });

  it('store all of a long string for Not MECE, which Refactor… has too, and offer Undo', async () => {
    const string = 'crLWme7WbrPVlLXe7W'.repeat(400);
    const { document } = await open(`a = "${string}"`, 'a.py');
    const listed = () => vscode.workspace.getConfiguration('mece').inspect('ignore').workspaceValue;
    const range = new vscode.Range(0, 3000, 0, 3000);
    const actions = await run('vscode.executeCodeActionProvider', document.uri, range, 'refactor');
    const { command } = actions.find(({ title }) => title.startsWith('Not MECE'));
    await run(command.command, ...command.arguments);
    assert.deepEqual(listed(), [string]);
    assert.isUndefined(await hoverAt(document, 0, 3000));
    await (
      await notification(/^Added "crLWme.*…" to mece\.ignore in the workspace settings\.$/)
    ).press('Undo');
    await until(() => assert.isUndefined(listed()));
    assert.isDefined(await hoverAt(document, 0, 3000));
  });

  it('act on nothing once the text has changed', async () => {
    const editor = await open('cafLX', 'a.mece');
    const links = await linksAt(editor.document, 0, 3);
    await insert(editor, 0, 0, 'a');
    for (const follow of Object.values(links)) {
      await follow();
      await notification(/changed in the meantime/);
    }
    assert.equal(editor.document.getText(), 'acafLX');
  });

  it('are refactorings too, anywhere in an encoded word', async () => {
    const { document } = await open('maxWidth = "cafLXdX"', 'a.py');
    const at = (character) =>
      run(
        'vscode.executeCodeActionProvider',
        document.uri,
        new vscode.Range(0, character, 0, character),
        'refactor',
      );
    assert.isEmpty(await at(3));
    assert.lengthOf(await at(19), 4);
    const { command } = (await at(12)).find(({ title }) => title === 'Decode MECE');
    await run(command.command, ...command.arguments);
    assert.equal(document.getText(), 'maxWidth = "café?"');
  });

  it('are not listed among the fixes of a warning, which has Not MECE once', async () => {
    const { document } = await open('a = "fkSYjP-TWfkSY"', 'a.py');
    const [{ range }] = await untilDiagnostics(document, 1);
    const list = (kind) => run('vscode.executeCodeActionProvider', document.uri, range, kind);
    assert.deepEqual(
      (await list()).map(({ title }) => title),
      [
        'Keep the text by escaping it',
        'Remove the sequence',
        'Not MECE',
        'Stop checking python files',
      ],
    );
    assert.lengthOf(await list('refactor'), 4);
  });
});

describe('a .mece file @host', () => {
  it('is saved with no whitespace trimmed or added', async () => {
    await configure('files.trimTrailingWhitespace', true);
    await configure('files.insertFinalNewline', true);
    const saved = async (name) => {
      const editor = await open('b ', name);
      await editor.edit((builder) => builder.insert(new vscode.Position(0, 0), 'a'));
      await editor.document.save();
      return editor.document.getText();
    };
    assert.equal(await saved('a.mece'), 'ab ');
    assert.match(await saved('a.txt'), /^ab\r?\n$/);
  });
});
