// Turns one of esbuild's chunks, an ES module, into a function for loader.cjs. esbuild's own
// conversion to CommonJS adds helpers to each chunk and a getter to each export, which doubles the
// time of activation. Here exports are copied once, so none may be reassigned. ESLint sees to that.
import ts from 'typescript';

export function toFunction(chunk) {
  const { statements } = ts.createSourceFile('chunk.js', chunk, ts.ScriptTarget.Latest, true);
  const body = statements.map(convertStatement).join('\n');
  // The parentheses tell V8 to compile the function as it parses it, and not to parse it twice.
  return `(function(require,importChunk){"use strict";${body}})`;
}

function convertStatement(statement) {
  if (ts.isExportDeclaration(statement)) {
    const { elements } = statement.exportClause;
    return `return{${elements.map(({ name, propertyName = name }) => `${name.text}:${propertyName.text}`)}};`;
  }
  if (!ts.isImportDeclaration(statement))
    return statement.getText().replace(/\bimport\((?="\.\/)/g, 'importChunk(');

  const call = `require("${statement.moduleSpecifier.text}");`;
  const bindings = statement.importClause?.namedBindings;
  // esbuild also lists each chunk that is only needed by another, in case it has side effects. None
  // of ours has, and the chunk that needs it loads it.
  if (!bindings) return '';
  if (ts.isNamespaceImport(bindings)) return `const ${bindings.name.text}=${call}`;
  return `const{${bindings.elements.map(({ name, propertyName = name }) => `${propertyName.text}:${name.text}`)}}=${call}`;
}
