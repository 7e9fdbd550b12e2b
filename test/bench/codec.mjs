// Usage: npm run bench   Times the built library against the encodings that it stands in for.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { cpus } from 'node:os';
import libqp from 'libqp';
import * as mece from 'mece';
import { messages, prose, readModuleFile } from './corpus.mjs';
import { importLastRelease, LAST_RELEASE } from './last-release.mjs';
import { geometricMean, median, round } from './statistics.mjs';

const old = await importLastRelease();
const OLD = LAST_RELEASE.version;

const SIZE = 2_000_000;
const WARM_UP = 3;
const ROUNDS = 21;

/** The text cut or repeated to `SIZE` bytes of UTF-8, as a flat string like one read from a file. */
function sized(text) {
  const bytes = Buffer.alloc(SIZE + 1, text);
  const end = bytes.findLastIndex((byte) => byte >> 6 !== 0b10);
  return bytes.toString('utf8', 0, end);
}

const INPUTS = {
  prose: sized(prose()),
  code: sized(readModuleFile('typescript/lib/typescript.js')),
  German: sized(messages('de')),
  French: sized(messages('fr')),
  Russian: sized(messages('ru')),
  Chinese: sized(messages('zh-cn')),
  bytes: createHash('shake256', { outputLength: SIZE }).update('mece').digest(),
};

const wrappedQp = (input) => libqp.wrap(libqp.encode(input), 76);

const FOR_TEXT = {
  mece: [mece.encode, mece.decode],
  [OLD]: [old.encode, old.decode],
  percent: [encodeURIComponent, decodeURIComponent],
  libqp: [wrappedQp, (text) => libqp.decode(text).toString()],
  base64: [
    (text) => Buffer.from(text).toString('base64'),
    (text) => Buffer.from(text, 'base64').toString(),
  ],
};

// The percent functions take only text, so they get each byte as a character, as MECE does.
const FOR_BYTES = {
  mece: [mece.encodeBytes, mece.decodeBytes],
  [OLD]: [old.encodeBytes, old.decodeBytes],
  percent: [
    (bytes) => encodeURIComponent(bytes.toString('latin1')),
    (text) => Buffer.from(decodeURIComponent(text), 'latin1'),
  ],
  libqp: [wrappedQp, libqp.decode],
  base64: [(bytes) => bytes.toString('base64'), (text) => Buffer.from(text, 'base64')],
};

function timed(convert, input, times) {
  const start = performance.now();
  const output = convert(input);
  // Reading from a string makes V8 join its parts, a cost that must not be left for later.
  if (typeof output === 'string') assert.ok(output.charCodeAt(output.length >> 1) >= 0);
  times.push(performance.now() - start);
  return output;
}

const shuffle = (codecs, turn) => {
  const rank = ({ name }) => createHash('sha1').update(`${turn} ${name}`).digest()[0];
  return codecs.toSorted((a, b) => rank(a) - rank(b));
};

function measure(input) {
  const codecs = Object.entries(typeof input === 'string' ? FOR_TEXT : FOR_BYTES).map(
    ([name, [encode, decode]]) => ({ name, encode, decode, encodeTimes: [], decodeTimes: [] }),
  );
  for (let turn = 0; turn < WARM_UP + ROUNDS; turn++) {
    // Each codec pays for the garbage of the one before it, so the order changes with every turn.
    for (const codec of shuffle(codecs, turn)) {
      const encoded = timed(codec.encode, input, codec.encodeTimes);
      const decoded = timed(codec.decode, encoded, codec.decodeTimes);
      codec.size = encoded.length / SIZE;
      // Quoted-printable may change line ends and the blanks before them.
      if (codec.name !== 'libqp') assert.ok(Buffer.from(decoded).equals(Buffer.from(input)));
    }
  }
  const speed = (times) => SIZE / 1000 / median(times.slice(WARM_UP));
  return Object.fromEntries(
    codecs.map(({ name, encodeTimes, decodeTimes, size }) => [
      name,
      { encode: speed(encodeTimes), decode: speed(decodeTimes), size },
    ]),
  );
}

const results = Object.entries(INPUTS).map(([name, input]) => [name, measure(input)]);

function print(title, key, digits) {
  const row = (codecs) =>
    Object.fromEntries(Object.entries(codecs).map(([name, of]) => [name, round(of[key], digits)]));
  console.log(title);
  console.table(Object.fromEntries(results.map(([name, codecs]) => [name, row(codecs)])));
}

console.log(`Node ${process.version} on ${cpus()[0].model}; median of ${ROUNDS} turns\n`);
print('Encode, MB of original per second', 'encode', 0);
print('Decode, MB of original per second', 'decode', 0);
print('Output size, per byte of original', 'size', 2);
const rows = {};
for (const key of ['encode', 'decode']) {
  for (const rival of ['percent', OLD]) {
    const ratios = results.map(([name, codecs]) => [
      name,
      round(codecs.mece[key] / codecs[rival][key]),
    ]);
    const mean = round(geometricMean(ratios.map(([, ratio]) => ratio)));
    rows[`${key}, against ${rival}`] = { ...Object.fromEntries(ratios), 'geometric mean': mean };
  }
}
console.log('Times as fast');
console.table(rows);
