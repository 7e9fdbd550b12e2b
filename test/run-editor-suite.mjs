// Usage: node test/run-editor-suite.mjs   MECE_HOST is served, web, newest or desktop.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/host/cache.mjs';
import { runInHost } from '../scripts/host/hosts.mjs';
import titles from './titles.cjs';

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

const host = process.env.MECE_HOST ?? 'served';

const imports = readdirSync(join(ROOT, 'test'), { recursive: true })
  .filter((name) => name.endsWith('.editor.mjs'))
  .sort()
  .map((name) => `() => import('./test/${name.replaceAll('\\', '/')}')`);

await runInHost(
  host,
  `import { runSuite } from './test/support/suite.mjs';
   export const run = () => runSuite([${imports.join()}], ${JSON.stringify(titles)});`,
  {
    // One host gives new files CRLF, as Windows does.
    settings: { ...UNSEEN, 'files.eol': host === 'newest' ? '\r\n' : '\n' },
    page: { viewport: { width: 800, height: 400 } },
  },
);
