// Builds the extension for both hosts, its page and its notices, the library and the command.
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildCommand } from './bundle/command.mjs';
import { EXTENSION_BUILDS } from './bundle/extension.mjs';
import { buildLibrary } from './bundle/library.mjs';
import { listNotices } from './bundle/notices.mjs';
import { extensionPage } from './bundle/page.mjs';

rmSync('dist', { recursive: true, force: true });
const results = await Promise.all(
  EXTENSION_BUILDS.map((options) => build({ ...options, minify: true, metafile: true })),
);
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync('dist/NOTICES.txt', listNotices('extension', inputs));
writeFileSync('dist/README.md', extensionPage());
await buildLibrary();
await buildCommand('dist/cli');
