// Finds or installs the browser that drives the served VS Code.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { ROOT } from './cache.mjs';
import { findOnPath } from './programs.mjs';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'microsoft-edge'];

function succeeds(command, args, env) {
  return (
    spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, ...env } }).status === 0
  );
}

/** Installs Debian's Chromium, if that needs no password, and returns its path. */
function installFromDebian() {
  if (!findOnPath('apt-get')) return undefined;
  const aptGet = (...args) =>
    process.getuid() === 0
      ? succeeds('apt-get', args, { DEBIAN_FRONTEND: 'noninteractive' })
      : succeeds('sudo', ['--non-interactive', 'apt-get', ...args]);
  console.log('Installing chromium with apt-get, once…');
  const isInstalled =
    aptGet('update', '-qq') &&
    aptGet('install', '-qq', '--yes', '--no-install-recommends', 'chromium');
  return isInstalled ? findOnPath('chromium') : undefined;
}

/** Returns the path of Playwright's own Chromium, which is downloaded if it is not there yet. */
function installFromPlaywright() {
  const path = chromium.executablePath();
  const installer = join(ROOT, 'node_modules/playwright-core/cli.js');
  const isInstalled =
    existsSync(path) || succeeds(process.execPath, [installer, 'install', 'chromium']);
  return isInstalled ? path : undefined;
}

async function launch(options) {
  const found = process.env.MECE_CHROMIUM ?? findOnPath(...BROWSER_NAMES);
  if (found) return chromium.launch({ ...options, executablePath: found });
  // Playwright knows where each platform installs Chrome and Edge.
  for (const channel of ['chrome', 'msedge']) {
    try {
      return await chromium.launch({ ...options, channel });
    } catch (error) {
      if (!/is not (found|supported)/.test(error.message)) throw error;
    }
  }
  const installed = installFromDebian() ?? installFromPlaywright();
  if (installed) return chromium.launch({ ...options, executablePath: installed });
  throw new Error(
    'No browser was found, and none could be installed. ' +
      'Install Chromium, Chrome or Edge, or set MECE_CHROMIUM to the path of one.',
  );
}

/** Opens a page that can only reach 127.0.0.1. The caller must close the browser. */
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
