// An ESLint rule that refuses an import which leads back to its own file. Imports of types count
// too, which the `no-cycle` rule of eslint-plugin-import cannot be made to do.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';

function resolveImport(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  const path = join(dirname(importer), specifier);
  return [`${path}.ts`, join(path, 'index.ts')].find((file) => existsSync(file));
}

function listImports(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
  return importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? []);
}

/** Returns a chain of imports from `file` to `goal`, if there is one. */
function findChain(file, goal, visited) {
  if (file === goal) return [file];
  if (visited.has(file)) return undefined;
  visited.add(file);
  for (const imported of listImports(file)) {
    const chain = findChain(imported, goal, visited);
    if (chain) return [file, ...chain];
  }
  return undefined;
}

export const noImportCycles = {
  create({ filename, report }) {
    const visited = new Set();
    return {
      'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'(node) {
        const imported = node.source?.value && resolveImport(filename, node.source.value);
        const chain = imported && findChain(imported, filename, visited);
        if (!chain) return;
        const names = [filename, ...chain].map((file) => basename(file));
        report({ node, message: `Import cycle: ${names.join(' → ')}` });
      },
    };
  },
};
