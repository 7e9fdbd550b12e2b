// Builds the extension for one host, so that activation parses only the code that it needs.
//
// esbuild splits the code at each `import()`, but only into ES modules, which VS Code 1.100 cannot
// load. So each chunk is turned into a function. Those that activation needs go into the bundle,
// behind loader.cjs. The others go into files in a folder named for the host.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build, transform } from 'esbuild';
import { toFunction } from './chunk-function.mjs';

const ENTRIES = { extension: 'src/extension.ts', codec: 'src/codec/index.ts' };
/** Nearly every window runs these soon after it starts, so their chunks share one file. */
const FIRST_CHECK = [
  'src/features/diagnostics/diagnose.ts',
  'src/features/diagnostics/status-text.ts',
  'src/features/hints/string-hints.ts',
];
const IN_BUNDLE = Symbol('in the bundle');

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
    inBundle: ['./extension.js'],
    // VS Code makes each `require` of a file take over a millisecond, and a feature has several.
    fetchFile: `(name, require) => {
      const filename = __dirname + '/node/' + name;
      const code = require('node:fs').readFileSync(filename, 'utf8');
      return require('node:vm').runInThisContext(code, { filename });
    }`,
  },
  web: {
    options: { platform: 'browser' },
    // Another extension calls the codec without waiting, and this host cannot fetch a file at once.
    inBundle: ['./extension.js', './codec.js'],
    fetchFile: `async (name, require) => {
      const { Uri, workspace } = require('vscode');
      const bytes = await workspace.fs.readFile(Uri.joinPath(context.extensionUri, 'dist/web', name));
      return new Function('return ' + new TextDecoder().decode(bytes))();
    }`,
  },
};

/** @returns The paths of the files that went into it. */
export async function buildExtension(host) {
  const { options, inBundle, fetchFile } = HOSTS[host];
  const { outputFiles, metafile } = await build({
    ...OUTPUT,
    ...options,
    entryPoints: ENTRIES,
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
  const atStart = inBundle.flatMap(listNeeds);

  const forFirstCheck = [...outputs]
    .filter(([, { entryPoint }]) => FIRST_CHECK.includes(entryPoint))
    .flatMap(([name]) => listNeeds(name));
  const chooseFile = (name) => {
    if (atStart.includes(name)) return IN_BUNDLE;
    return forFirstCheck.includes(name) ? 'first-check.js' : basename(name);
  };

  const files = new Map();
  const needs = {};
  for (const { path, text } of outputFiles) {
    const name = toName(path);
    const file = chooseFile(name);
    files.set(file, [...(files.get(file) ?? []), `"${name}":${toFunction(text)}`]);
    if (outputs.get(name).entryPoint)
      needs[name] = [...new Set(listNeeds(name).map(chooseFile))].filter(
        (each) => each !== IN_BUNDLE,
      );
  }
  mkdirSync(`dist/${host}`, { recursive: true });
  for (const [file, chunks] of files) {
    if (file !== IN_BUNDLE) writeFileSync(`dist/${host}/${file}`, `({${chunks}})`);
  }

  const loader = readFileSync(new URL('loader.cjs', import.meta.url), 'utf8');
  const bundle = `${loader.replace('module.exports = ', '')}
    const chunks = {${files.get(IN_BUNDLE)}};
    exports.activate = (context) => {
      const { requireChunk, exportLazily } =
        createLoader(chunks, ${JSON.stringify(needs)}, ${fetchFile}, require);
      requireChunk('./extension.js').activate(context);
      return exportLazily('./codec.js', ${JSON.stringify(outputs.get('./codec.js').exports)});
    };`;
  writeFileSync(
    `dist/extension.${host}.js`,
    (await transform(bundle, { ...OUTPUT, format: 'cjs' })).code,
  );
  return Object.keys(metafile.inputs);
}
