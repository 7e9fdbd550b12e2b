import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { cachedPackage } from './cache.mjs';

function findOnPath(...names) {
  const folders = process.env.PATH.split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

async function packagedChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('Neither Chrome nor Edge was found. Install one, or set MECE_CHROMIUM.');
  }
  const folder = cachedPackage('@sparticuz/chromium', '143.0.4');
  const packaged = createRequire(join(folder, 'package.json'))('@sparticuz/chromium');
  return (packaged.default ?? packaged).executablePath();
}

async function launch(options) {
  const executablePath = process.env.MECE_CHROMIUM ?? findOnPath('chromium', 'google-chrome');
  if (executablePath) return chromium.launch({ ...options, executablePath });
  // Playwright knows where each platform installs these.
  for (const channel of ['chrome', 'msedge']) {
    try {
      return await chromium.launch({ ...options, channel });
    } catch (error) {
      if (!/is not (found|supported)/.test(error.message)) throw error;
    }
  }
  return chromium.launch({ ...options, executablePath: await packagedChromium() });
}

/** Opens a page that can reach nothing but loopback. Closing the browser is up to the caller. */
export async function openPage(options = {}) {
  const browser = await launch({
    args: [
      '--disable-background-networking',
      '--disable-gpu',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ],
  });
  const permissions = ['clipboard-read', 'clipboard-write'];
  const page = await browser.newPage({
    permissions,
    reducedMotion: 'reduce',
    viewport: { width: 1200, height: 800 },
    ...options,
  });
  return { browser, page };
}
