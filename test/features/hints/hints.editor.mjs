import { assert } from 'chai';
import * as vscode from 'vscode';
import { hintsIn } from '../../support/features.mjs';
import { until } from '../../support/until.mjs';
import { configure, open } from '../../support/workbench.mjs';

describe('inlay hints', () => {
  it('follow each run of escapes in .mece and signed documents @host', async () => {
    const hints = async (text, name) => hintsIn((await open(text, name)).document);
    assert.deepEqual(await hints('cafLXdX a\r\nfkSY', 'a.mece'), [
      [0, 7, 'é?'],
      [1, 4, '中'],
    ]);
    assert.deepEqual(await hints('00z0abx5', 'a.py'), [[0, 8, 'é']]);
  });

  it('follow each sure string of an ordinary file, and nothing else @host', async () => {
    const code =
      'draw(maxWidth, "crLWme brPVlLXe", posX)\nk = "g9afabx5" # my TV\nbad = "fkSYjP-TWfkSY"';
    const { document } = await open(code, 'a.py');
    assert.deepEqual(await hintsIn(document), [
      [0, 31, 'crème brûlée'],
      [1, 13, 'Café'],
    ]);
    await configure('mece.inlayHints.enabled', false);
    assert.isEmpty(await hintsIn(document));
  });

  it('show a string as its syntax reads it, and not the escape before it', async () => {
    const { document } = await open(String.raw`["a\nfkSYjPTW", "un \"thLX\""]`, 'a.json');
    assert.deepEqual(
      (await hintsIn(document)).map(([, , label]) => label),
      ['中文', 'un "thé"'],
    );
  });

  it('are made for the range asked, or what is on screen of a large one', async () => {
    const editor = await open(`${'.'.repeat(70)}LX\n`.repeat(5000), 'a.mece');
    assert.deepEqual(await hintsIn(editor.document, 4000, 4001), [[4000, 72, 'é']]);

    editor.revealRange(new vscode.Range(3000, 0, 3000, 0));
    await until(() => assert.closeTo(editor.visibleRanges[0].start.line, 3000, 100));
    const lines = (await hintsIn(editor.document)).map(([line]) => line);
    assert.include(lines, 3000);
    assert.isBelow(lines.length, 100);
  });

  it('can be turned off for one language', async () => {
    await configure('mece.inlayHints.enabled', false, { languageId: 'mece' });
    assert.isEmpty(await hintsIn((await open('QQQVLX', 'a.mece')).document));
    assert.isNotEmpty(await hintsIn((await open('QQQVLX', 'a.txt')).document));
  });
});
