// Builds the codec as a library, with its types and its test vectors.
import { copyFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';

const ENTRY = 'src/codec/index.ts';

export async function buildLibrary() {
  const options = {
    entryPoints: [ENTRY],
    bundle: true,
    target: 'es2022',
    platform: 'node',
    logLevel: 'warning',
  };
  await build({ ...options, format: 'cjs', outfile: 'dist/library/index.js' });
  // Not `index.mjs`: for that ending, Vite 4 takes the manifest's `browser`, which is the extension.
  await build({ ...options, format: 'esm', outfile: 'dist/library/esm/index.js' });
  writeFileSync('dist/library/esm/package.json', '{ "type": "module" }\n');
  writeFileSync('dist/library/esm/index.d.ts', "export * from '../index.js';\n");
  writeFileSync('dist/library/index.d.ts', "export * from './codec/index.js';\n");
  writeTypes();
  copyFileSync('test/codec/vectors.json', 'dist/library/vectors.json');
}

function writeTypes() {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.', {
    noEmit: false,
    declaration: true,
    emitDeclarationOnly: true,
    outDir: 'dist/library',
  });
  if (ts.createProgram([ENTRY], options).emit().emitSkipped) {
    throw new Error('The type declarations could not be written. Run `npx tsc` to see why.');
  }
}
