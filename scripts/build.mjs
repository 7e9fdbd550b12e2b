// Builds the extension for both hosts, its page and its notices, and the library.
import { rmSync, writeFileSync } from 'node:fs';
import { buildExtension } from './bundle/extension.mjs';
import { buildLibrary } from './bundle/library.mjs';
import { listNotices } from './bundle/notices.mjs';
import { extensionPage } from './bundle/page.mjs';

rmSync('dist', { recursive: true, force: true });
const inputs = await Promise.all(['node', 'web'].map(buildExtension));
writeFileSync('dist/NOTICES.txt', listNotices(inputs.flat()));
writeFileSync('dist/README.md', extensionPage());
await buildLibrary();
