// Times the `mece` command against the same job done by Node with the percent functions, and
// measures its memory as the input grows.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encode } from 'mece';
import { ROOT, scratchFolder } from '../../scripts/host/cache.mjs';
import { messages, prose } from './corpus.mjs';
import { median, round } from './statistics.mjs';

const KEYS = 1_000_000;
const ROUNDS = 5;
const MECE = join(ROOT, 'dist/cli/mece.js');
const folder = scratchFolder();
const OUTPUT = join(folder, 'output');

function writeScratchFile(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** It converts a chunk of lines at a time, which is faster than a loop over `readline`. */
const PERCENT_LOOP = writeScratchFile(
  'percent.mjs',
  `const convert = globalThis[process.argv[2]];
  let rest = '';
  for await (const chunk of process.stdin.setEncoding('utf8')) {
    const lines = (rest + chunk).split('\\n');
    rest = lines.pop();
    process.stdout.write(lines.map((line) => convert(line)).join('\\n') + '\\n');
  }`,
);
const REPORT_MEMORY = writeScratchFile(
  'memory.cjs',
  `process.on('exit', () => console.error(process.resourceUsage().maxRSS));`,
);

function run(args, input) {
  const files = [input ? openSync(input) : undefined, openSync(OUTPUT, 'w')];
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { stdio: [...files, 'pipe'] });
  const time = performance.now() - start;
  for (const file of files) if (file !== undefined) closeSync(file);
  assert.equal(status, 0, String(stderr));
  return { time, stderr };
}

/** Runs the two in turn, so that other load on the machine affects both. */
function compare(ours, theirs, rounds = ROUNDS) {
  const times = Array.from({ length: rounds }, () => [ours().time, theirs().time]);
  const [mece, node] = [0, 1].map((side) => median(times.map((pair) => pair[side])));
  return { 'mece, ms': Math.round(mece), 'Node, ms': Math.round(node), ratio: round(mece / node) };
}

function writeLines(name, lines, count = KEYS) {
  const all = Array.from({ length: count }, (_, index) => `${lines[index % lines.length]}\n`);
  return writeScratchFile(name, all.join(''));
}

const cutIntoNames = (text) => text.replace(/\s+/g, ' ').match(/.{24}/gu);
const TEXTS = { English: prose(), German: messages('de'), Chinese: messages('zh-cn') };

const rows = {};
for (const [language, text] of Object.entries(TEXTS)) {
  const names = cutIntoNames(text);
  const plain = writeLines('plain', names);
  const percent = writeLines('percent', names.map(encodeURIComponent));
  const keys = writeLines(
    'keys',
    names.map((name) => encode(name, 'url')),
  );
  const CASES = [
    ['encode --profile url', plain, keys, 'encodeURIComponent', plain],
    ['decode --profile url', keys, plain, 'decodeURIComponent', percent],
    ['decode', keys, plain, 'decodeURIComponent', percent],
  ];
  for (const [command, input, expected, rival, rivalInput] of CASES) {
    const ours = () => run([MECE, ...command.split(' ')], input);
    ours();
    assert.ok(readFileSync(OUTPUT).equals(readFileSync(expected)));
    rows[`${language}, ${command}`] = compare(ours, () => run([PERCENT_LOOP, rival], rivalInput));
  }
}
console.log('A million keys of 24 characters');
console.table(rows);

const EMPTY = writeScratchFile('empty.cjs', '');
const compareStart = (...args) =>
  compare(
    () => run([MECE, ...args]),
    () => run([EMPTY]),
    41,
  );
console.log('One key, against a Node that runs an empty file');
console.table({
  encode: compareStart('encode', 'café?'),
  decode: compareStart('decode', 'cafLXdX'),
  'decode --strings': compareStart('decode', '--strings', 'GET /crLWme7WbrPVlLXe.pdf 200'),
});

const germanKeys = cutIntoNames(TEXTS.German).map((name) => encode(name, 'url'));
const log = germanKeys.map((key, index) => `web${index % 9} GET /files/${key} 200 ${index}ms`);
const growth = [];
for (const [command, lines, counts] of [
  ['decode', germanKeys, [KEYS, 10 * KEYS]],
  ['decode --strings', log, [10_000, 100_000]],
]) {
  for (const count of counts) {
    const args = ['--require', REPORT_MEMORY, MECE, ...command.split(' ')];
    const { time, stderr } = run(args, writeLines('long', lines, count));
    growth.push({ command, lines: count, ms: Math.round(time), MiB: Math.round(stderr / 1024) });
  }
}
console.log('Time and peak memory as the input grows');
console.table(growth);
