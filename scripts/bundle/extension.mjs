// Builds the extension for one host, so that activation parses only the code that it needs.
//
// esbuild splits the code at each `import()`, but only into ES modules, which VS Code 1.100 cannot
// load. So each chunk is turned into a function. Those that activation needs go into the bundle,
// behind loader.cjs. The others are files in a folder named for the host.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build, transform } from 'esbuild';
import { toFunction } from './chunk-function.mjs';

const ENTRY = 'src/extension.ts';

const OUTPUT = {
  target: 'es2022',
  minify: true,
  // V8 loads Unicode data for `/…/u` literals as it parses the bundle. This makes them calls of
  // `new RegExp`, which cost nothing at activation as long as they stand inside functions.
  supported: { 'regexp-sticky-and-unicode-flags': false },
  logLevel: 'warning',
};

const HOSTS = {
  node: {
    options: { platform: 'node', resolveExtensions: ['.node.ts', '.ts', '.js'] },
    wrapChunk: (code) => `module.exports=${code}`,
    fetchChunk: '(name) => require(`./node/${name}`)',
  },
  web: {
    options: { platform: 'browser' },
    wrapChunk: (code) => `return ${code}`,
    fetchChunk: `async (name) => {
      const { Uri, workspace } = require('vscode');
      const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist/web', name));
      return new Function(new TextDecoder().decode(bytes))();
    }`,
  },
};

/** @returns The paths of the files that went into it. */
export async function buildExtension(host) {
  const { options, wrapChunk, fetchChunk } = HOSTS[host];
  const { outputFiles, metafile } = await build({
    ...OUTPUT,
    ...options,
    entryPoints: [ENTRY],
    bundle: true,
    splitting: true,
    format: 'esm',
    external: ['vscode'],
    outdir: 'dist',
    write: false,
    metafile: true,
  });

  const toName = (path) => `./${basename(path)}`;
  const outputs = new Map(
    Object.entries(metafile.outputs).map(([path, output]) => [toName(path), output]),
  );
  const listNeeds = (name) => [
    ...new Set([
      name,
      ...outputs
        .get(name)
        .imports.filter(({ kind, external }) => kind === 'import-statement' && !external)
        .flatMap(({ path }) => listNeeds(toName(path))),
    ]),
  ];
  const atStart = listNeeds(toName('extension.js'));

  const inlined = [];
  const needs = {};
  mkdirSync(`dist/${host}`, { recursive: true });
  for (const { path, text } of outputFiles) {
    const name = toName(path);
    const code = toFunction(text);
    if (atStart.includes(name)) inlined.push(`"${name}":${code}`);
    else writeFileSync(`dist/${host}/${name}`, wrapChunk(code));
    if (outputs.get(name).entryPoint)
      needs[name] = listNeeds(name).filter((each) => !atStart.includes(each));
  }

  const loader = readFileSync(new URL('loader.cjs', import.meta.url), 'utf8');
  const bundle = `${loader.replace('module.exports = ', '')}
    const chunks = {${inlined}};
    exports.activate = (context) =>
      createLoader(chunks, ${JSON.stringify(needs)}, ${fetchChunk}, require)('./extension.js').activate(context);`;
  writeFileSync(
    `dist/extension.${host}.js`,
    (await transform(bundle, { ...OUTPUT, format: 'cjs' })).code,
  );
  return Object.keys(metafile.inputs);
}
