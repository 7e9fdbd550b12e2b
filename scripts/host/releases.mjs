// The two releases of VS Code that are tested, each from the npm package code-server.
import { readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedPackage, npm } from './cache.mjs';
import { findNode } from './node.mjs';

export const OLDEST = {
  version: '1.100.3',
  codeServer: '4.100.3',
  node: 20,
  nativeModules: '@vscode/spdlog native-watchdog',
};

export const NEWEST = {
  version: '1.139.1',
  codeServer: '4.139.1',
  node: 24,
  nativeModules: '@vscode/spdlog @vscode/native-watchdog',
};

/** The newest release's built-in extensions that go online despite `--telemetry-level off`. */
const ONLINE_EXTENSIONS = [
  'copilot',
  'github',
  'github-authentication',
  'microsoft-authentication',
  'json-language-features',
  'npm',
];

/** Installs a release on first use. @returns Its folder, and the Node that runs it. */
export function install(release) {
  const node = findNode(release.node);
  if (!node) {
    throw new Error(
      `VS Code ${release.version} cannot start. Run this with Node ${release.node} or later, or install micromamba.`,
    );
  }
  const codeServer = cachedPackage('code-server', release.codeServer, (folder) => {
    const vscode = join(folder, 'lib/vscode');
    npm('install --omit=dev --ignore-scripts --loglevel=error', vscode);
    symlinkSync('node_modules', join(vscode, 'node_modules.asar'), 'junction');
    // These use only Node-API, so any Node can build them. `-O0` saves a third of the build time.
    npm(`rebuild --loglevel=error ${release.nativeModules}`, vscode, { CXXFLAGS: '-O0' });
    if (release === NEWEST) keepOffline(vscode);
  });
  const folder = join(codeServer, 'lib/vscode');
  // The package comes without `tsserver`, so this extension would fail on every JavaScript file.
  removeExtension(folder, 'typescript-language-features');
  return { node, folder };
}

function keepOffline(vscode) {
  const file = join(vscode, 'product.json');
  const product = JSON.parse(readFileSync(file, 'utf8'));
  writeFileSync(file, JSON.stringify({ ...product, enableTelemetry: false }));
  for (const name of ONLINE_EXTENSIONS) removeExtension(vscode, name);
}

function removeExtension(vscode, name) {
  rmSync(join(vscode, 'extensions', name), { recursive: true, force: true });
}
