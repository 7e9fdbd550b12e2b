import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { cachedPackage } from './cache.mjs';

export function findOnPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

async function findChromium() {
  const installed = process.env.MECE_CHROMIUM ?? findOnPath('chromium', 'google-chrome');
  if (installed) return installed;
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chromium was found. Set MECE_CHROMIUM to the path of Chrome or Chromium.');
  }
  const folder = cachedPackage('@sparticuz/chromium', '143.0.4');
  const packaged = createRequire(join(folder, 'package.json'))('@sparticuz/chromium');
  return (packaged.default ?? packaged).executablePath();
}

/** Opens a page that can reach nothing but loopback. Closing the browser is up to the caller. */
export async function openPage(options = {}) {
  const browser = await chromium.launch({
    executablePath: await findChromium(),
    args: [
      '--disable-background-networking',
      '--disable-gpu',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
  const permissions = ['clipboard-read', 'clipboard-write'];
  const page = await browser.newPage({
    permissions,
    viewport: { width: 1200, height: 800 },
    ...options,
  });
  return { browser, page };
}
