import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { until } from '../support/until.mjs';
import { openWindow } from './window.mjs';

const STORE = [
  'a b.txt',
  'Büro/Menü.pdf',
  'Büro/Köln.pdf',
  'clip.MOV',
  'video.mp4',
  '工.pdf',
  '息.pdf',
];
const FILES = {
  'café.md': '# Café\n',
  ...Object.fromEntries(STORE.map((path) => [`store/${path}`, path])),
  'keys/crLWme7WbrPVlLXe.pdf': '',
  'keys/maxWidth.js': '',
};

describe('renaming files from the Explorer', () => {
  let window, page, preview;
  before(async () => {
    const prepare = (folder) => {
      for (const [path, text] of Object.entries(FILES)) {
        mkdirSync(dirname(join(folder, path)), { recursive: true });
        writeFileSync(join(folder, path), text);
      }
    };
    const settings = {
      'mece.profiles': { 'file-name': { extends: 'lowercase', keep: '._-' } },
    };
    window = await openWindow({ 'café.md': '' }, { prepare, settings });
    ({ page } = window);
    preview = page.locator('.bulk-edit-panel');
  });
  afterEach(async function () {
    await window.photographFailure(this.currentTest);
    await window.palette('Notifications: Clear All Notifications');
  });
  after(() => window?.close());

  function untilHolds(folder, paths) {
    const list = () =>
      readdirSync(join(window.folder, folder), { recursive: true })
        .map((path) => path.replaceAll('\\', '/'))
        .filter((path) => path.includes('.'));
    return until(() => assert.deepEqual(list().sort(), paths.toSorted()));
  }

  const findCheckbox = (hasText) =>
    preview.locator('.monaco-list-row', { hasText }).locator('.edit-checkbox');
  const pickerRows = () => window.picker.locator('.label-name');

  it('renames one file from the input box, where the down arrow offers the profiles', async () => {
    await window.chooseInExplorer('café.md', 'Encode File Name…');
    await window.picker.getByText(/^caf\w+\.md · \d+ bytes/).waitFor();
    await page.keyboard.press('ArrowDown');
    await pickerRows().getByText('url', { exact: true }).click();
    await window.picker.getByText(/^cafLX\.md · 8 bytes/).waitFor();
    await window.photograph('rename one file');
    await page.keyboard.press('Enter');
    await until(() =>
      assert.equal(readFileSync(join(window.folder, 'cafLX.md'), 'utf8'), '# Café\n'),
    );
  });

  it('previews a folder, makes the ticked renames, and undoes them in one step @host', async () => {
    await window.inExplorer('store').click();
    await window.open('a b.txt');
    await window.chooseInExplorer('store', 'Encode File Name…');
    await window.picker.getByText('Changes .MOV', { exact: true }).first().waitFor();
    assert.equal(await pickerRows().first().innerText(), 'url');
    await window.photograph('rename picker');
    await page.keyboard.press('Enter');

    await findCheckbox('Menü.pdf').waitFor();
    const ticks = ['a b.txt', 'Menü.pdf', 'clip.MOV'].map((name) => findCheckbox(name).isChecked());
    assert.deepEqual(await Promise.all(ticks), [true, true, false]);
    assert.equal(await findCheckbox('工.pdf').count(), 0);
    await window.photograph('rename preview');
    await window
      .toast(/2 renames are not possible.* 1 rename is risky/)
      .getByText('Show Reasons')
      .click();
    await window.picker.getByText('The extension .MOV would become .MOiV.').waitFor();
    await window.picker.getByText(/differs only in case from the new name of "息.pdf"/).waitFor();
    await window.photograph('rename reasons');
    await page.keyboard.press('Escape');

    await findCheckbox('Köln.pdf').uncheck();
    await preview.getByRole('button', { name: 'Apply' }).click();
    await untilHolds('store', ['a7Wb.txt', 'BPWro/MenPW.pdf', 'BPWro/Köln.pdf', ...STORE.slice(3)]);
    await window.toast('Renamed 3 items.').waitFor();
    await window.photograph('rename done');
    await window.open('a7Wb.txt');
    await page.keyboard.press('ControlOrMeta+Z');
    await untilHolds('store', STORE);
  });

  it('previews renames that are all safe, and makes none if they are discarded', async () => {
    await window.chooseInExplorer('Büro', 'Encode File Name…');
    await pickerRows().getByText('url', { exact: true }).click();
    assert.ok(await findCheckbox('Köln.pdf').isChecked());
    await preview.getByRole('button', { name: 'Discard' }).click();
    await findCheckbox('Köln.pdf').waitFor({ state: 'hidden' });
    await untilHolds('store', STORE);
  });

  it('decodes a folder, and leaves an ordinary name unticked', async () => {
    await window.chooseInExplorer('keys', 'Decode File Name');
    await window.picker.getByText('crLWme7WbrPVlLXe.pdf → crème brûlée.pdf').first().waitFor();
    await page.keyboard.press('Enter');
    await findCheckbox('maxWidth.js').waitFor();
    await preview.getByRole('button', { name: 'Apply' }).click();
    await untilHolds('keys', ['crème brûlée.pdf', 'maxWidth.js']);
    await window.toast('Renamed 1 item.').getByRole('button', { name: 'Undo' }).click();
    await untilHolds('keys', ['crLWme7WbrPVlLXe.pdf', 'maxWidth.js']);
  });
});
