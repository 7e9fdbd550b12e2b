// The served VS Code: the real workbench and both extension hosts, from the code-server package.
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cachedPackage, npm, scratchFolder } from './cache.mjs';

/** The last line of code-server that runs on Node 20 holds this VS Code. */
export const VSCODE_VERSION = '1.100.3';

// A signal would end this process without the `exit` event, and leave its servers running.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => process.exit(1));

function serverScript() {
  const codeServer = cachedPackage('code-server', '4.100.3', (folder) => {
    const vscode = join(folder, 'lib/vscode');
    npm('install --omit=dev --ignore-scripts --loglevel=error', vscode);
    symlinkSync('node_modules', join(vscode, 'node_modules.asar'), 'junction');
    npm('rebuild --loglevel=error @vscode/spdlog native-watchdog', vscode);
  });
  return join(codeServer, 'lib/vscode/out/server-main.js');
}

/** Starts a clean VS Code on loopback. It has a terminal, so it always asks for its token. */
export async function startServer({ vsix, trust = false, settings = {} } = {}) {
  const data = scratchFolder();
  const command = [serverScript(), '--server-data-dir', data];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  if (vsix) execFileSync(process.execPath, [...command, '--install-extension', vsix], { env });

  mkdirSync(join(data, 'data/Machine'), { recursive: true });
  writeFileSync(join(data, 'data/Machine/settings.json'), JSON.stringify(settings));

  const token = randomUUID();
  writeFileSync(join(data, 'token'), token);
  command.push(
    '--host',
    '127.0.0.1',
    '--port',
    '0',
    '--connection-token-file',
    join(data, 'token'),
  );
  command.push('--telemetry-level', 'off', '--accept-server-license-terms');
  if (!trust) command.push('--disable-workspace-trust');
  const server = spawn(process.execPath, command, { env, detached: true });

  let running = true;
  const stop = () => {
    // The extension hosts are children of the server, so the whole group must go.
    if (running) process.kill(-server.pid, 'SIGKILL');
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
      const listening = /listening on (\d+)\s/.exec((log += output));
      if (listening) resolve(listening[1]);
    });
  });

  const authority = `127.0.0.1:${port}`;
  return {
    stop,
    data,
    /** @param paths Payload entries whose values are paths, such as `openFile`. */
    url(place, paths = {}) {
      const payload = Object.entries(paths).map(([key, path]) => [
        key,
        `vscode-remote://${authority}${path}`,
      ]);
      payload.push(['skipWelcome', 'true']);
      const query = new URLSearchParams({ tkn: token, ...place, payload: JSON.stringify(payload) });
      return `http://${authority}/?${query}`;
    },
  };
}
