// Usage: node test/run-editor-suite.mjs [desktop | served | web | newest] [--crlf]
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../scripts/host/cache.mjs';
import { defaultHost, runInHost } from '../scripts/host/hosts.mjs';

/** Turns off what no test looks at, but takes time with each editor that opens. */
const UNSEEN = {
  'breadcrumbs.enabled': false,
  'editor.codeLens': false,
  'editor.colorDecorators': false,
  'editor.cursorBlinking': 'solid',
  'editor.folding': false,
  'editor.lightbulb.enabled': 'off',
  'editor.links': false,
  'editor.minimap.enabled': false,
  'editor.occurrencesHighlight': 'off',
  'editor.stickyScroll.enabled': false,
  'explorer.autoReveal': false,
  'scm.diffDecorations': 'none',
  'workbench.editor.languageDetection': false,
  'workbench.localHistory.enabled': false,
};

const { positionals, values } = parseArgs({
  options: { crlf: { type: 'boolean' } },
  allowPositionals: true,
});

const imports = readdirSync(join(ROOT, 'test'), { recursive: true })
  .filter((name) => name.endsWith('.editor.mjs'))
  .sort()
  .map((name) => `() => import('./test/${name.replaceAll('\\', '/')}')`);

await runInHost(
  positionals[0] ?? (await defaultHost()),
  `import { runSuite } from './test/support/suite.mjs';
   export const run = () => runSuite([${imports.join()}]);`,
  {
    settings: { ...UNSEEN, 'files.eol': values.crlf ? '\r\n' : '\n' },
    page: { viewport: { width: 800, height: 400 } },
  },
);
