// Has `recheck` look for input on which a pattern in syntax/, recognition/ or conversion/ is slow.
//
// Samples would miss patterns, so these are collected from the source. Each literal is read from
// there. Each `new RegExp` is noted while every syntax is built, and the test fails if
// one of them has not run by then.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { build } from 'esbuild';
import { check } from 'recheck';
import ts from 'typescript';
import { ROOT } from '../../scripts/host/cache.mjs';

const { raw } = String;

const BUILD_ALL = raw`
  import { SCHEMES } from './src/codec/format/schemes';
  import './src/conversion/targets/cursors';
  import './src/recognition/findings';
  import './src/recognition/whole-text';
  import { createDividerPattern } from './src/recognition/in-mece';
  import './src/conversion/column-requests';
  import './src/syntax/columns';
  import './src/conversion/plan';
  import { ROWS } from './src/syntax/syntaxes';
  import { createTable, SEPARATORS } from './src/syntax/tables';

  Object.values(SCHEMES).forEach(createDividerPattern);
  for (const { create } of ROWS) create?.();
  for (const separators of ['', '^', ...SEPARATORS, SEPARATORS]) createTable({ separators, padding: 'all' });
  createTable({ separators: '\t', isTsv: true });`;

/** @returns The patterns, and the places of `new RegExp` that made none. */
async function collectPatterns() {
  const patterns = new Map();
  const unused = new Set();
  const add = (pattern, place) => patterns.set(String(pattern), { pattern, place });

  function instrument({ path }) {
    let code = readFileSync(path, 'utf8');
    const file = ts.createSourceFile(path, code, ts.ScriptTarget.Latest, true);
    const calls = [];
    (function visit(node) {
      const { line } = file.getLineAndCharacterOfPosition(node.getStart());
      const place = `${relative(ROOT, path)}:${line + 1}`;
      if (ts.isRegularExpressionLiteral(node)) add(new Function(`return ${node.text}`)(), place);
      if (ts.isIdentifier(node) && node.text === 'RegExp' && node.parent.arguments)
        calls.unshift({ node, place });
      ts.forEachChild(node, visit);
    })(file);
    for (const { node, place } of calls) {
      unused.add(place);
      code = `${code.slice(0, node.getStart())}(note(${JSON.stringify(place)}))${code.slice(node.end)}`;
    }
    return { contents: code, loader: 'ts' };
  }
  const filter = /src[\\/](syntax|recognition|conversion)[\\/].*\.ts$/;
  const { outputFiles } = await build({
    stdin: { contents: BUILD_ALL, resolveDir: ROOT },
    bundle: true,
    write: false,
    treeShaking: false,
    plugins: [{ name: 'note', setup: (builder) => builder.onLoad({ filter }, instrument) }],
  });
  const note = (place) =>
    function (...args) {
      unused.delete(place);
      add(new RegExp(...args), place);
      return new RegExp(...args);
    };
  new Function('note', outputFiles[0].text)(note);
  return { patterns: [...patterns.values()], unused: [...unused] };
}

/**
 * Counted steps, not time, limit each phase of the search, so a busy machine finds the same faults.
 * The whole search has a limit far beyond the few seconds that a pattern needs, and one that
 * reaches it counts as undecided. The limit on memory applies only where recheck runs on Java.
 */
async function findGrowth({ source, flags }) {
  process.env.JAVA_TOOL_OPTIONS ??= '-Xmx2g';
  const untimed = { attackTimeout: null, incubationTimeout: null, seedingTimeout: null };
  const { status, complexity } = await check(source, flags, { ...untimed, timeout: 240_000 });
  return status === 'vulnerable' ? complexity.type : status;
}

describe('the patterns of the syntaxes, recognition and conversion', () => {
  it('are all built by this test, so that none escapes the check', async () => {
    const { patterns, unused } = await collectPatterns();
    assert.deepEqual(unused, []);
    assert.ok(patterns.length > 150);
  });

  it('take time in proportion to their input @slow', async function () {
    this.timeout(30 * 60_000);
    assert.equal(await findGrowth(/\[(?:\\.|[^\]\n])*\]/), 'exponential');
    const faults = [];
    for (const { pattern, place } of (await collectPatterns()).patterns) {
      const growth = await findGrowth(pattern);
      if (growth !== 'safe') faults.push(`${place} is ${growth}: ${pattern}`);
    }
    assert.deepEqual(faults, []);
  });
});
