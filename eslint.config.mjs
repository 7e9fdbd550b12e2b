import { readdirSync } from 'node:fs';
import { builtinModules } from 'node:module';
import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCycles } from './scripts/no-import-cycles.mjs';

/** Bans Node, which the web host lacks, and the given layers above the one that is linted. */
function banImports(...group) {
  const patterns = [{ group: ['node:*', '**/extension', '**/cli/**', ...group] }];
  return { 'no-restricted-imports': ['error', { paths: builtinModules, patterns }] };
}

const FEATURES = readdirSync(new URL('src/features', import.meta.url));
const ABOVE_CONVERSION = ['vscode', '**/features/**', '**/editor/**'];
const ABOVE_RECOGNITION = [...ABOVE_CONVERSION, '**/conversion/**'];
const ABOVE_SYNTAX = [...ABOVE_RECOGNITION, '**/recognition/**'];
const ABOVE_CODEC = [...ABOVE_SYNTAX, '**/syntax/**'];

export default defineConfig(
  globalIgnores(['dist', '.cache', 'test/compatibility/0.*']),
  js.configs.recommended,
  {
    files: ['**/*.{mjs,cjs}'],
    languageOptions: { globals: { ...globals.node, ...globals.mocha } },
  },
  {
    files: ['src/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      ...banImports(),
      'local/no-import-cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  ...FEATURES.map((feature) => ({
    files: [`src/features/${feature}/**`],
    rules: banImports('**/features/**', ...FEATURES.map((other) => `../${other}/*`)),
  })),
  { files: ['src/editor/**'], rules: banImports('**/features/**') },
  { files: ['src/conversion/**'], rules: banImports(...ABOVE_CONVERSION) },
  { files: ['src/recognition/**'], rules: banImports(...ABOVE_RECOGNITION) },
  { files: ['src/syntax/**'], rules: banImports(...ABOVE_SYNTAX) },
  { files: ['src/codec/**'], rules: banImports(...ABOVE_CODEC) },
  { files: ['src/text/**'], rules: banImports(...ABOVE_CODEC, '**/codec/**') },
  {
    files: ['scripts/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['**/test/**'] }] },
  },
  {
    files: ['src/**/*.node.ts', 'src/cli/**'],
    languageOptions: { parserOptions: { projectService: false, project: 'tsconfig.node.json' } },
    rules: { 'no-restricted-imports': 'off' },
  },
  {
    files: ['src/cli/**'],
    rules: { 'no-restricted-imports': ['error', { patterns: ['vscode', '**/features/**'] }] },
  },
);
