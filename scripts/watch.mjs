// Builds the extension with source maps, and again whenever a source file changes.
import { context } from 'esbuild';
import { EXTENSION_BUILDS } from './bundle/extension.mjs';

let running = 0;

/** Prints the two lines by which the task in .vscode/tasks.json knows when to start the debugger. */
const announce = {
  name: 'announce',
  setup(build) {
    build.onStart(() => {
      if (running++ === 0) console.log('Building…');
    });
    build.onEnd(() => {
      if (--running === 0) console.log('Watching for changes.');
    });
  },
};

const contexts = await Promise.all(
  EXTENSION_BUILDS.map((options) =>
    context({ ...options, sourcemap: true, plugins: [...options.plugins, announce] }),
  ),
);
await Promise.all(contexts.map((each) => each.watch()));
