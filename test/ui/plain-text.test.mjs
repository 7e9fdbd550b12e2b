// No test saves a file that another test reads, so they can run in any order.
import assert from 'node:assert/strict';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode } from '../../src/codec/index.ts';
import { until } from '../support/until.mjs';
import { openWindow } from './window.mjs';

describe('working in plain text, in the installed package', () => {
  let window, page;
  const read = (name) => readFileSync(join(window.folder, name), 'utf8');
  const shows = (text) => until(async () => assert.equal(await window.textWithoutHints(), text));

  before(async () => {
    window = await openWindow({
      'a.md.mece': 'QQQVcafLX',
      'b.md.mece': 'QQQVcafLX',
      'link.txt': 'caf%C3%A9',
      'lower.mece': encode('Zürich', 'lowercase'),
      'city.txt.mece': 'QQQVzPWrich',
      'c.md.mece': 'QQQV![](dot.svg)',
      'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="37" height="37"/>',
      'old.txt.mece': 'QQQVold',
      'older.txt.mece': 'QQQVolder',
      'd.txt.mece': 'QQQVthLX',
      'd.txt': 'another file',
      'f.txt.mece': 'QQQVcrLWme',
      'code.py': 'k = "cafLX7WcrLWme"',
    });
    ({ page } = window);
  });
  afterEach(async function () {
    await window.photographFailure(this.currentTest);
    await window.reset();
  });
  after(() => window?.close());

  it('edits a word from its hover, with the result live beneath @host', async () => {
    await window.open('code.py');
    await window.hoverOver('LX');
    await window.hover.getByText('Edit', { exact: true }).click();
    await window.picker.getByText('cafLX7WcrLWme').waitFor();
    await page.keyboard.type('thé vert');
    await window.picker.getByText('thLX7Wvert').waitFor();
    await page.keyboard.press('Enter');
    await shows('k = "thLX7Wvert"');
    assert.equal(await window.hover.count(), 0);
    // The cursor is placed a moment after the edit.
    await page.locator('.statusbar').getByText('Ln 1, Col 16').waitFor();
    await page.keyboard.type('s');
    await shows('k = "thLX7Wverts"');

    await window.hoverOver('LX');
    await window.hover.getByText('Copy', { exact: true }).click();
    await window.hover.waitFor({ state: 'hidden' });
    await page.locator('.monaco-editor.focused').waitFor();
    await page.keyboard.press('Backspace');
    await shows('k = "thLX7Wvert"');
  });

  it('finds plain text as it is typed, by case if asked', async () => {
    await window.palette('MECE: Find in Encoded Text…');
    await window.picker.getByPlaceholder('Plain text to find inside MECE').waitFor();
    await page.keyboard.type('Zürich');
    await window.picker.getByText(/: 2 results/).waitFor();
    await window.picker.getByRole('button', { name: 'Match Case' }).click();
    await window.picker.getByText(/: 1 result/).waitFor();
    await window.picker.getByText('lower.mece:1').click();
    await page
      .locator('.statusbar')
      .getByText(`(${read('lower.mece').length} selected)`)
      .waitFor();
  });

  it('converts from another encoding, with each result and its size in the picker', async () => {
    await window.open('link.txt');
    await page.keyboard.press('ControlOrMeta+A');
    await window.palette('MECE: Convert to MECE From…');
    await window.picker.getByText(/not a symbol of base64/).waitFor();
    const first = window.picker.locator('.monaco-list-row').first();
    assert.match(await first.innerText(), /^Percent-encoding\s*5 bytes\s*cafLX$/);
    await first.click();
    await shows('cafLX');
  });

  it('saves a view under a new name as a new source, and asks before it overwrites one @host', async () => {
    const saveAs = async (name) => {
      await window.palette('File: Save As...');
      const input = window.picker.locator('input').first();
      await until(async () => assert.match(await input.inputValue(), /\.(md|txt)$/));
      await input.fill((await input.inputValue()).replace(/[^/]*$/, name));
      await page.keyboard.press('Enter');
    };
    await window.chooseInExplorer('c.md.mece', 'MECE: Open Decoded');
    await shows('![](dot.svg)');
    await saveAs('new.txt');
    await until(() => assert.equal(decode(read('new.txt.mece')), '![](dot.svg)'));
    await page.getByRole('tab', { name: /^new\.txt \(decoded\)/ }).waitFor();
    const getMode = (name) => statSync(join(window.folder, name)).mode;
    assert.equal(getMode('new.txt.mece'), getMode('c.md.mece'));

    await saveAs('old.txt');
    await page
      .getByText(/already exists/)
      .first()
      .waitFor();
    assert.equal(read('old.txt.mece'), 'QQQVold');
    await page.keyboard.press('Enter');
    await until(() => assert.equal(decode(read('old.txt.mece')), '![](dot.svg)'));
    await page.getByRole('tab', { name: /^new\.txt/ }).waitFor({ state: 'detached' });
    assert.ok(!existsSync(join(window.folder, 'new.txt')));

    await saveAs('named.txt.mece');
    await until(() => assert.equal(decode(read('named.txt.mece')), '![](dot.svg)'));
    await page.getByRole('tab', { name: /^named\.txt \(decoded\)/ }).waitFor();
    assert.ok(!existsSync(join(window.folder, 'named.txt.mece.mece')));

    await saveAs('older.txt.mece');
    await page
      .getByText(/already exists/)
      .first()
      .waitFor();
    await page.keyboard.press('Enter');
    await until(() => assert.equal(decode(read('older.txt.mece')), '![](dot.svg)'));
    await page.getByRole('tab', { name: /^older\.txt \(decoded\)/ }).waitFor();
  });

  it('shows a plain picture beside the source in the Markdown preview of a view', async () => {
    await window.chooseInExplorer('c.md.mece', 'MECE: Open Decoded');
    await shows('![](dot.svg)');
    await window.palette('Markdown: Open Preview');
    const picture = window.webview().locator('img');
    await until(async () => assert.equal(await picture.evaluate((it) => it.naturalWidth), 37));
  });

  it('follows the rename of a source after a reload, with its view in the background @slow', async () => {
    await window.chooseInExplorer('d.txt.mece', 'MECE: Open Decoded');
    await shows('thé');
    await window.open('code.py');
    await Promise.all([page.waitForEvent('load'), window.palette('Developer: Reload Window')]);
    await page.locator('.view-line', { hasText: 'café crème' }).waitFor();

    await window.inExplorer('d.txt.mece').click({ button: 'right' });
    await window.chooseFromMenu(/^Rename/);
    await page.locator('.explorer-viewlet input').fill('e.txt.mece');
    await page.keyboard.press('Enter');
    await page.getByRole('tab', { name: /^d\.txt \(decoded\)/ }).waitFor({ state: 'detached' });
    await page.getByRole('tab', { name: /^e\.txt \(decoded\)/ }).click();
    await shows('thé');
  });

  it('restores a preview after a reload, and that still follows its source @slow', async () => {
    await window.open('code.py');
    await window.palette('MECE: Preview Decoded Text');
    const preview = page.locator('.monaco-editor[data-uri^="mece-preview:"]');
    await preview.locator('.view-line', { hasText: 'k' }).waitFor();
    await Promise.all([page.waitForEvent('load'), window.palette('Developer: Reload Window')]);
    await preview.locator('.view-line', { hasText: 'k' }).waitFor();
    await page.locator('.monaco-editor[data-uri$="/code.py"] .view-line').first().click();
    await page.keyboard.insertText(' # "crLWme7WbrPVlLXe"');
    await preview.locator('.view-line', { hasText: 'brûlée' }).waitFor();
  });

  it('saves edits into a renamed source after a reload @slow', async () => {
    await window.chooseInExplorer('f.txt.mece', 'MECE: Open Decoded');
    await shows('crème');
    await page.keyboard.type('la ');
    await window.inExplorer('f.txt.mece').click({ button: 'right' });
    await window.chooseFromMenu(/^Rename/);
    await page.locator('.explorer-viewlet input').fill('g.txt.mece');
    await page.keyboard.press('Enter');
    await window.inExplorer('g.txt.mece').waitFor();
    await window.untilBackedUp(1);

    page.once('dialog', (dialog) => dialog.accept());
    await Promise.all([page.waitForEvent('load'), window.palette('Developer: Reload Window')]);
    await page.getByRole('tab', { name: /^f\.txt \(decoded\)/ }).click();
    await shows('la crème');
    await window.click('la');
    await page.keyboard.press('ControlOrMeta+S');
    await until(() => assert.equal(read('g.txt.mece'), 'QQQVla crLWme'));
    await page.getByRole('tab', { name: /^g\.txt \(decoded\)/ }).waitFor();
    assert.ok(!existsSync(join(window.folder, 'f.txt.mece')));
  });

  it('keeps edits through a reload, and sees a change made meanwhile as a conflict @slow', async () => {
    await window.open('a.md.mece');
    await page.getByRole('button', { name: 'MECE: Open Decoded', exact: true }).click();
    await shows('café');
    await page.keyboard.type('one ');
    await window.chooseInExplorer('b.md.mece', 'MECE: Open Decoded');
    await shows('café');
    await page.keyboard.type('two ');
    await window.untilBackedUp(2);

    await window.reload(() => writeFileSync(join(window.folder, 'b.md.mece'), 'QQQVcafLW'));
    await page.getByRole('tab', { name: /^b\.md \(decoded\)/ }).click();
    await shows('two café');
    await window.click('two');
    await page.keyboard.press('ControlOrMeta+S');
    await page.locator('.notification-toast').getByRole('button', { name: 'Compare' }).waitFor();
    assert.equal(read('b.md.mece'), 'QQQVcafLW');
    await page.locator('.notification-toast').getByRole('button', { name: 'Overwrite' }).click();
    await until(() => assert.equal(read('b.md.mece'), 'QQQVtwo cafLX'));

    await page.getByRole('tab', { name: /^a\.md \(decoded\)/ }).click();
    await shows('one café');
    await page.keyboard.press('ControlOrMeta+S');
    await until(() => assert.equal(read('a.md.mece'), 'QQQVone cafLX'));
  });
});
