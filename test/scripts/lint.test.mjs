import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';

describe('the linter', () => {
  it('refuses an import cycle, even one of types', async () => {
    const filePath = 'src/text/span.ts';
    const text = `export type { Steps } from './steps';
export type { Text } from './chunks';
${readFileSync(filePath, 'utf8')}`;
    // Loading the project's types would take most of the time, and this rule needs none.
    const linter = new ESLint({ overrideConfig: ts.configs.disableTypeChecked });
    const [{ messages }] = await linter.lintText(text, { filePath });
    assert.deepEqual(
      messages.map(({ line, message }) => [line, message]),
      [[2, 'Import cycle: span.ts → chunks.ts → span.ts']],
    );
  });
});
