import { assert } from 'chai';
import * as vscode from 'vscode';
import {
  applyFix,
  assertNoDiagnostics,
  fixesFor,
  tupleOf,
  untilDiagnostics,
} from '../../support/features.mjs';
import { inGit, inRepository } from '../../support/git.mjs';
import { notification } from '../../support/notifications.mjs';
import {
  configure,
  createFile,
  insert,
  open,
  openCell,
  run,
  show,
} from '../../support/workbench.mjs';

const { Warning, Information } = vscode.DiagnosticSeverity;

describe('diagnostics', () => {
  it('give each of the five codes its range, and say what decoding will do @host', async () => {
    const { document } = await open('😀 my TV 0V\n00QZ GuRX a\nUZ\nQV', 'a.mece');
    const diagnostics = await untilDiagnostics(document, 6);
    assert.deepEqual(
      diagnostics.map(({ code, range, severity }) => [code, tupleOf(range), severity]),
      [
        ['invalid-sequence', [0, 4, 0, 8], Warning],
        ['out-of-range', [0, 9, 0, 11], Information],
        ['overlong', [1, 0, 1, 4], Information],
        ['lone-surrogate', [1, 5, 1, 9], Warning],
        ['converted-soft-break', [1, 11, 2, 2], Information],
        ['invalid-sequence', [2, 2, 3, 2], Warning],
      ],
    );
    assert.include(diagnostics[0].message, 'discards the 4 symbols "y TV"');
    assert.include(diagnostics[5].message, 'discards the 3 symbols "⟨LF⟩QV"');
  });

  it('name only the LF where a sequence takes half of a CRLF', async () => {
    const { document } = await open('a\r\nbQV.', 'a.mece');
    const [diagnostic] = await untilDiagnostics(document, 1);
    assert.deepEqual(tupleOf(diagnostic.range), [0, 1, 1, 3]);
    assert.include(diagnostic.message, '"⟨LF⟩bQV"');
    await applyFix(document, diagnostic, /^Remove the/);
    assert.equal(document.getText(), 'a.');
  });

  it('leave out sidebands, code, Markdown and documents with no tab', async () => {
    const hidden = await vscode.workspace.openTextDocument(await createFile('a.mece', 'my TV'));
    const shown = [
      await open('QQQVab=\nUYcd', 'a.mece'),
      await open('my TV = JSXText', 'a.py'),
      await open('my TV', 'a.md'),
    ];
    await assertNoDiagnostics(hidden, ...shown.map(({ document }) => document));
  });

  it("leave out git's copy of a file, in a diff or by itself @host", async () => {
    const uri = inRepository('a.mece');
    const staged = await inGit(uri, '');
    const copy = await vscode.workspace.openTextDocument(staged);
    assert.equal(copy.getText(), 'my TV');
    await show(copy);
    await run('vscode.diff', staged, uri, 'diff', { preview: false });
    await untilDiagnostics({ uri }, 1);
    await assertNoDiagnostics(copy);
  });

  it('leave out output channels @host', async () => {
    const channel = vscode.window.createOutputChannel('Sample', 'plaintext');
    const opened = new Promise((resolve) => vscode.workspace.onDidOpenTextDocument(resolve));
    channel.append('QQQVmy TV');
    channel.show();
    const document = await opened;
    assert.equal(document.uri.scheme, 'output');
    await assertNoDiagnostics(document);
    channel.dispose();
    await run('workbench.action.closePanel');
  });

  it('follow typing, settings and the language, and are cleared when the tab closes', async () => {
    await configure('mece.languages', ['mece', 'plaintext']);
    const editor = await open('my T', 'a.txt');
    const { document } = editor;
    await insert(editor, 0, 4, 'V');
    await untilDiagnostics(document, 1);
    await configure('mece.diagnostics.enabled', false, { languageId: 'plaintext' });
    await untilDiagnostics(document, 0);
    await vscode.languages.setTextDocumentLanguage(document, 'mece');
    await untilDiagnostics(document, 1);
    await document.save();
    await run('workbench.action.closeActiveEditor');
    await untilDiagnostics(document, 0);
  });

  it('come with a signature or Read Document as MECE, in any language', async () => {
    await untilDiagnostics((await open('QQQVmy TV', 'a.py')).document, 1);
    const { document } = await open('my TV, a CSV', 'a.py');
    await run('mece.checkDocument');
    await notification(/has 2 problems/);
    await untilDiagnostics(document, 2);
  });

  it('work in a notebook cell, and are cleared when it closes @host', async () => {
    const { document } = await openCell('QQQVmy TV');
    const [diagnostic] = await untilDiagnostics(document, 1);
    await applyFix(document, diagnostic, /^Keep/);
    assert.equal(document.getText(), 'QQQVmy TiV');
    await insert(vscode.window.activeTextEditor, 0, 10, ' a CSV');
    await untilDiagnostics(document, 1);
    await run('workbench.action.revertAndCloseActiveEditor');
    await untilDiagnostics(document, 0);
  });

  it('are found wherever the document is cut for reading', async () => {
    const { document } = await open(`${'.'.repeat(16_380)}\r\nUZ.\r\nQV`.repeat(20), 'a.mece');
    const diagnostics = await untilDiagnostics(document, 20);
    assert.deepEqual(tupleOf(diagnostics[19].range), [39, 3, 40, 2]);
  });

  it('are waited for by assertNoDiagnostics, however long their check takes', async () => {
    const { document } = await open(`${`${'.'.repeat(999)}\n`.repeat(2100)}my TV`, 'a.mece');
    assert.instanceOf(await assertNoDiagnostics(document).catch((error) => error), Error);
    await untilDiagnostics(document, 1);
  });

  it('stop at a cap and say so, while Fix All goes on to the end @host', async () => {
    const { document } = await open('my TV\n'.repeat(2000), 'a.mece');
    const diagnostics = await untilDiagnostics(document, 101);
    assert.include(diagnostics[100], { code: 'too-many-problems' });
    assert.include(diagnostics[100].message, 'first 100');
    await applyFix(document, diagnostics[0], /^Escape all invalid/);
    assert.equal(document.getText(), 'my TiV\n'.repeat(2000));
    await run('undo');
    assert.equal(document.getText(), 'my TV\n'.repeat(2000));
  });
});

describe('a quick fix', () => {
  const CASES = [
    [/^Keep the text/, '😀 my TV', 1, '😀 my TiV'],
    [/^Remove the/, 'my TVX', 1, 'miX'],
    [/^Rewrite with/, 'a00QZ', 1, 'a1Y'],
    [/^Repair the/, 'a=\r\nUYb', 1, 'a\r\nUZb'],
    [/^Repair all/, 'a\nUZb\nUZc', 2, 'a=\nUYb=\nUYc'],
    [/^Remove all invalid/, 'my TVQVX 0V', 3, 'miX 0V'],
  ];
  for (const [title, before, problems, after] of CASES) {
    it(`${title.source.slice(1)}… turns ${JSON.stringify(before)} into ${JSON.stringify(after)}`, async () => {
      const { document } = await open(before, 'a.mece');
      await applyFix(document, (await untilDiagnostics(document, problems))[0], title);
      assert.equal(document.getText(), after);
    });
  }

  it('is not offered for a problem that typing has moved', async () => {
    const editor = await open('my TV', 'a.mece');
    const [diagnostic] = await untilDiagnostics(editor.document, 1);
    await insert(editor, 0, 0, 'more words ');
    const edits = (await fixesFor(editor.document, diagnostic)).filter(({ edit }) => edit);
    assert.isEmpty(edits);
  });

  it('stops checking plain text by taking it off the list', async () => {
    await configure('mece.languages', ['mece', 'plaintext']);
    const { document } = await open('my TV', 'a.txt');
    await applyFix(document, (await untilDiagnostics(document, 1))[0], /^Stop checking plaintext/);
    await untilDiagnostics(document, 0);
    assert.deepEqual(vscode.workspace.getConfiguration('mece', null).languages, ['mece']);
    await (
      await notification(/^Removed "plaintext" from mece\.languages in the user settings\.$/)
    ).press('Undo');
    await untilDiagnostics(document, 1);
  });

  it('is for one problem only in an ordinary document', async () => {
    const { document } = await open('a = "fkSYjP-TWfkSY"\nb = "fkSYjPTWfk-SY"', 'a.py');
    const fixes = await fixesFor(document, (await untilDiagnostics(document, 2))[0]);
    assert.deepEqual(
      fixes.map(({ title }) => title),
      [
        'Keep the text by escaping it',
        'Remove the sequence',
        'Not MECE',
        'Stop checking python files',
      ],
    );
  });

  it("stops checking a signed file's language, and no other", async () => {
    await configure('mece.diagnostics.enabled', undefined, { languageId: 'python' });
    const { document } = await open('QQQVmy TV', 'a.py');
    await applyFix(document, (await untilDiagnostics(document, 1))[0], /^Stop checking python/);
    await notification(/^Turned off mece\.diagnostics\.enabled in the user settings for python\.$/);
    await assertNoDiagnostics(document);
    await run('workbench.action.previousEditor');
    await run('mece.checkDocument');
    await notification(/1 problem\. Turn diagnostics on/);
  });
});

describe('damaged and joined text', () => {
  it('reports a displaced soft break, and repairs one or all of them', async () => {
    const { document } = await open('ab= \nUYc=\n> UYd=  \n  UYe my TV', 'a.mece');
    const [first] = await untilDiagnostics(document, 4);
    assert.equal(first.code, 'invalid-sequence');
    assert.match(first.message, /soft break.*trailing spaces, an indent or a quote/);
    await applyFix(document, first, /Repair the soft break/);
    assert.equal(document.lineAt(0).text, 'ab=');
    await applyFix(document, (await untilDiagnostics(document, 3))[0], /Repair all/);
    assert.equal(document.getText(), 'ab=\nUYc=\nUYd=\nUYe my TV');
  });

  it('is noticed in a quoted mail, but not in code that looks a little like one', async () => {
    await untilDiagnostics((await open('> a long li=\n> UYne of text', 'a.txt')).document, 1);
    await assertNoDiagnostics((await open('country =\n    UY;', 'a.c')).document);
  });

  it('has the signature of a joined file reported, with its fixes', async () => {
    const { document } = await open(`QQQX${'a'.repeat(300)}QQQXbQQQVc`, 'a.mece');
    const [{ code, severity }] = await untilDiagnostics(document, 1);
    assert.deepEqual([code, severity], ['misplaced-signature', Warning]);
    await applyFix(document, (await untilDiagnostics(document, 1))[0], /Remove/);
    assert.match(document.getText(), /aQQQXbc$/);
  });

  it('is not a list of strings that each have a signature', async () => {
    await assertNoDiagnostics((await open('a = ["QQQXPZ0Z", "QQQWcafLX"]', 'a.py')).document);
    await untilDiagnostics((await open('a = "QQQVaQQQXPZ"', 'a.py')).document, 1);
  });
});

describe('a merge conflict', () => {
  it('is reported instead of the soft breaks that it damaged', async () => {
    const text = 'QQQVa2Z=\n<<<<<<< HEAD\nUYb2Z=\n=======\nUYc2Z=\n>>>>>>> other\nUY';
    const { document } = await open(text, 'a.mece');
    const [{ code, message, range }] = await untilDiagnostics(document, 1);
    assert.deepEqual([code, tupleOf(range)], ['merge-conflict', [1, 0, 1, 7]]);
    assert.match(message, /^Merge conflict/);
    await run('mece.openDecoded');
    await notification(/has a merge conflict/);
  });
});
