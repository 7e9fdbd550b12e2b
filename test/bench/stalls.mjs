// Usage: npm run bench:stalls [-- FOLDER]
// Measures the longest step, in which nothing else can run, of the work that the editor does on a
// file: on every text file in a folder, which is node_modules if none is given, and on hard inputs.
import { readFileSync } from 'node:fs';
import { basename, relative } from 'node:path';
import { ROOT } from '../../scripts/host/cache.mjs';
import { runToEnd } from '../../src/text/steps.ts';
import { DECODE } from '../../src/conversion/conversions.ts';
import { planRequest } from '../../src/conversion/plan.ts';
import { findMeceAtCursors, findPlainTextAtCursors } from '../../src/conversion/targets/cursors.ts';
import { listRecognised } from '../../src/conversion/targets/recognised.ts';
import { listFindings } from '../../src/recognition/findings.ts';
import { findStringsInSteps } from '../../src/recognition/strings.ts';
import { createSource, classify } from '../conversion/commands.mjs';
import { filesByKind } from './corpus.mjs';
import { HARD_INPUTS } from './hard-inputs.mjs';
import { numberOf } from './rates.mjs';
import { round } from './statistics.mjs';

const LIMITS_MS = { open: 50, hover: 50, command: 100 };
const HOVERS = 4;
/** As much as gets inlay hints. */
const SCREEN = 12_000;
const CLOSERS = /["'`)\]}>]|\*\/|<\/\w+>/g;

/** The work of each action, as steps. A hover cannot pause, so it is one step. */
const ACTIONS = {
  *open(text, name, at) {
    const classification = classify(text, 'default', name);
    yield* listFindings(text, classification, 101);
    yield* findStringsInSteps(text, { start: at, end: at + SCREEN }, classification);
  },
  *hover(text, name, at) {
    const span = { start: at, end: at + 1 };
    runToEnd(findStringsInSteps(text, span, classify(text, 'default', name)));
    yield 1;
  },
  /** Decode Strings, and what Encode and Decode do to find the text at a cursor. */
  *command(text, name, at) {
    const source = createSource(text, name);
    const targets = yield* listRecognised(source, [{ start: 0, end: text.length }]);
    yield* planRequest({ source, targets, conversion: DECODE });
    yield* findPlainTextAtCursors(source, [at]);
    yield* findMeceAtCursors(source, [at]);
  },
};

function measure(action, ...args) {
  const steps = ACTIONS[action](...args);
  const time = { longest: 0, total: 0 };
  for (let done = false; !done;) {
    const start = performance.now();
    ({ done } = steps.next());
    const ms = performance.now() - start;
    time.longest = Math.max(time.longest, ms);
    time.total += ms;
  }
  return time;
}

function report(title, action, longest) {
  const isOver = longest > LIMITS_MS[action];
  console.log(`${title}: longest step ${round(longest, 1)} ms${isOver ? ', over the limit' : ''}`);
  if (isOver) process.exitCode = 1;
}

/** The text without its first closing quote, bracket or tag after a seeded place. */
function deleteCloser(text, seed) {
  CLOSERS.lastIndex = numberOf(seed) % text.length;
  const { 0: closer = '', index: at = 0 } = CLOSERS.exec(text) ?? {};
  return { text: text.slice(0, at) + text.slice(at + closer.length), at };
}

function measureFiles(folder) {
  const worst = new Map();
  function note(state, action, path, ...args) {
    const key = `${action}, ${state}`;
    const { longest } = measure(action, ...args);
    if (longest > (worst.get(key)?.longest ?? 0)) worst.set(key, { action, longest, path });
  }
  let [count, size] = [0, 0];
  for (const path of [...filesByKind(folder).values()].flat()) {
    const bytes = readFileSync(path);
    if (bytes.length === 0 || bytes.subarray(0, 512).includes(0)) continue;
    const [whole, name] = [bytes.toString(), basename(path)];
    [count, size] = [count + 1, size + bytes.length];
    for (const [state, { text, at }] of [
      ['as it is', { text: whole, at: 0 }],
      ['a closer deleted', deleteCloser(whole, name + whole.length)],
    ]) {
      note(state, 'open', path, text, name, at);
      note(state, 'command', path, text, name, at);
      note(state, 'hover', path, text, name, at);
      for (let turn = 1; turn < HOVERS; turn++)
        note(state, 'hover', path, text, name, numberOf(`${turn} ${name}`) % (text.length || 1));
    }
  }
  console.log(`${count} files, ${round(size / 1e6, 0)} MB`);
  for (const [key, { action, longest, path }] of worst)
    report(`  ${key}, in ${relative(ROOT, path)}`, action, longest);
}

function measureGrowth() {
  for (const [kind, [name, create]] of Object.entries(HARD_INPUTS)) {
    console.log(kind);
    const texts = [1e5, 1e6].map(create);
    for (const action of Object.keys(ACTIONS)) {
      const [small, large] = texts.map((text) => measure(action, text, name, text.length >> 1));
      const growth = `${round(small.total, 1)} ms for 100 KB, ${round(large.total, 1)} for 1 MB`;
      report(`  ${action}, ${growth}`, action, Math.max(small.longest, large.longest));
    }
    const huge = create(5e6);
    report('  command, 5 MB', 'command', measure('command', huge, name, huge.length >> 1).longest);
  }
}

measureGrowth();
measureFiles(process.argv[2]);
