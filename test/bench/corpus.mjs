// Real text to measure on, from the project's own development dependencies.
// The messages and declarations are TypeScript's, © Microsoft, under the Apache 2.0 licence.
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
