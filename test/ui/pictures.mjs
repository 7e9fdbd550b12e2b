// Usage: npm run pictures   Makes the icon and the README's screenshot.
// Further screenshots, in both themes, go to .cache/screenshots for a look after changes.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from '../../src/codec/index.ts';
import { openPage } from '../../scripts/host/browser.mjs';
import { CACHE, ROOT } from '../../scripts/host/cache.mjs';
import { openWindow } from './window.mjs';

const DISHES = 'Crème brûlée, 7 €\nGrüner Tee, 3 €\nSmørrebrød, 9 €';
const FILES = {
  'menu.txt.mece': `Our menu, as seen on TV\n\n${encode(DISHES, { profile: 'text' })}`,
  'links.md': 'https://example.com/menü?q=crème brûlée',
};

async function drawIcon() {
  const { browser, page } = await openPage({ viewport: { width: 256, height: 256 } });
  await page.setContent(`<body style="margin:0">${readFileSync(join(ROOT, 'media/icon.svg'))}`);
  await page.screenshot({ path: join(ROOT, 'media/icon.png'), omitBackground: true });
  await browser.close();
}

async function photograph(theme) {
  const window = await openWindow(FILES, {
    viewport: { width: 1100, height: 560 },
    settings: {
      'editor.hover.above': false,
      'workbench.colorTheme': `Default ${theme} Modern`,
      'editor.fontSize': 16,
      'breadcrumbs.enabled': false,
    },
  });
  const { page } = window;
  const shoot = (name, options) =>
    page.screenshot({ path: join(CACHE, `screenshots/${theme}-${name}.png`), ...options });

  await page.locator(`.monaco-workbench[class*="${theme.toLowerCase()}_modern"]`).waitFor();
  await window.open('links.md');
  await page.keyboard.press('ControlOrMeta+A');
  await window.click('example', 'right');
  await window.menuItem('MECE').hover();
  await window.menuItem('Copy Encoded').waitFor();
  await shoot('menu');
  await window.chooseFromMenu('Encode With Profile…');
  await window.picker.getByText(/percent-encoding/).waitFor();
  await shoot('picker');
  await page.keyboard.press('Escape');

  await window.open('menu.txt.mece');
  await window.editor.locator('.squiggly-warning').waitFor();
  await window.hoverOver('TV');
  await window.hover.getByText('no valid start').waitFor();
  await shoot('problem');
  await window.click('TV');
  await page.keyboard.press('ControlOrMeta+.');
  await page.locator('.action-widget').waitFor();
  await shoot('fixes');
  await page.keyboard.press('Escape');

  await page.keyboard.press('ArrowDown');
  await page.getByRole('button', { name: /Open Decoded Preview/ }).click();
  await page.locator('.view-line', { hasText: 'Grüner' }).waitFor();
  await window.palette('View: Toggle Primary Side Bar Visibility');
  await page.locator('.part.sidebar').waitFor({ state: 'hidden' });
  await window.hoverOver('OX');
  await shoot('hover');
  if (theme === 'Dark') {
    const clip = { ...(await page.locator('.part.editor').boundingBox()), height: 260 };
    await page.screenshot({ path: join(ROOT, 'media/screenshot.png'), clip });
  }
  await window.close();
}

await drawIcon();
for (const theme of ['Light', 'Dark']) await photograph(theme);
