// Builds the extension for both hosts, its page, and the codec as a library with its types.
import { rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import ts from 'typescript';
import { extensionPage } from './extension-page.mjs';

const LIBRARY_ENTRY = 'src/codec/index.ts';

/**
 * esbuild copies the whole API object for each file that imports it, which took a third of the
 * activation time. Through one module in between, it is copied once.
 */
const importVscodeOnce = {
  name: 'import-vscode-once',
  setup(plugin) {
    const namespace = 'once';
    plugin.onResolve({ filter: /^vscode$/, namespace: 'file' }, ({ path }) => ({
      path,
      namespace,
    }));
    plugin.onLoad({ filter: /./, namespace }, () => ({ contents: "export * from 'vscode';" }));
  },
};

const common = { bundle: true, target: 'es2022', format: 'cjs', logLevel: 'warning' };
const extension = {
  ...common,
  entryPoints: ['src/extension.ts'],
  external: ['vscode'],
  plugins: [importVscodeOnce],
  // V8 loads Unicode data for `/…/u` literals as it parses the bundle. This makes them calls of
  // `new RegExp`, which cost nothing at activation as long as they stand inside functions.
  supported: { 'regexp-sticky-and-unicode-flags': false },
  minify: true,
  sourcemap: true,
};
const library = { ...common, entryPoints: [LIBRARY_ENTRY], platform: 'node' };

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...extension,
    platform: 'node',
    resolveExtensions: ['.node.ts', '.ts'],
    outfile: 'dist/extension.node.js',
  }),
  build({ ...extension, platform: 'browser', outfile: 'dist/extension.web.js' }),
  build({ ...library, outfile: 'dist/library/index.js' }),
  build({ ...library, format: 'esm', outfile: 'dist/library/index.mjs' }),
]);
writeFileSync('dist/README.md', extensionPage());

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.', {
  noEmit: false,
  declaration: true,
  emitDeclarationOnly: true,
  outDir: 'dist/library',
});
if (ts.createProgram([LIBRARY_ENTRY], options).emit().emitSkipped) {
  throw new Error('The type declarations could not be written. Run `npx tsc` to see why.');
}
writeFileSync('dist/library/index.d.mts', "export * from './index.js';\n");
