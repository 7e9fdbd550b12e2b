// Serves VS Code to a browser on 127.0.0.1, with the real workbench and both extension hosts.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder } from './cache.mjs';
import { install } from './releases.mjs';

const WINDOWS = process.platform === 'win32';

// A signal would end this process without the `exit` event, and leave its servers running.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));

export function remoteUri(authority, path, windows = WINDOWS) {
  return `vscode-remote://${authority}${pathToFileURL(path, { windows }).pathname}`;
}

/** Kills a process and its children. The server's children are the extension hosts. */
function endTree(pid) {
  if (WINDOWS) spawnSync('taskkill', ['/F', '/T', '/PID', String(pid)]);
  else process.kill(-pid, 'SIGKILL');
}

/** Starts a clean VS Code on 127.0.0.1. It offers a terminal, so it always requires a token. */
export async function startServer(release, { vsix, trust = false, settings = {} } = {}) {
  const data = scratchFolder();
  const { node, folder } = install(release);
  const command = [join(folder, 'out/server-main.js'), '--server-data-dir', data];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  if (vsix) execFileSync(node, [...command, '--install-extension', vsix], { env });

  mkdirSync(join(data, 'data/Machine'), { recursive: true });
  const allSettings = JSON.stringify({ 'chat.disableAIFeatures': true, ...settings });
  writeFileSync(join(data, 'data/Machine/settings.json'), allSettings);

  const token = randomUUID();
  writeFileSync(join(data, 'token'), token);
  command.push('--host', '127.0.0.1', '--port', '0');
  command.push('--connection-token-file', join(data, 'token'));
  command.push('--telemetry-level', 'off', '--disable-telemetry', '--accept-server-license-terms');
  // Newer releases need this flag to load an extension under development. It hides notifications.
  if (!vsix) command.push('--enable-smoke-test-driver');
  if (!trust) command.push('--disable-workspace-trust');
  const server = spawn(node, command, { env, detached: !WINDOWS });

  let running = true;
  const stop = () => {
    if (running) endTree(server.pid);
    running = false;
    process.off('exit', stop);
  };
  server.on('exit', () => (running = false));
  process.prependListener('exit', stop);

  const port = await new Promise((resolve, reject) => {
    let log = '';
    const fail = (cause) => reject(new Error(`The VS Code server ${cause}:\n${log}`));
    setTimeout(fail, 60_000, 'did not start in a minute').unref();
    server.on('exit', () => fail('ended'));
    server.stderr.on('data', (output) => (log += output));
    server.stdout.on('data', (output) => {
      log += output;
      const listening = /listening on (\d+)\s/.exec(log);
      if (listening) resolve(listening[1]);
    });
  });

  const authority = `127.0.0.1:${port}`;
  return {
    stop,
    data,
    /**
     * @param place `{ folder }` or `{ workspace }`.
     * @param paths Payload entries whose values are paths, such as `openFile`.
     */
    url(place, paths = {}) {
      const asUris = (named) =>
        Object.entries(named).map(([key, path]) => [key, remoteUri(authority, path)]);
      const payload = JSON.stringify([...asUris(paths), ['skipWelcome', 'true']]);
      const query = new URLSearchParams([['tkn', token], ...asUris(place), ['payload', payload]]);
      return `http://${authority}/?${query}`;
    },
  };
}
