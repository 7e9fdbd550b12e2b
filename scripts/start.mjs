// Opens VS Code with the extension and a scratch copy of the sample.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './host/cache.mjs';
import { codeCanDevelop, hasDisplay } from './host/desktop.mjs';
import { OLDEST } from './host/releases.mjs';
import { startServer } from './host/server.mjs';
import { VSIX } from './vsix.mjs';

// Not removed afterwards: the user may have saved work in it.
const folder = mkdtempSync(join(tmpdir(), 'mece-sample-'));
cpSync(join(ROOT, 'media/sample'), folder, { recursive: true });
const sample = join(folder, 'sample.txt');

if (hasDisplay() && codeCanDevelop()) {
  execSync(`code --new-window "--extensionDevelopmentPath=${ROOT}" "${folder}" "${sample}"`, {
    stdio: 'inherit',
  });
} else {
  // The package is installed, as a served VS Code shows no dialog for an extension under development.
  const server = await startServer(OLDEST, { vsix: VSIX });
  console.log('\nOpen this address in a browser; from a container or over SSH, forward its port.');
  console.log('Ctrl+C stops the server.\n');
  console.log(server.url({ folder }, { openFile: sample }));
}
