// Builds the `mece` command as one file, with the licences of the packages that it includes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { listNotices } from './notices.mjs';

/** @returns The path of the command. */
export async function buildCommand(folder) {
  const outfile = join(folder, 'mece.js');
  const { metafile } = await build({
    entryPoints: ['src/cli/mece.ts'],
    outfile,
    bundle: true,
    minify: true,
    metafile: true,
    platform: 'node',
    target: 'node20',
    // The `main` of jsonc-parser loads its parts in a way that esbuild cannot follow.
    mainFields: ['module', 'main'],
    logLevel: 'warning',
  });
  writeFileSync(join(folder, 'NOTICES.txt'), listNotices('command', Object.keys(metafile.inputs)));
  return outfile;
}
