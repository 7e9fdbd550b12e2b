import { assert } from 'chai';
import * as vscode from 'vscode';
import { assertNoDiagnostics } from '../../support/features.mjs';
import { notification } from '../../support/notifications.mjs';
import { until } from '../../support/until.mjs';
import {
  configure,
  createFile,
  disposeAfterTest,
  insert,
  open,
  run,
  select,
  show,
  watchProgress,
} from '../../support/workbench.mjs';
import { beside, renameInEditor, write } from '../../support/disk.mjs';

const topOf = ({ visibleRanges }) => visibleRanges[0].start.line;
const middleOf = ({ visibleRanges: [{ start, end }] }) => (start.line + end.line) / 2;
const scroll = (editor, line) =>
  editor.revealRange(new vscode.Range(line, 0, line, 0), vscode.TextEditorRevealType.AtTop);
const focus = ({ document, viewColumn }) => vscode.window.showTextDocument(document, viewColumn);
const showsEnd = ({ visibleRanges, document }) =>
  visibleRanges.at(-1).end.line >= document.lineCount - 2;
const pause = (ms) => new Promise((resume) => setTimeout(resume, ms));

/** Adds a line to a log, with no pause in which a debouncer would run, until the test ends. */
function keepGrowing(document) {
  let isGrowing = true;
  disposeAfterTest({ dispose: () => (isGrowing = false) });
  void (async () => {
    for (let count = 0; isGrowing; count++) {
      const edit = new vscode.WorkspaceEdit();
      edit.insert(
        document.uri,
        document.lineAt(document.lineCount - 1).range.end,
        `${count} cafLX\n`,
      );
      await vscode.workspace.applyEdit(edit);
      await pause(50);
    }
  })();
}

async function openPreview(...args) {
  await run('mece.openPreview', ...args);
  return findPreview();
}

function findPreview() {
  return until(() => {
    const { visibleTextEditors } = vscode.window;
    const preview = visibleTextEditors.find(
      ({ document }) => document.uri.scheme === 'mece-preview',
    );
    assert.ok(preview);
    return preview;
  });
}

describe('the preview', () => {
  it('opens beside the source, and follows edits and settings @host', async () => {
    const source = await open('cafLX abx5', 'a #1%3F&.json.mece');
    const { document, viewColumn } = await openPreview();
    assert.deepEqual([document.getText(), document.languageId], ['café abx5', 'json']);
    assert.equal(viewColumn, source.viewColumn + 1);
    assert.equal(vscode.window.activeTextEditor, source);

    await insert(source, 0, 5, 'dX');
    await until(() => assert.equal(document.getText(), 'café? abx5'));
    await configure('mece.profile', 'lowercase');
    await until(() => assert.equal(document.getText(), 'cafLXdX é'));
  });

  it('of a log decodes only its strings', async () => {
    const line = (path) => `2026-12-21T09:30:15Z maxWidth=3 GET /files/${path} Smart-TV\n`;
    await open(['cafLX', 'g9afabx5'].map(line).join(''), 'a.log');
    assert.equal((await openPreview()).document.getText(), ['café', 'Café'].map(line).join(''));
  });

  it('is what Open Decoded shows of an ordinary file', async () => {
    await open('maxWidth = "cafLX"  # my TV', 'a.py');
    await run('mece.openDecoded');
    const { document, viewColumn } = await findPreview();
    assert.deepEqual([viewColumn, document.getText()], [2, 'maxWidth = "café"  # my TV']);
  });

  for (const [name, row, rowsPerLine] of [
    ['a.log', 'GET /cafLX2ZthLX\n', 1],
    ['a.mece', 'LX=\nUYLX2Z=\nUY', 2],
  ]) {
    it(`of ${name} opens at the source's line, and the two scroll together @host`, async () => {
      await configure('editor.stickyScroll.enabled', true);
      const source = await open(row.repeat(500), name);
      await select(source, [200 * rowsPerLine, 0]);
      scroll(source, 200 * rowsPerLine);
      await until(() => assert.isAbove(topOf(source), 100));
      const preview = await openPreview();
      const assertNear = (line) => {
        assert.closeTo(topOf(preview), line, 10);
        assert.closeTo(middleOf(preview), middleOf(source) / rowsPerLine, 1.5);
      };
      await until(() => assertNear(200));
      assert.equal(preview.selection.active.line, 200);
      scroll(source, 400 * rowsPerLine);
      await until(() => assertNear(400));
      scroll(await focus(preview), 100);
      await until(() => assertNear(100));
    });
  }

  it('follows a log that never stops growing, and leaves the reader in place @host', async () => {
    const source = await open('GET /files/cafLX\n'.repeat(500), 'a.log');
    keepGrowing(source.document);
    const preview = await openPreview();
    const untilGrown = async () => {
      const { lineCount } = source.document;
      await until(() => assert.isAbove(preview.document.lineCount, lineCount + 5));
    };
    await untilGrown();
    assert.match(preview.document.lineAt(501).text, /^1 café$/);
    scroll(await focus(preview), 300);
    await until(() => assert.closeTo(topOf(source), 300, 10));
    await untilGrown();
    for (const editor of [preview, source]) assert.closeTo(topOf(editor), 300, 10);
  });

  it('that is not active moves nothing, and stays where it was put while its log grows', async () => {
    const source = await open('GET /files/cafLX\n'.repeat(500), 'a.log');
    await select(source, [0, 0]);
    const preview = await openPreview();
    keepGrowing(source.document);
    scroll(preview, 300);
    const { lineCount } = source.document;
    await until(() => assert.isAbove(preview.document.lineCount, lineCount + 15));
    assert.deepEqual([topOf(source), topOf(preview)], [0, 300]);
  });

  it('that shows the end of a log keeps showing it', async () => {
    const source = await open('GET /files/cafLX\n'.repeat(500), 'a.log');
    await select(source, [0, 0]);
    const preview = await openPreview();
    scroll(preview, 495);
    await until(() => assert.isTrue(showsEnd(preview)));
    const edit = new vscode.WorkspaceEdit();
    edit.insert(source.document.uri, new vscode.Position(500, 0), 'GET /thLX\n'.repeat(80));
    await vscode.workspace.applyEdit(edit);
    await until(() => assert.isTrue(preview.document.lineCount === 581 && showsEnd(preview)));
  });

  it('goes to its source again once it has the lines that were pasted there', async () => {
    const source = await open('GET /files/cafLX\n'.repeat(500), 'a.log');
    await select(source, [0, 0]);
    const preview = await openPreview();
    await insert(source, 500, 0, 'GET /thLX\n'.repeat(80));
    scroll(source, 550);
    await until(() => assert.closeTo(topOf(preview), 550, 1));
  });

  it('is UTF-8 and text, whatever the settings and its first characters', async () => {
    await configure('files.encoding', 'windows1252');
    const { document } = await openPreview(await createFile('a.txt.mece', 'QQQV0ZfkSY'));
    await show(document);
    assert.equal(document.getText(), '⟨U+0000⟩中');
  });

  it('scrolls with only the pane of a split source that it was opened from', async () => {
    const first = await open('GET /files/cafLX\n'.repeat(500), 'a.log');
    const second = await vscode.window.showTextDocument(first.document, vscode.ViewColumn.Two);
    scroll(first, 400);
    scroll(second, 100);
    await until(() => assert.closeTo(topOf(second), 100, 10));
    const preview = await openPreview();
    await until(() => assert.closeTo(topOf(preview), 100, 10));
    scroll(await focus(preview), 200);
    await until(() => assert.closeTo(topOf(second), 200, 10));
    assert.closeTo(topOf(first), 400, 10);
  });

  it('of a long log shows its progress, and opens nothing if that is cancelled @slow', async () => {
    const uri = await createFile('a.log', '09:30:17Z GET /files/cafLX maxWidth\n'.repeat(400_000));
    const cancel = watchProgress();
    const command = run('mece.openPreview', uri);
    await cancel();
    await command;
    assert.isEmpty(vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs));
  });

  it('reports damage that appears in its source', async () => {
    const source = await open('6mSZ each', 'a.mece');
    await openPreview();
    await insert(source, 0, 2, '-');
    await notification(/preview of a\.mece is incomplete.*1 invalid sequence.*"m-SZ" on line 1/);
  });

  it('is read-only, and is not itself read as MECE', async () => {
    const { document } = await openPreview(await createFile('a.txt.mece', 'my TiV LX'));
    await show(document);
    await run('mece.encode');
    await notification(/read-only/);
    assert.equal(document.getText(), 'my TV é');
    await assertNoDiagnostics(document);
  });

  it('follows its source to a new name, and says when it is deleted @host', async () => {
    const previews = () =>
      vscode.window.visibleTextEditors
        .filter(({ document }) => document.uri.scheme === 'mece-preview')
        .map(({ document }) => `${document.uri.path.split('/').at(-2)}: ${document.getText()}`)
        .join();
    const { document } = await open('LX', 'a.mece');
    await openPreview();
    const renamed = beside(document.uri, 'b.mece');
    await renameInEditor(document.uri, renamed);
    await until(() => assert.equal(previews(), 'Decoded b: é'));
    await write(renamed, 'cafLX');
    await until(() => assert.equal(previews(), 'Decoded b: café'));
    await vscode.workspace.fs.delete(renamed);
    await until(() => assert.match(previews(), /b\.mece was deleted/));
  });

  it('ends on the latest of edits that overtake its work @slow', async () => {
    const source = await open(`${'LX'.repeat(38)}\n`.repeat(40_000), 'a.mece');
    const opening = openPreview();
    for (const letter of 'abc') await insert(source, 0, 0, letter);
    const { document } = await opening;
    await until(() => assert.match(document.lineAt(0).text, /^cbaé{38}$/));
  });

  it('is up to date when it is opened again', async () => {
    const source = await open('LX', 'a.mece');
    await openPreview();
    await run('workbench.action.closeEditorsInOtherGroups');
    await insert(source, 0, 0, 'PW');
    const { document } = await openPreview();
    await until(() => assert.equal(document.getText(), 'üé'));
  });
});
