// Decoded diffs and previews in the installed package, with word wrap and sticky scroll on.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commitAll } from '../../scripts/host/git.mjs';
import { encodeFile } from '../../src/codec/index.ts';
import { until } from '../support/until.mjs';
import { openWindow } from './window.mjs';

const KEY = 'crLWme7WbrPVlLXeaVjpg';
const LOWER = 'crabx4med4brabz3labx5ee8jpg';
const toFile = (text) => encodeFile(Buffer.from(text));

/** Each file as it is committed, and as it is in the working tree. */
const CHANGES = {
  'prices.csv': [`3,102,${KEY}\n`, `3,999,${LOWER}\n`],
  'live.csv': [`3,102,${KEY}\n`, `3,999,${KEY}\n`],
  'keys.mece': [KEY, 'crLWme7WbrPVlLXe.jpg'],
  'ends.txt.mece': [toFile('thé\nvert\n'), toFile('thé\r\nvert\r\n')],
  'sides.txt': ['"crLWme7WbrPVlLXe"', 'new'],
};
const FILES = {
  ...Object.fromEntries(Object.entries(CHANGES).map(([name, [old]]) => [name, old])),
  'access.log': `GET /${KEY} 200\n`,
  'price.txt.mece': 'QQQVmenu2Z=\nUYprice 7 6m-SZ each',
  'twice.txt': `a "${KEY}"`,
};

function prepare(folder) {
  mkdirSync(join(folder, 'sub'));
  writeFileSync(join(folder, 'sub/access.log'), 'GET /thLX7Wvert 200\n');
  writeFileSync(join(folder, 'sub/data.json'), `{"name": "${KEY}"}`);
  // The rows of Source Control must not move under the mouse when a test saves one of these.
  writeFileSync(join(folder, '.gitignore'), 'sub\ntwice.txt\n');
  commitAll(folder);
  for (const [name, [, now]] of Object.entries(CHANGES)) writeFileSync(join(folder, name), now);
}

describe('in the installed package, with word wrap and sticky scroll on, @host', () => {
  let window, page;
  const line = (hasText) => page.locator('.view-line', { hasText }).first();

  before(async () => {
    const settings = {
      'editor.wordWrap': 'on',
      'editor.stickyScroll.enabled': true,
      'diffEditor.useInlineViewWhenSpaceIsLimited': false,
    };
    window = await openWindow(FILES, { prepare, settings });
    ({ page } = window);
    await window.closeSecondarySideBar();
  });
  afterEach(async function () {
    await window.photographFailure(this.currentTest);
    await window.reset();
  });
  after(() => window?.close());

  describe('a diff from Source Control', () => {
    const change = (hasText) => page.locator('.scm-view .monaco-list-row', { hasText }).first();
    const marks = (side) => page.locator(`.editor.${side} [class*="TextEditorDecorationType"]`);
    const notice = () => page.locator('.statusbar').getByText('Hidden changes');
    async function openDecoded(name) {
      await change(name).click({ button: 'right' });
      await window.chooseFromMenu('MECE: Open Decoded');
      await page.locator('.tab.active', { hasText: `${name} (Working Tree) (decoded)` }).waitFor();
    }
    async function assertHoverShowsBothForms() {
      await marks('modified').first().waitFor();
      const { x, y } = await marks('modified').first().boundingBox();
      await page.mouse.move(x + 10, y + 8, { steps: 3 });
      await window.hover.getByText(`Old: ${KEY}`).waitFor();
      await window.hover.getByText(`New: ${LOWER}`).waitFor();
    }
    before(() => page.keyboard.press('Control+Shift+G'));

    it('marks a key that is stored differently, with both forms in a hover', async () => {
      await openDecoded('prices.csv');
      await marks('original').first().waitFor();
      await assertHoverShowsBothForms();
      await window.photograph('hidden change');
    });

    it('has its marks again after a reload @slow', async () => {
      await openDecoded('prices.csv');
      await Promise.all([page.waitForEvent('load'), window.palette('Developer: Reload Window')]);
      await assertHoverShowsBothForms();
    });

    it('keeps the marks up to date while the file changes on disk', async () => {
      await openDecoded('live.csv');
      await line('999,crème').waitFor();
      writeFileSync(join(window.folder, 'live.csv'), `3,999,${LOWER}\n`);
      await assertHoverShowsBothForms();
      await notice().waitFor();
      writeFileSync(join(window.folder, 'live.csv'), `3,999,${KEY}\n`);
      await notice().waitFor({ state: 'hidden' });
      await marks('modified').first().waitFor({ state: 'detached' });
    });

    for (const [name, reason] of [
      ['keys.mece', 'stored differently on 1 line'],
      ['ends.txt.mece', 'line ends'],
    ]) {
      it(`of ${name} has a lasting notice that leads to the raw diff`, async () => {
        await openDecoded(name);
        await window.toast(reason).getByRole('button', { name: 'Open Raw Diff' }).waitFor();
        await window.photograph(`hidden change in ${name}`);
        await window.palette('Notifications: Clear All Notifications');
        await notice().click();
        await until(async () => assert.match(await window.diffSide('original'), /LX/));
        await notice().waitFor({ state: 'hidden' });
      });
    }

    it('is opened by typing the title in the palette, even after the preview was used', async () => {
      await change('prices.csv').click();
      await line('999').waitFor();
      await window.palette('MECE: Preview Decoded Text');
      await page.getByRole('tab', { name: /^Decoded prices/ }).waitFor();
      await window.searchPalette('MECE: Open Decoded');
      await page.keyboard.press('Enter');
      await page.locator('.tab.active', { hasText: '(decoded)' }).waitFor();
    });

    it('leaves the focus on its left side after a hover link there', async () => {
      await change('sides.txt').click();
      const left = page.locator('.editor.original');
      await left.locator('.view-line', { hasText: 'crème' }).waitFor();
      await window.hoverOver('LWme', left);
      await window.hover.getByText('Copy', { exact: true }).click();
      await page.locator('.statusbar').getByText('Copied the decoded string').waitFor();
      await page.locator('.editor.original .monaco-editor.focused').waitFor({ timeout: 5000 });
    });
  });

  async function openPreview(path) {
    const [name, folder] = path.split('/').reverse();
    await window.palette('File: Focus on Files Explorer');
    const closed = window.inExplorer('sub').and(page.locator('[aria-expanded="false"]'));
    if (folder && (await closed.count()) > 0) await closed.click();
    await window
      .inExplorer(name)
      .and(page.locator(`[aria-level="${folder ? 2 : 1}"]`))
      .dblclick();
    await page.locator(`.monaco-editor.focused[data-uri$="/${path}"]`).waitFor();
    await window.palette('MECE: Preview Decoded Text');
  }

  for (const name of ['Decoded data.json', 'copy.json']) {
    it(`Save As writes a preview beside its source as ${name}, and opens an ordinary tab`, async () => {
      await openPreview('sub/data.json');
      await page.locator('[data-uri^="mece-preview:"] .view-line', { hasText: 'crème' }).click();
      await window.palette('File: Save As...');
      const input = window.picker.locator('input').first();
      await until(async () => assert.match(await input.inputValue(), /sub.Decoded data\.json$/));
      await window.picker.getByText('access.log').waitFor();
      if (name === 'copy.json')
        await input.fill((await input.inputValue()).replace(/Decoded.*$/, name));
      await page.keyboard.press('Enter');

      const read = () => readFileSync(join(window.folder, 'sub', name), 'utf8');
      await until(() => assert.equal(read(), '{"name": "crème brûlée.jpg"}'));
      await page
        .locator(
          `.monaco-editor.focused[data-uri^="vscode-remote:"][data-uri$="/${encodeURI(name)}"]`,
        )
        .waitFor();
      await until(async () => assert.equal(await page.getByRole('tab', { name }).count(), 1));
      await page.keyboard.type(' ');
      await page.keyboard.press('ControlOrMeta+S');
      await until(() => assert.equal(read(), ' {"name": "crème brûlée.jpg"}'));
    });
  }

  it('previews of two files of one name have tabs that tell them apart', async () => {
    await openPreview('sub/access.log');
    await openPreview('access.log');
    const tabs = page.locator('.tab', { hasText: 'Decoded access.log' });
    await until(async () => {
      const titles = await tabs.allInnerTexts();
      assert.deepEqual(
        titles.map((title) => title.includes('sub')),
        [true, false],
      );
    });
    await window.photograph('two previews');
  });

  it('a preview says where its source is damaged, and its button goes there', async () => {
    await openPreview('price.txt.mece');
    const toast = window.toast(/price\.txt\.mece is incomplete.*"m-SZ" on line 2/);
    await toast.getByRole('button', { name: 'Go to Line 2' }).click();
    await page.locator('.statusbar').getByText('Ln 2, Col 16 (4 selected)').waitFor();
  });

  it('a double click on Decode in a hover decodes once, with no message', async () => {
    await window.palette('File: Focus on Files Explorer');
    await window.open('twice.txt');
    await line('brûlée').waitFor();
    await window.hoverOver(KEY);
    await window.hover.getByText('Decode', { exact: true }).dblclick();
    await until(async () => assert.equal(await window.text(), 'a "crème brûlée.jpg"'));
    await page.keyboard.press('ControlOrMeta+S');
    await page.locator('.tab.dirty').waitFor({ state: 'detached' });
    assert.equal(await window.toast('changed').count(), 0);
  });
});
