import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Bans Node, which the web host lacks, and the given layers above the one that is linted. */
function banImports(...group) {
  const patterns = [{ group: ['node:*', '**/extension', ...group] }];
  return { 'no-restricted-imports': ['error', { paths: builtinModules, patterns }] };
}

const FEATURES = ['**/commands/*', '**/providers/*'];
const EDITOR = ['vscode', '**/editor/*', ...FEATURES];

export default defineConfig(
  globalIgnores(['dist', '.cache', '.vscode-test', 'test/compatibility/0.1.0']),
  js.configs.recommended,
  {
    files: ['**/*.mjs'],
    languageOptions: { globals: { ...globals.node, ...globals.mocha } },
  },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      ...banImports(),
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  { files: ['src/editor/**'], rules: banImports(...FEATURES) },
  { files: ['src/files/**'], rules: banImports(...EDITOR) },
  { files: ['src/text/**', 'src/recognition/**'], rules: banImports(...EDITOR, '**/files/*') },
  { files: ['src/codec/**'], rules: banImports('vscode', '../*') },
  {
    files: ['src/**/*.node.ts'],
    languageOptions: { parserOptions: { projectService: false, project: 'tsconfig.node.json' } },
    rules: { 'no-restricted-imports': 'off' },
  },
);
