// Runs a module that exports `run()` inside a real VS Code, with the extension loaded.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runTests } from '@vscode/test-electron';
import { build } from 'esbuild';
import { openPage } from './browser.mjs';
import { CACHE, ROOT, scratchFolder } from './cache.mjs';
import { desktopOptions } from './desktop.mjs';
import { commitAll } from './git.mjs';
import { NEWEST, OLDEST } from './releases.mjs';
import { startServer } from './server.mjs';

const HOSTS = { desktop: OLDEST, served: OLDEST, web: OLDEST, newest: NEWEST };

const TIME_LIMIT = 15 * 60_000;

/** Messages that a served VS Code always logs, as it has no gallery, account, chat or ripgrep. */
const CHATTER = [
  /connection token|Creating a socket|reconnection-grace-time|builtin extensions|Service Worker/,
  /ChatSessionStore|AgentHost|AccountPolicyGate|authentication provider 'github'/,
  /rg ENOENT|No search provider|^Settings pattern|^SettingsEditor2/,
];

/**
 * @param source The module's code. Its imports are relative to the project's root.
 * @param project The folder whose built extension is loaded.
 * @param manifest Fields to replace in the manifest.
 * @param settings The workspace's settings.
 * @param page Options for the browser's page, such as its `viewport`.
 */
export async function runInHost(host, source, { project = ROOT, manifest, settings, page } = {}) {
  const release = HOSTS[host];
  if (!release) throw new Error(`Unknown host "${host}". Use ${Object.keys(HOSTS).join(', ')}.`);
  console.log(`VS Code ${release.version}, ${host} host`);
  const extension = copyExtension(project, host, manifest);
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
    external: ['vscode', 'node:fs', 'node:child_process'],
    alias: host === 'web' ? { mocha: 'mocha/mocha.js' } : {},
    define: {
      'globalThis.MECE_HOST': JSON.stringify(host),
    },
    logLevel: 'error',
  });
  // Without `files.eol`, the line ends of new files would depend on the platform.
  const workspace = createWorkspace({ 'files.autoSave': 'off', 'files.eol': '\n', ...settings });
  if (host === 'desktop') await runTests(desktopOptions(paths, workspace, join(CACHE, 'desktop')));
  else await runServed(release, paths, workspace, page);
}

function copyExtension(project, host, overrides) {
  const folder = scratchFolder();
  for (const part of ['dist', 'media'])
    cpSync(join(project, part), join(folder, part), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(project, 'package.json'), 'utf8'));
  // Only a manifest with no `main` makes VS Code choose the web worker host.
  if (host === 'web') delete manifest.main;
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, ...overrides }));
  return folder;
}

/** Creates a workspace of two folders, so that folder and workspace settings can differ. */
function createWorkspace(settings) {
  const home = scratchFolder();
  const folders = [{ path: 'first' }, { path: 'second' }];
  for (const { path } of folders) mkdirSync(join(home, path));
  createRepository(join(home, 'first/repository'));
  const file = join(home, 'test.code-workspace');
  writeFileSync(file, JSON.stringify({ folders, settings }));
  return file;
}

function createRepository(folder) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'a.mece'), 'my TV');
  writeFileSync(join(folder, 'menu.md.mece'), 'QQQVthLX');
  commitAll(folder);
  writeFileSync(join(folder, 'menu.md.mece'), 'QQQVthLX vert');
}

async function runServed(release, paths, workspace, pageOptions) {
  const server = await startServer(release);
  const { browser, page } = await openPage(pageOptions);
  try {
    await page.exposeFunction('codeAutomationLog', (_level, args) => {
      if (!CHATTER.some((pattern) => pattern.test(args.join(' ')))) console.log(...args);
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
