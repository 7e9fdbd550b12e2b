// Real text to measure on, from the project's own development dependencies.
// TypeScript, Playwright (both Apache 2.0) and the VS Code types (MIT) are by Microsoft.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../host/cache.mjs';

const MODULES = join(ROOT, 'node_modules');

export const readModuleFile = (path) => readFileSync(join(MODULES, path), 'utf8');

export const LANGUAGES = readdirSync(join(MODULES, 'typescript/lib')).filter(
  (name) => !name.includes('.'),
);

/** TypeScript's messages in one language, a line each. */
export function messages(language) {
  const file = `typescript/lib/${language}/diagnosticMessages.generated.json`;
  return Object.values(JSON.parse(readModuleFile(file))).join('\n');
}

/** English prose: the paragraphs that document the DOM, VS Code and Playwright in their types. */
export function prose() {
  return [
    'typescript/lib/lib.dom.d.ts',
    '@types/vscode/index.d.ts',
    'playwright-core/types/types.d.ts',
  ]
    .flatMap((path) => readModuleFile(path).match(/(?<=^[ \t]*\* )[A-Za-z].{50,}$/gm))
    .join('\n');
}
