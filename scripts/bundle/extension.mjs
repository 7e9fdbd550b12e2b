// The options from which esbuild makes one bundle of the extension for each host.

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
  external: ['vscode'],
  // V8 loads Unicode data for `/…/u` literals as it parses the bundle. This makes them calls of
  // `new RegExp`, which cost nothing at activation as long as they stand inside functions.
  supported: { 'regexp-sticky-and-unicode-flags': false },
}));
