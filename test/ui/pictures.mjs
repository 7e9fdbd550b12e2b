// Usage: npm run pictures   Makes the icon and the README's screenshot.
// Further screenshots, in both themes, go to .cache/screenshots for a look after changes.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode, encode, encodeFile } from '../../src/codec/index.ts';
import { openPage } from '../../scripts/host/browser.mjs';
import { CACHE, ROOT } from '../../scripts/host/cache.mjs';
import { commitAll } from '../../scripts/host/git.mjs';
import { NEWEST } from '../../scripts/host/releases.mjs';
import { openWindow, sampleFiles } from './window.mjs';

const DISHES = 'Crème brûlée, 7 €\nSmørrebrød, 9 €\nБорщ, 6 €';
const FILES = {
  'dishes.txt.mece': encode(DISHES, { profile: 'text' }),
  ...sampleFiles(),
  'links.md': 'https://example.com/menü?q=crème brûlée',
  'old.txt': 'cr%C3%A8me%20br%C3%BBl%C3%A9e',
};

async function drawIcon() {
  const { browser, page } = await openPage({ viewport: { width: 256, height: 256 } });
  await page.setContent(`<body style="margin:0">${readFileSync(join(ROOT, 'media/icon.svg'))}`);
  await page.screenshot({ path: join(ROOT, 'media/icon.png'), omitBackground: true });
  await browser.close();
}

async function photograph(theme) {
  const window = await openWindow(FILES, {
    release: NEWEST,
    viewport: { width: 1100, height: 620 },
    prepare(folder) {
      commitAll(folder);
      const menu = decode(FILES['menu.md.mece']).replace('Grüner Tee, 3', 'Thé à la menthe, 4');
      writeFileSync(join(folder, 'menu.md.mece'), encodeFile(Buffer.from(menu), 'text'));
    },
    settings: {
      'editor.hover.above': false,
      'editor.links': false,
      'workbench.colorTheme': `${theme} 2026`,
      'editor.fontSize': 16,
      'diffEditor.useInlineViewWhenSpaceIsLimited': false,
      'git.blame.editorDecoration.enabled': false,
      'breadcrumbs.enabled': false,
      'editor.lineHeight': 28,
      'editor.scrollBeyondLastLine': false,
      'editor.unicodeHighlight.ambiguousCharacters': false,
      'editor.occurrencesHighlight': 'off',
      'editor.renderLineHighlight': 'none',
    },
  });
  const { page } = window;
  const shoot = (name) =>
    page.screenshot({
      path: join(CACHE, `screenshots/${theme}-${name}.png`),
      animations: 'disabled',
    });

  await page.locator(`.monaco-workbench[class*="2026-${theme.toLowerCase()}"]`).waitFor();
  await window.palette('View: Hide Secondary Side Bar');
  await window.open('sample.txt');
  await page.locator('.view-line', { hasText: 'report.pdf' }).waitFor();
  await shoot('sample');

  await window.open('links.md');
  await page.keyboard.press('ControlOrMeta+A');
  await window.click('example', 'right');
  await window.menuItem('MECE').hover();
  await window.menuItem('Encode to Clipboard').waitFor();
  await shoot('menu');
  await window.chooseFromMenu('Encode With Profile…');
  await window.picker.getByText('alphanumeric').waitFor();
  await shoot('picker');
  await page.keyboard.press('Escape');

  await window.open('old.txt');
  await window.palette('MECE: Convert to MECE From…');
  await window.picker.getByText('Percent-encoding').waitFor();
  await shoot('convert');
  await page.keyboard.press('Escape');

  await window.open('shop.py');
  await window.editor.locator('.squiggly-warning').waitFor();
  await window.click('TWf');
  await window.hoverOver('TWf');
  await shoot('problem');
  await window.openActions();
  await page.getByText('Remove the sequence').waitFor();
  await shoot('fixes');
  await page.keyboard.press('Escape');

  await window.palette('MECE: Find in Encoded Text…');
  await window.picker.getByText('Find in Encoded Text', { exact: true }).waitFor();
  await page.keyboard.type('crème');
  await window.picker.getByText(/^menu/).waitFor();
  await shoot('find');
  await page.keyboard.press('Escape');

  await window.palette('View: Close All Editors');
  await window.open('dishes.txt.mece');
  await page.locator('[id="status.languageStatus"]').click();
  await page.getByText('Select Profile').waitFor();
  await shoot('status');
  await page.keyboard.press('Escape');

  await window.palette('MECE: Open Decoded');
  await page.locator('.view-line', { hasText: 'Smørrebrød' }).waitFor();
  await window.palette('View: Move Editor into Right Group');
  await window.palette('View: Focus First Editor Group');
  await window.palette('View: Toggle Primary Side Bar Visibility');
  await page.locator('.part.sidebar').waitFor({ state: 'hidden' });
  await window.hoverOver('0FTW');
  await shoot('hover');

  await window.palette('View: Close All Editors');
  await page.keyboard.press('Control+Shift+G');
  await page.locator('.scm-view .monaco-list-row', { hasText: 'menu.md.mece' }).first().click();
  await page.getByRole('button', { name: 'MECE: Open Decoded', exact: true }).click();
  await page.locator('.view-line', { hasText: 'Thé' }).waitFor();
  await page.locator('.line-insert').first().waitFor();
  await shoot('diff');

  await window.palette('View: Close All Editors');
  await page.keyboard.press('ControlOrMeta+Shift+E');
  for (const [file, hint] of [
    ['uploads.csv', 'Menü'],
    ['access.log', 'Menü'],
    ['shop.py', 'report.pdf'],
  ]) {
    await window.open(file);
    await page.locator('.view-line', { hasText: hint }).waitFor();
    await shoot(file);
  }
  await window.open('access.log');
  await window.palette('MECE: Preview Decoded Text');
  await page.getByRole('tab', { name: /^Decoded access/ }).waitFor();
  await page.locator('.view-line', { hasText: '/Menü (neu)' }).waitFor();
  await shoot('preview');
  await window.palette('View: Close Editors in Other Groups');

  await window.open('uploads.csv');
  await window.palette('MECE: Decode Strings');
  const review = page.locator('.notification-toast').getByRole('button', { name: 'Review' });
  await review.waitFor();
  await shoot('decoded-table');
  await review.click();
  await page.locator('.bulk-edit-panel .monaco-list-row').first().waitFor();
  await shoot('review');
  await page.getByRole('button', { name: 'Discard' }).click();
  await window.open('shop.py');
  await window.open('uploads.csv');
  await window.palette('File: Revert File');

  await window.palette('View: Move Editor into Group Below');
  await window.palette('View: Toggle Primary Side Bar Visibility');
  await page.locator('.part.sidebar').waitFor({ state: 'hidden' });
  await window.palette('View: Focus First Editor Group');
  await page.locator('.view-line', { hasText: 'Menü' }).waitFor();
  await window.hoverOver('rich');
  if (theme === 'Light') {
    await page
      .locator('.part.editor')
      .first()
      .screenshot({ path: join(ROOT, 'media/screenshot.png') });
  }
  await window.close();
}

await drawIcon();
for (const theme of ['Light', 'Dark']) await photograph(theme);
