import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { ESLint } from 'eslint';

describe('the linter', () => {
  it('refuses an import cycle, even one of types', async () => {
    const filePath = 'src/codec/strings/span.ts';
    const text = `export type { Token } from '../decode/reader';
export type { Problem } from '../decode/scanner';
${readFileSync(filePath, 'utf8')}`;
    const [{ messages }] = await new ESLint().lintText(text, { filePath });
    assert.deepEqual(
      messages.map(({ line, message }) => [line, message]),
      [[2, 'Import cycle: span.ts → scanner.ts → span.ts']],
    );
  });
});
