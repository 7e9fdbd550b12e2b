// Strings among other text, file names and diffs, in the installed package.
import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll } from '../../scripts/host/git.mjs';
import { until } from '../support/until.mjs';
import { openWindow } from './window.mjs';

const STRINGS = {
  reportaVpdf: 'report.pdf',
  g9afabx5: 'Café',
  janee8doe: 'jane.doe',
  'crLWme brPVlLXe9Y 2 parts': 'crème brûlée, 2 parts',
};

const FILES = {
  'keys.go': Object.keys(STRINGS)
    .map((string) => `key := "${string}"\n`)
    .join(''),
  'map.py': 'm["F7Z"], m["ACaWDC"], m["20269Z129Z21"], dataView',
  'access.log': ['cafLX', 'LXtLX', 'fkSYjPTW', 'thLX.txt']
    .map((path) => `GET /files/${path} 200 Smart-TV\n`)
    .join(''),
  'hPUVixRVjmQYgvQY.pdf': '',
  'changed.md.mece': 'QQQVthLX',
  'deleted.md.mece': 'QQQVadiNXs',
  'table.csv': 'NV,crLWme',
  'row.py': Array.from({ length: 12 }, (_, index) => `"fPWr7W${index}"`).join(
    `,${' '.repeat(120)}`,
  ),
  'review.csv': 'a,b\n1,crLWme9Y7Wbr\n2,dVSUM8ZA19V7WZPWrich\n3,fkSYjP-TWfkSY\n',
};

function changeRepository(folder) {
  commitAll(folder);
  writeFileSync(join(folder, 'changed.md.mece'), 'QQQVthLX vert');
  writeFileSync(join(folder, 'added.md.mece'), 'QQQVnaMYve');
  writeFileSync(join(folder, 'table.csv'), 'NV,brPVlLXe');
  writeFileSync(join(folder, 'new.py'), 'maxWidth = "naMYve"  # my TV');
  rmSync(join(folder, 'deleted.md.mece'));
  execSync('git add added.md.mece', { cwd: folder });
}

describe('encoded strings, in the installed package', () => {
  let window, page;
  const shows = (text) => until(async () => assert.equal(await window.text(), text));

  before(async () => {
    const settings = { 'diffEditor.useInlineViewWhenSpaceIsLimited': false };
    window = await openWindow(FILES, { prepare: changeRepository, settings });
    ({ page } = window);
  });
  afterEach(function () {
    return window.photographFailure(this.currentTest);
  });
  after(() => window?.close());

  it('an encoded file name is decoded in its tooltip, before any editor has opened @host', async () => {
    await until(async () => {
      await page.mouse.move(0, 0);
      await page.getByText('hPUVixRVjmQYgvQY.pdf').hover();
      await page.getByText(/季度报告\.pdf/).waitFor({ timeout: 4000 });
    });
    await page.mouse.move(0, 0);
  });

  it('each has a hover that shows all of it', async () => {
    await window.open('keys.go');
    for (const [string, decoded] of Object.entries(STRINGS)) {
      await page.mouse.move(0, 0);
      await window.hover.waitFor({ state: 'hidden' });
      await window.hoverOver(string.slice(0, 5));
      assert.equal(await window.hover.locator('code').first().innerText(), decoded);
    }
  });

  it('a log has a hint on each path, and no warning', async () => {
    await window.open('access.log');
    await until(async () =>
      assert.match(await window.text(), /cafLX\s?café 200[^]*thLX\.txt\s?thé\.txt 200/),
    );
    // A count of none would also pass before the first check, so one problem is added.
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.insertText('GET /files/fkSYjP-TWfkSY');
    await window.showsWarnings(1);
    await window.palette('File: Revert File');
    await window.showsWarnings(0);
  });

  it('Find takes the query as evidence, and finds a file by its name', async () => {
    await window.palette('MECE: Find in Encoded Text…');
    await window.picker.getByPlaceholder('Plain text to find inside MECE').waitFor();
    const search = (query) => window.picker.locator('input').first().fill(query);
    for (const [query, place] of [
      ['F#', 'map.py:1'],
      ['report.pdf', 'keys.go:1'],
      ['AC/DC', 'map.py:1'],
      ['季度', 'hPUVixRVjmQYgvQY.pdf'],
      ['2026-12-21', 'map.py:1'],
    ]) {
      await search(query);
      await window.picker.getByText(place, { exact: true }).waitFor();
    }
    await search('t.i');
    await window.picker.getByText(/: 0 results/).waitFor();
    await page.keyboard.press('Escape');
  });

  it("Find ends in a row that hands the query to VS Code's Search", async () => {
    await window.palette('MECE: Find in Encoded Text…');
    await window.picker.getByPlaceholder('Plain text to find inside MECE').waitFor();
    await window.picker.locator('input').first().fill('Smart-TV');
    await window.picker.getByText(/VS Code's Search/).waitFor();
    await window.photograph('find search row');
    await page.keyboard.press('Enter');
    await until(async () =>
      assert.equal(await page.locator('.search-view textarea').first().inputValue(), 'Smart-TV'),
    );
    await page.keyboard.press('ControlOrMeta+Shift+E');
  });

  it('Find lists the matches of one line in their order @host', async () => {
    await window.palette('MECE: Find in Encoded Text…');
    await window.picker.getByPlaceholder('Plain text to find inside MECE').waitFor();
    await window.picker.locator('input').first().fill('für ');
    await window.picker.getByText(/: 12 results/).waitFor();
    const rows = await window.picker
      .locator('.monaco-list-row')
      .evaluateAll((all) =>
        all.map((row) => [row.dataset.index, /für (\d+)/.exec(row.textContent)[1]]),
      );
    assert.ok(rows.length > 5);
    assert.deepEqual(
      rows.filter(([index, number]) => index !== number),
      [],
    );
    await page.keyboard.press('Escape');
  });

  it('Review shows what Decode Strings skipped, unticked and with reasons, and outlasts other edits @host', async () => {
    const panel = page.locator('.bulk-edit-panel');
    const formula = panel.locator('.textedit', { hasText: '=SUM' });
    async function typeAtTop(text) {
      await window.open('review.csv');
      await page.keyboard.press('ControlOrMeta+Home');
      await page.keyboard.insertText(text);
    }
    await window.open('review.csv');
    await window.palette('MECE: Decode Strings');
    await window.toast('Skipped 2 for you to review').waitFor();
    await typeAtTop('x');
    await window
      .toast('Skipped 2 for you to review')
      .getByRole('button', { name: 'Review' })
      .click();
    await formula.getByTitle('A spreadsheet would run').waitFor();
    await panel.getByTitle('Damaged: decoding loses').waitFor();
    assert.equal(await panel.getByRole('checkbox', { checked: true }).count(), 0);
    await window.photograph('review');

    // VS Code discards a preview whose document changes, and then Review is offered again.
    await typeAtTop('y');
    await panel.getByRole('button', { name: 'Discard' }).click();
    await window.toast('changed during the review').getByRole('button', { name: 'Review' }).click();
    await formula.getByRole('checkbox').click();
    await panel.getByRole('button', { name: 'Apply' }).click();
    await window.open('review.csv');
    await until(async () =>
      assert.equal(
        await window.textWithoutHints(),
        'yxa,b\n1,"crème, br"\n2,=SUM(A1) Zürich\n3,fkSYjP-TWfkSY\n',
      ),
    );
    await window.palette('File: Revert File');
  });

  describe('from Source Control @host', () => {
    const button = () => page.getByRole('button', { name: 'MECE: Open Decoded', exact: true });
    async function openChange(name) {
      await window.palette('View: Close All Editors');
      await page.locator('.scm-view .monaco-list-row', { hasText: name }).first().click();
      await page.locator('.tab.active', { hasText: name }).waitFor();
    }
    const showsDiff = (original, modified) =>
      until(async () =>
        assert.deepEqual(
          [await window.diffSide('original'), await window.diffSide('modified')],
          [original, modified],
        ),
      );

    before(() => page.keyboard.press('Control+Shift+G'));

    it('a changed file opens with both sides decoded, and follows the index', async () => {
      await openChange('changed.md.mece');
      await button().click();
      await showsDiff('thé', 'thé vert');
      execSync('git add changed.md.mece', { cwd: window.folder });
      await showsDiff('thé vert', 'thé vert');
    });

    it('an added file and a deleted one open decoded', async () => {
      for (const [name, text] of [
        ['added.md.mece', 'naïve'],
        ['deleted.md.mece', 'adiós'],
      ]) {
        await openChange(name);
        await button().click();
        await shows(text);
      }
    });

    it('a new ordinary file opens as its preview, from a diff of many files too', async () => {
      const showsPreview = async () => {
        await page.getByRole('tab', { name: /^Decoded new\.py/ }).waitFor();
        await page.locator('.view-line', { hasText: /maxWidth.=."naïve"\s+#.my.TV/ }).waitFor();
      };
      await openChange('new.py');
      await window.palette('MECE: Open Decoded');
      await showsPreview();

      await window.palette('View: Close All Editors');
      const group = page.locator('.scm-view .resource-group', { hasText: /^Changes/ });
      await group.hover();
      await group.getByRole('button', { name: /^(Open|View) Changes/ }).click();
      await page.locator('.multiDiffEntry .view-line', { hasText: 'naMYve' }).first().click();
      await window.palette('MECE: Open Decoded');
      await showsPreview();
    });

    it('a changed table opens as its two previews', async () => {
      await openChange('table.csv');
      await window.palette('MECE: Open Decoded');
      await showsDiff('NV,crème', 'NV,brûlée');
    });
  });
});
