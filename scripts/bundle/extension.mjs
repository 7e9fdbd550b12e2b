// The options from which esbuild makes one bundle of the extension for each host.

/**
 * esbuild would `require` and copy all of `vscode` once for each file that imports it, which takes
 * most of the time of activation. So those files import one module that passes it on.
 */
const requireVsCodeOnce = {
  name: 'vscode',
  setup(build) {
    build.onResolve({ filter: /^vscode$/ }, ({ path, namespace }) =>
      namespace === 'host' ? { path, external: true } : { path, namespace: 'host' },
    );
    build.onLoad({ filter: /./, namespace: 'host' }, () => ({
      contents: "export * from 'vscode';",
    }));
  },
};

const HOSTS = {
  node: { platform: 'node', resolveExtensions: ['.node.ts', '.ts', '.js'] },
  web: { platform: 'browser' },
};

export const EXTENSION_BUILDS = Object.entries(HOSTS).map(([host, options]) => ({
  ...options,
  entryPoints: ['src/extension.ts'],
  outfile: `dist/extension.${host}.js`,
  bundle: true,
  format: 'cjs',
  target: 'es2022',
  plugins: [requireVsCodeOnce],
  // V8 loads Unicode data for `/…/u` literals as it parses the bundle. This makes them calls of
  // `new RegExp`, which cost nothing at activation as long as they stand inside functions.
  supported: { 'regexp-sticky-and-unicode-flags': false },
}));
