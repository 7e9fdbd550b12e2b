import { assert } from 'chai';
import * as vscode from 'vscode';
import { encode } from '../../src/codec/index.ts';
import {
  applyFix,
  assertNoDiagnostics,
  diagnosticsOf,
  hoverAt,
  untilDiagnostics,
} from '../support/features.mjs';
import { untilIdle } from '../support/timers.mjs';
import { until } from '../support/until.mjs';
import { configure, insert, open, run, select, show } from '../support/workbench.mjs';

const { Warning, Hint } = vscode.DiagnosticSeverity;
const openUntitled = async (content) =>
  show(await vscode.workspace.openTextDocument({ language: 'plaintext', content }));

// Extensions cannot read the language status, so the real items are noted as they are made.
let status;
const { createLanguageStatusItem } = vscode.languages;
vscode.languages.createLanguageStatusItem = (...args) => {
  const item = (status = createLanguageStatusItem(...args));
  const { dispose } = item;
  item.dispose = () => (dispose(), (status = undefined));
  return item;
};

describe('with no setting changed', () => {
  it('ordinary plain text has no diagnostic and no hover', async () => {
    const text = 'WITHOUT WARRANTY OF ANY KIND\n1,Austin,TX\nBuy a new TV.\n2026-12-21T10:00:01Z';
    const { document } = await open(text, 'a.txt');
    for (const { index } of text.matchAll(/[V-Z]/g)) {
      const { line, character } = document.positionAt(index);
      assert.isUndefined(await hoverAt(document, line, character));
    }
    await untilIdle();
    assert.isUndefined(status);
    await assertNoDiagnostics(document);
  });

  it('a log with an encoded path and Smart-TV on every line has no diagnostic', async () => {
    const paths = ['cafLX', 'crLWme', 'reportaVpdf', 'fkSYjPTW', 'LXtLX', '0HRZ0HRV0HSY'];
    const { document } = await open(
      paths
        .map((path) => `GET /files/${path} 200 Smart-TV\n`)
        .join('')
        .repeat(20),
      'a.log',
    );
    assert.include((await hoverAt(document, 0, 14)).text, '`café`');
    await assertNoDiagnostics(document);
  });

  it('an unsigned text that an encoder wrote is checked, and hovered throughout', async () => {
    const text = 'Très bien, à demain. Où est le café? Il est fermé, hélas. Déjà! Oui, dès midi.';
    const editor = await open(encode(text), 'a.txt');
    await until(() => assert.equal(status?.detail, 'The whole document looks encoded'));
    await insert(editor, 0, 20, 'a-TZ');
    const [diagnostic] = await untilDiagnostics(editor.document, 1);
    assert.equal(diagnostic.severity, Warning);
    await applyFix(editor.document, diagnostic, /^Remove the/);
    assert.equal(editor.document.getText(), encode(text));
  });

  it('a damaged string is reported and fixed, and the text around it is left alone', async () => {
    const line = (string) => `# my TV shows "${string}" in the CSV\n`;
    const { document } = await open(line('fkSYjP-TWfkSY').repeat(2), 'a.py');
    const [diagnostic] = await untilDiagnostics(document, 2);
    assert.deepEqual([document.getText(diagnostic.range), diagnostic.severity], ['P-TW', Warning]);
    await until(() => assert.equal(status?.detail, 'Part of the document looks encoded'));
    await applyFix(document, diagnostic, /^Keep the text/);
    assert.equal(document.getText(), line('fkSYjP-TiWfkSY') + line('fkSYjP-TWfkSY'));
  });

  it('an untitled buffer gets a hint, and a warning once there is evidence @host', async () => {
    const editor = await openUntitled('my TV');
    const { document } = editor;
    assert.equal((await untilDiagnostics(document, 1))[0].severity, Hint);
    await insert(editor, 0, 5, '\ncafLXdX fkSYjPTW');
    await until(() => assert.equal(diagnosticsOf(document)[0].severity, Warning));

    const other = (await openUntitled('my TV')).document;
    await applyFix(other, (await untilDiagnostics(other, 1))[0], /^Keep the text/);
    assert.equal(other.getText(), 'my TiV');
  });

  it('minified code is checked as it is edited @slow', async () => {
    const editor = await open('f(maxWidth,"TV");'.repeat(100_000), 'a.min.c');
    await hoverAt(editor.document, 0, 0);
    await insert(editor, 0, 17 * 50_000, 'g("fkSYjPTWfkSY");');
    await insert(editor, 0, 17 * 50_000 + 9, '-');
    await editor.edit((builder) => builder.replace(new vscode.Range(0, 17, 0, 170_000), '\n'));
    const marked = () =>
      diagnosticsOf(editor.document).map(({ range }) => editor.document.getText(range));
    await until(() => assert.deepEqual(marked(), ['P-TW']));
  });
});

describe('text that was just encoded', () => {
  const hover = async (document, at) => (await hoverAt(document, 0, at))?.text ?? '';

  it('needs no evidence, follows edits, and is forgotten on Undo', async () => {
    const editor = await open('maxWidth a.b', 'a.py');
    const { document } = editor;
    await select(editor, [0, 9, 0, 12]);
    await run('mece.encode');
    assert.include(await hover(document, 10), 'U+002E');
    await insert(editor, 0, 0, '# ');
    assert.include(await hover(document, 12), 'U+002E');
    assert.isEmpty(await hover(document, 5));

    await insert(editor, 0, 12, ' TV');
    await untilDiagnostics(document, 1);
    for (let step = 0; step < 3; step++) await run('undo');
    await insert(editor, 0, 9, 'dataView');
    assert.isEmpty(await hover(document, 12));
  });

  it('is read in the scheme that it was pasted in', async () => {
    await vscode.env.clipboard.writeText('a.b');
    const { document } = await open('x', 'a.py');
    await run('mece.pasteEncoded', { profile: 'lowercase' });
    assert.equal(document.getText(), 'ae8b');
    assert.include(await hover(document, 1), 'U+002E');
  });
});

describe('the language status', () => {
  it('gives the scheme, the profile and the reason, and leads to Select Profile @host', async () => {
    await open('00z0abx5', 'a.py');
    await until(() => assert.equal(status?.detail, 'The document starts with a signature'));
    assert.equal(status.text, 'MECE: case-insensitive, profile "default"');
    assert.equal(status.command.command, 'mece.selectProfile');
    await open('a', 'a.mece');
    await until(() => assert.equal(status?.detail, '"mece" is listed in mece.languages'));
    await open('a', 'a.py');
    await until(() => assert.isUndefined(status));
    await run('mece.checkDocument');
    await until(() => assert.equal(status?.detail, 'You ran Read Document as MECE'));
  });
});

describe('Stop checking', () => {
  const CASES = {
    'a string in code': () => open('"fkSYjP-TWfkSY"', 'a.txt'),
    'an untitled buffer': () => openUntitled('my TV'),
    'a listed language with evidence': async () => {
      await configure('mece.languages', ['mece', 'plaintext']);
      return open('"fkSYjP-TWfkSY"', 'a.txt');
    },
  };
  for (const [name, openCase] of Object.entries(CASES)) {
    it(`silences ${name}`, async () => {
      await configure('mece.diagnostics.enabled', undefined, { languageId: 'plaintext' });
      const { document } = await openCase();
      await applyFix(document, (await untilDiagnostics(document, 1))[0], /^Stop checking/);
      await assertNoDiagnostics(document);
    });
  }
});
