// What someone tries first, with mouse and keyboard, in the window that `npm start` serves.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from '../support/until.mjs';
import { openStartedWindow } from './window.mjs';

const FILES = {
  'first.js': 'const name = "café";\nlet fX = maxWidth;',
  'said.json': '{ "a": "say7W7Yhi7Y" }',
  'people.csv': 'id,name\n1,',
  'firm.py': 'firm = "MPWller7WAG"',
  'dates.py': 'date = "HHcXmmcXss ddaWMMaWyyyy"',
  'ask.log': 'GET /cafLX2ZthLX 200',
  'firms.log': 'MPWller7WS.A.\nplain\n',
  'towns.csv': 'id,town\n1,"Köln, Süd"\n2,à\n',
  'moved.csv':
    'id,key\n1,crLWme7WbrPVlLXe.pdf\n2,MPWller.png\n3,Z%C3%BCrich.png\n4,caf%E9.pdf\n5,Köln\n',
  'bare.csv': '1,MPWller7WGmbH\n2,crLWme7WbrPVlLXe\n3,cafLX\n',
  'codes.csv': 'id,code\n1,JY\n2,NY\n',
  'excel.csv': Buffer.from('id,name\n1,Müller\n2,Möller\n', 'latin1'),
  'watch.py': 'model = "Galaxy7Watch"',
  'words.mece': 'QQQVdata2Z=\nUYtea',
};

describe('in what `npm start` serves', () => {
  let window, page;
  const shows = (text) => until(async () => assert.equal(await window.textWithoutHints(), text));
  const input = () => window.picker.locator('input').first();

  async function accept(warning, button) {
    const toast = window.toast(warning);
    await toast.waitFor();
    await window.photograph(`start ${button}`);
    await toast.getByRole('button', { name: button }).click();
  }

  async function openSubmenu(text) {
    await window.click(text, 'right');
    await window.menuItem('MECE').hover();
    await window.menuItem('Decode Strings').waitFor();
  }

  before(async () => {
    window = await openStartedWindow(FILES);
    ({ page } = window);
  });
  afterEach(function () {
    return window.photographFailure(this.currentTest);
  });
  after(() => window?.close());

  it('right-click at a cursor encodes, and "MECE: Decode" with Enter decodes', async () => {
    await window.open('first.js');
    await openSubmenu('afé');
    const entries = await page.locator('.monaco-submenu').getByRole('menuitem').allInnerTexts();
    assert.ok(entries.length <= 11, entries.join());
    await window.menuItem('Encode With Profile…').waitFor();
    await window.menuItem('MECE: Decode').waitFor();
    await window.photograph('start menu');
    await window.chooseFromMenu('MECE: Encode');
    await shows(FILES['first.js'].replace('café', 'cafLX'));
    await window.searchPalette('MECE: Decode');
    await page.keyboard.press('Enter');
    await shows(FILES['first.js']);
    assert.deepEqual(await page.locator('.notification-toast').allInnerTexts(), []);
  });

  it('Refactor… encodes, and encoding again offers the plain text', async () => {
    await window.click('afé');
    await window.openActions('Control+Shift+R');
    await window.photograph('start refactor');
    await window.chooseFix('Encode as MECE');
    await shows(FILES['first.js'].replace('café', 'cafLX'));

    await window.palette('MECE: Encode With Profile…');
    await window.picker.getByText(/Active · For labels and phrases · \d+ bytes/).waitFor();
    await window.photograph('start picker');
    await page.keyboard.type('lowercase\n');
    await accept('encoded twice', 'Encode Its Plain Text');
    await shows(FILES['first.js'].replace('café', 'cafabx5'));
  });

  it('a selected sequence has a hover, and decoding a name warns', async () => {
    const { x, y } = await window.pointAt('fX =');
    await page.mouse.dblclick(x, y);
    await window.hoverOver('fX =');
    await window.hover.getByText('U+0049').waitFor();
    await window.photograph('start selected hover');
    await page.keyboard.press('Escape');
    await window.click('Width');
    await window.palette('MECE: Decode');
    await accept('looks like ordinary text: maxWidth', 'Decode Only the Strings');
    await shows(FILES['first.js'].replace('café', 'cafabx5'));
  });

  it('a double-click in JSON and a paste in a table offer the escaped result', async () => {
    await window.open('said.json');
    const { x, y } = await window.pointAt('7Yhi');
    await page.mouse.dblclick(x, y);
    await window.palette('MECE: Decode');
    await accept('converted literally', 'Handle Quotes and Escapes');
    await shows(String.raw`{ "a": "say \"hi\"" }`);

    await window.open('people.csv');
    await page.evaluate(() => navigator.clipboard.writeText('Doe9Y Jane'));
    await page.keyboard.press('ControlOrMeta+End');
    await window.palette('MECE: Decode from Clipboard');
    await shows('id,name\n1,Doe, Jane');
    await accept('converted literally', 'Handle Quotes and Escapes');
    await shows('id,name\n1,"Doe, Jane"');
  });

  it('Decode takes all of a value, and counts the cursors that had nothing', async () => {
    await window.open('dates.py');
    await window.click('mmc');
    await window.palette('MECE: Decode');
    await shows('date = "HH:mm:ss dd/MM/yyyy"');

    await window.open('firms.log');
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.press('Shift+Alt+I');
    await window.palette('MECE: Decode');
    await shows('Müller S.A.\nplain\n');
    await window.toast('1 of 2 cursors had nothing to convert, on line 2.').waitFor();
    await window.photograph('start idle cursors');
  });

  it('a question is shown as a dialog', async () => {
    await window.open('ask.log');
    await window.click('afLX');
    await window.palette('MECE: Decode');
    const dialog = page.getByRole('dialog').filter({ hasText: 'may have a special meaning' });
    await dialog.waitFor();
    await window.photograph('start dialog');
    await dialog.getByRole('button', { name: 'Cancel' }).click();
    await shows(FILES['ask.log']);
  });

  it('Edit Decoded names its profile, and keeps the text while another is chosen', async () => {
    await window.open('firm.py');
    await window.click('ller');
    await window.palette('MECE: Edit Decoded…');
    await window.picker.getByText('with the "alphanumeric" profile (guessed)').waitFor();
    await input().fill('Müller-Töchter S.A.');
    await window.picker.getByText('MPWller9ZTOVchter7WSaVAaV').waitFor();
    await window.photograph('start edit decoded');
    await page.keyboard.press('ArrowDown');
    await window.picker.getByText('MPWller-TOVchter7WS.A.', { exact: true }).waitFor();
    await window.photograph('start edit profiles');
    await page.keyboard.type('url\n');
    await window.picker.getByText('Edit Decoded with the "url" profile').waitFor();
    await page.keyboard.press('Enter');
    await shows('firm = "MPWller-TOVchter7WS.A."');
  });

  it('in a .mece file, the first word of a row can be edited, and typed text encoded', async () => {
    await window.open('words.mece');
    await window.click('ea');
    await window.palette('MECE: Edit Decoded…');
    await until(async () => assert.equal(await input().inputValue(), 'tea'));
    await page.keyboard.type('data\n');
    await shows('QQQVdata2Z=\nUYdata');
    await page.getByText('(4 selected)').waitFor();
    await page.keyboard.press('End');
    await page.keyboard.insertText('View é');
    for (let count = 0; count < 6; count++) await page.keyboard.press('Shift+ArrowLeft');
    await window.palette('MECE: Encode');
    await shows('QQQVdata2Z=\nUYdataiView LX');
  });

  it('right-click encodes and decodes a column', async () => {
    await window.open('towns.csv');
    await openSubmenu('ln, S');
    await window.photograph('start column menu');
    await window.chooseFromMenu('Encode Column…');
    await window.picker.getByText('KOVln9Y7WSPWd · JY').first().waitFor();
    await window.photograph('start column picker');
    await page.keyboard.type('alphanumeric\n');
    await shows('id,town\n1,"KOVln9Y7WSPWd"\n2,JY\n');
    await window.toast('Encoded 2 of 3 values in "town"').waitFor();
    await window.palette('MECE: Decode Column');
    await shows(FILES['towns.csv']);
  });

  async function encodeColumn(file, cell, profile) {
    await window.open(file);
    await window.click(cell);
    await window.palette('MECE: Encode Column…');
    await window.picker.getByText('Active · For labels').waitFor();
    await page.keyboard.type(`${profile}\n`);
  }

  /** Presses Review in the message, and applies the one row, which is listed under its reason. */
  async function applyInReview(message, reason, file) {
    const panel = page.locator('.bulk-edit-panel');
    await window.toast(message).getByRole('button', { name: 'Review' }).click();
    await panel.getByText(reason).waitFor();
    await window.photograph(`start review ${reason}`);
    await panel.locator('.textedit').getByRole('checkbox').click();
    await panel.getByRole('button', { name: 'Apply' }).click();
    await window.open(file);
  }

  it('Encode Column asks how to read new rows, and leaves the keys as they are', async () => {
    await encodeColumn('moved.csv', 'rich', 'url');
    await window.picker.getByText('Z%C3%BCrich.png → ZPWrich.png').waitFor();
    await window.photograph('start column readings');
    await page.keyboard.press('Enter');
    const moved = FILES['moved.csv'].replace('%C3%BC', 'PW').replace('ö', 'OV');
    await shows(moved);
    const message =
      'Encoded 2 of 6 values in "key". 2 needed no change. Skipped the header row and 1 value. Reason: Not UTF-8';
    await window.toast(message).waitFor();
    await window.photograph('start column message');
    await applyInReview(message, 'Not UTF-8, so read as Latin-1', 'moved.csv');
    await shows(moved.replace('%E9', 'LX'));
  });

  it('Review proposes the right result for a first row that is no header', async () => {
    await encodeColumn('bare.csv', 'afLX', 'lowercase');
    await window.picker.getByText('Convert from another profile').click();
    await applyInReview('in "MPWller7WGmbH"', 'The header, or a title', 'bare.csv');
    await shows('1,h9abz4llerd4h3mbh4\n2,crabx4med4brabz3labx5e\n3,cafabx5\n');
    await window.click('afabx5');
    await window.palette('MECE: Decode Column');
    await applyInReview('Decoded 2 of 3', 'The header, or a title', 'bare.csv');
    await shows('1,Müller GmbH\n2,crème brûlée\n3,café\n');
  });

  it('the way to read a column can be chosen when nothing was detected', async () => {
    await window.open('codes.csv');
    await window.click('JY');
    await window.palette('MECE: Encode Column…');
    await window.picker.getByText('Active · For labels').waitFor();
    await window.photograph('start column more');
    await window.picker.getByText('Choose how to read the values…').click();
    await window.picker.getByText('Convert from another profile').waitFor();
    await window.photograph('start column readings by hand');
    await window.picker.getByText('Convert from another profile').click();
    await window.picker.getByText('Active · For labels').waitFor();
    await page.keyboard.type('lowercase\n');
    await until(async () => assert.match(await window.textWithoutHints(), /^1,abw6$/m));
  });

  it('a file from Excel is reopened in its encoding before it is encoded', async () => {
    await window.open('excel.csv');
    await window.click('ller');
    await window.palette('MECE: Encode Column…');
    const dialog = page.getByRole('dialog').filter({ hasText: 'is in another encoding' });
    await dialog.waitFor();
    await window.photograph('start wrong encoding');
    await dialog.getByRole('button', { name: 'Reopen with Encoding…' }).click();
    await window.picker.getByText('Reopen with Encoding', { exact: true }).click();
    await window.picker.getByText('Western (Windows 1252)').first().click();
    await shows('id,name\n1,Müller\n2,Möller\n');
    await encodeColumn('excel.csv', 'ller', 'url');
    await shows('id,name\n1,MPWller\n2,MOVller\n');
  });

  it('an untitled tab explains any sequence, and is not closed unasked', async () => {
    await window.palette('File: New Untitled Text File');
    await page.locator('.tab.active', { hasText: 'Untitled' }).waitFor();
    await page.keyboard.insertText('try fX and iX');
    await window.hoverOver('iX');
    await window.hover.getByText('U+0058').waitFor();
    await window.photograph('start untitled hover');
    await window.palette('MECE: Read Document as MECE');
    await window.toast('has no problems').waitFor();
    await window.palette('View: Close Editor');
    await page.getByRole('dialog').getByRole('button', { name: "Don't Save" }).click();
  });

  it("Select Profile stores the workspace's own profile in the workspace", async () => {
    const file = join(window.folder, '.vscode/settings.json');
    mkdirSync(join(window.folder, '.vscode'));
    // The window's title shows when VS Code has read the new file.
    const settings = { 'window.title': 'Read', 'mece.profiles': { team: { keep: '?' } } };
    writeFileSync(file, JSON.stringify(settings));
    await until(async () => assert.equal(await page.title(), 'Read'));
    await window.palette('MECE: Select Profile…');
    await window.picker.getByText('team', { exact: true }).click();
    await window.toast('"team", in the workspace settings').waitFor();
    await window.photograph('start select profile');
    assert.equal(JSON.parse(readFileSync(file, 'utf8'))['mece.profile'], 'team');
  });

  it('Not MECE in a hover takes the hint away, and the workspace keeps that', async () => {
    await window.open('watch.py');
    await until(async () => assert.match(await window.text(), /Galaxy atch/));
    await window.click('model');
    await window.hoverOver('7Watch');
    await window.hover.getByText('Not MECE').hover();
    await window.photograph('start not mece');
    await window.hover.getByText('Not MECE').click();
    await until(async () => assert.equal(await window.text(), FILES['watch.py']));
    const settings = JSON.parse(readFileSync(join(window.folder, '.vscode/settings.json'), 'utf8'));
    assert.deepEqual(settings['mece.ignore'], ['Galaxy7Watch']);
    await accept('Added "Galaxy7Watch" to mece.ignore in the workspace settings', 'Undo');
    await until(async () => assert.match(await window.text(), /Galaxy atch/));
  });

  it('Not MECE says so if the settings cannot be written', async () => {
    writeFileSync(join(window.folder, '.vscode/settings.json'), '{ "a": }}');
    await window.click('model');
    await window.hoverOver('7Watch');
    await window.hover.getByText('Not MECE').click();
    await window.toast(/mece\.ignore was not changed\..*errors/).waitFor();
    await window.photograph('start settings not written');
  });

  it('the walkthrough opens with its first step unfolded, and none ticked that is not done', async () => {
    await window.palette('Welcome: Open Walkthrough...');
    await window.picker.getByText('Get Started with MECE').click();
    await page.getByRole('button', { name: 'Open Code', exact: true }).waitFor();
    await window.webview().getByText('Encoded strings are recognised automatically').waitFor();
    await window.photograph('start walkthrough');
    const first = page.locator('.getting-started-step').first();
    assert.match(await first.getAttribute('class'), /expanded/);
    assert.equal(await first.locator('.complete').count(), 0);
  });
});
