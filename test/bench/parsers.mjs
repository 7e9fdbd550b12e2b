// The real parser of each kind of file, for planting.mjs. Each gives the leaves of a text in order, or
// undefined if it is not valid. A leaf has a `value`, and a literal also the `start` and `end` of its
// contents.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { parse as parseCsv } from 'csv-parse/sync';
import ts from 'typescript';
import YAML from 'yaml';

/** TypeScript reads the entities of JSX, and trims its text, only when it compiles that. */
function readJsx(source, isAttribute) {
  const element = isAttribute ? `<a b=${source} />` : `<a>${source}</a>`;
  const { outputText } = ts.transpileModule(element, {
    fileName: 'a.tsx',
    compilerOptions: { jsx: 'react' },
  });
  const createElement = (_, attributes, text = '') => attributes?.b ?? text;
  return new Function('React', `return ${outputText.replace('"use strict";', '').trim()}`)({
    createElement,
  });
}

function parseScript(text, name) {
  const file = ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true);
  if (file.parseDiagnostics.length > 0) return undefined;
  const leaves = [];
  (function visit(node) {
    if (ts.isJsxText(node) && node.text.trim()) {
      const start = node.pos + node.text.search(/\S/);
      const end = node.pos + node.text.trimEnd().length;
      const isInside = (value) => (/[&\n]/.test(value) ? readJsx(value) : value.trim());
      leaves.push({ value: isInside(text.slice(start, end)), start, end });
    } else if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) {
      const closer = ts.isTemplateHead(node) || ts.isTemplateMiddle(node) ? 2 : 1;
      const hasEntity = ts.isJsxAttribute(node.parent) && node.text.includes('&');
      const value = hasEntity ? readJsx(node.getText(), true) : node.text;
      leaves.push({ value, start: node.getStart() + 1, end: node.end - closer });
    } else {
      leaves.push({ value: `${node.kind} ${node === file ? '' : node.text}` });
    }
    ts.forEachChild(node, visit);
  })(file);
  return leaves;
}

function parseJson(text, name) {
  try {
    JSON.parse(text);
  } catch {
    return undefined;
  }
  return parseScript(text, name);
}

function parseYaml(text) {
  const leaves = [];
  for (const document of YAML.parseAllDocuments(text, { uniqueKeys: false })) {
    if (document.errors.length > 0) return undefined;
    YAML.visit(document, (_, node) => {
      if (!YAML.isScalar(node)) return void leaves.push({ value: node?.constructor.name });
      if (typeof node.value !== 'string') return void leaves.push({ value: node.value });
      const [first, last] = node.range;
      const quote = Number(node.type.startsWith('QUOTE'));
      // Of a block scalar, the place is its first line of text.
      const line = node.type.startsWith('BLOCK') && /(?<=\n *)\S.*/.exec(text.slice(first, last));
      const start = first + (line ? line.index : quote);
      const end = line ? start + line[0].length : last - quote;
      leaves.push({ value: node.value, start, end, isPiece: line !== false });
    });
  }
  return leaves;
}

function parseTable(text) {
  let rows;
  try {
    rows = parseCsv(text, { raw: true });
  } catch {
    return undefined;
  }
  let at = 0;
  return rows.flatMap(({ record }) => {
    const cells = record.map((value) => {
      const quote = Number(text[at] === '"');
      const start = at + quote;
      const end = start + (quote ? value.replaceAll('"', '""') : value).length;
      at = end + quote + (text.startsWith('\r\n', end + quote) ? 2 : 1);
      return { value, start, end };
    });
    return [...cells, { value: 'end of row' }];
  });
}

export function runPython(args, input) {
  const program = process.platform === 'win32' ? 'python' : 'python3';
  return execFileSync(program, ['-X', 'utf8', ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
}

function parsePython(texts) {
  const script = fileURLToPath(new URL('literals.py', import.meta.url));
  return JSON.parse(runPython([script], JSON.stringify(texts))).map((leaves, index) =>
    leaves?.map(({ value, start, end }) => {
      const source = start === undefined ? '' : texts[index].slice(start, end);
      const [opener, quote] = /^\w*("""|'''|"|')/.exec(source) ?? [];
      // Strings that stand side by side are one leaf, and no one place.
      if (!quote || source.indexOf(quote, opener.length) !== source.length - quote.length)
        return { value };
      return { value, start: start + opener.length, end: end - quote.length };
    }),
  );
}

const each = (parse) => (texts, names) => texts.map((text, index) => parse(text, names[index]));

/** Each takes a list of texts, and one of their names. */
export const PARSERS = {
  JSON: each(parseJson),
  JavaScript: each(parseScript),
  JSX: each(parseScript),
  CSV: each(parseTable),
  YAML: each(parseYaml),
  Python: parsePython,
};
