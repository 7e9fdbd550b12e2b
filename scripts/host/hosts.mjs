// Runs a module that exports `run()` inside a real VS Code, with the extension loaded.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { openPage } from './browser.mjs';
import { CACHE, ROOT, scratchFolder } from './cache.mjs';
import { startServer, VSCODE_VERSION } from './server.mjs';

const TIME_LIMIT = 15 * 60_000;

/** What a served VS Code logs in every run, as it has no gallery, service worker or ripgrep. */
const CHATTER =
  /connection token|Creating a socket|builtin extensions|Service Worker|ChatSessionStore|rg ENOENT|^Settings pattern/;

/** Desktop needs a display and a download; without either, the served VS Code takes its place. */
export async function defaultHost() {
  const { MECE_HOST, DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (MECE_HOST) return MECE_HOST;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) return 'served';
  const request = { method: 'HEAD', signal: AbortSignal.timeout(3000) };
  return fetch('https://update.code.visualstudio.com/api/releases/stable', request).then(
    () => 'desktop',
    () => 'served',
  );
}

/**
 * @param source The module's code. Its imports are relative to the project's root.
 * @param overrides Fields to replace in the manifest.
 */
export async function runInHost(host, source, overrides = {}) {
  if (!['desktop', 'served', 'web'].includes(host)) {
    throw new Error(`Unknown host "${host}". Use desktop, served or web.`);
  }
  console.log(`VS Code ${VSCODE_VERSION}, ${host} host`);
  const extension = copyExtension(host, overrides);
  const paths = {
    extensionDevelopmentPath: extension,
    extensionTestsPath: join(extension, 'run.js'),
  };
  await build({
    stdin: { contents: source, resolveDir: ROOT },
    outfile: paths.extensionTestsPath,
    bundle: true,
    format: 'cjs',
    platform: host === 'web' ? 'browser' : 'node',
    external: ['vscode', 'node:fs'],
    alias: host === 'web' ? { mocha: 'mocha/mocha.js' } : {},
    define: {
      'globalThis.MECE_HOST': JSON.stringify(host),
      'globalThis.MECE_GREP': JSON.stringify(process.env.MECE_GREP ?? ''),
    },
    logLevel: 'error',
  });
  await (host === 'desktop' ? runOnDesktop : runServed)(paths, createWorkspace());
}

function copyExtension(host, overrides) {
  const folder = scratchFolder();
  for (const part of ['dist', 'media'])
    cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  // Only a manifest with no `main` makes VS Code choose the web worker host.
  if (host === 'web') delete manifest.main;
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, ...overrides }));
  return folder;
}

/** Two folders, so that folder settings can be told from workspace settings. */
function createWorkspace() {
  const home = scratchFolder();
  const folders = [{ path: 'first' }, { path: 'second' }];
  for (const { path } of folders) mkdirSync(join(home, path));
  createRepository(join(home, 'first/repository'));
  const file = join(home, 'test.code-workspace');
  writeFileSync(file, JSON.stringify({ folders, settings: { 'files.autoSave': 'off' } }));
  return file;
}

function createRepository(folder) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'a.mece'), 'my TV');
  execSync('git init --quiet && git add a.mece', { cwd: folder });
}

async function runOnDesktop(paths, workspace) {
  await runTests({
    ...paths,
    version: VSCODE_VERSION,
    cachePath: join(CACHE, 'desktop'),
    launchArgs: [workspace, '--disable-workspace-trust', '--user-data-dir', scratchFolder()],
  });
}

async function runServed(paths, workspace) {
  const server = await startServer();
  const { browser, page } = await openPage();
  try {
    await page.exposeFunction('codeAutomationLog', (_level, args) => {
      if (!CHATTER.test(args.join(' '))) console.log(...args);
    });
    const code = await new Promise((resolve, reject) => {
      setTimeout(reject, TIME_LIMIT, new Error('VS Code did not finish in time.')).unref();
      page.on('crash', () => reject(new Error('The page crashed.')));
      page
        .exposeFunction('codeAutomationExit', resolve)
        .then(() => page.goto(server.url({ workspace }, paths)))
        .catch(reject);
    });
    if (code !== 0) throw new Error(`The run in VS Code ended with code ${code}.`);
  } finally {
    await browser.close();
    server.stop();
  }
}
