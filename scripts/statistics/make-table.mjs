// Usage: npm run statistics   Makes src/recognition/statistics.json. It needs Debian 12's apt-file.
//
// The script counts which character follows each context of up to 4 characters. Then it goes from
// the shortest contexts to the longest, and keeps an entry only if it improves on the shorter
// context's prediction by enough to justify its size. text-model.ts describes the table's format.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toOutline } from '../../src/recognition/outline.ts';
import { DIGITS_PER_BIT, FIRST_DIGIT } from '../../src/recognition/text-model.ts';
import { ROOT } from '../host/cache.mjs';
import { collectSamples } from './samples.mjs';

const MAX_BYTES = 50_000;
const LONGEST_CONTEXT = 4;
/** The samples are weighted to count as this many characters in all. */
const TOTAL_COUNT = 3_000_000;
/** The highest digit is `{`, because the next character, `|`, separates the records. */
const MAX_BITS = (0x7b - FIRST_DIGIT) / DIGITS_PER_BIT;
const ALPHABET = Array.from({ length: 95 }, (_, index) => String.fromCharCode(0x20 + index)).filter(
  (character) => !'"\\|'.includes(character),
);

/** Returns, for each length of context, a map from context to next character to count. */
function countCharacters(kinds) {
  const counts = Array.from({ length: LONGEST_CONTEXT + 1 }, () => new Map());
  for (const { share, samples } of kinds) {
    const outlines = samples.map((sample) => ` ${toOutline(sample).text} `);
    const weight =
      (share * TOTAL_COUNT) / outlines.reduce((sum, { length }) => sum + length - 1, 0);
    for (const outline of outlines) {
      for (let at = 1; at < outline.length; at++) {
        for (let length = 0; length <= Math.min(at, LONGEST_CONTEXT); length++) {
          const context = outline.slice(at - length, at);
          if (!counts[length].has(context)) counts[length].set(context, new Map());
          const followers = counts[length].get(context);
          followers.set(outline[at], (followers.get(outline[at]) ?? 0) + weight);
        }
      }
    }
  }
  return counts;
}

function predict(records, context, character) {
  const record = records.get(context);
  const listed = record?.listed.get(character);
  if (listed) return listed;
  const shorter = context ? predict(records, context.slice(1), character) : 1 / ALPHABET.length;
  return (record?.fallback ?? 1) * shorter;
}

/** @param price How many bits an entry must save on the samples, for each byte that it takes. */
function chooseRecords(counts, price) {
  const records = new Map();
  for (const [context, followers] of counts.flatMap((contexts) => [...contexts])) {
    const total = [...followers.values()].reduce((sum, count) => sum + count);
    // Witten-Bell smoothing: the more distinct characters follow a context, the likelier a new one.
    const unseen = 3 * followers.size;
    const listed = new Map();
    let [saved, listedShare, shorterShare] = [0, 0, 0];
    for (const character of context ? followers.keys() : ALPHABET) {
      const count = followers.get(character) ?? 0;
      const shorter = predict(records, context.slice(1), character);
      const own = (count + unseen * shorter) / (total + unseen);
      // Short contexts get extra weight, because unusual text falls back on them.
      const saving = count * Math.log2(own / shorter) * (context.length === 1 ? 20 : 1);
      if (context && saving < 2 * price) continue;
      listed.set(character, own);
      saved += saving - 2 * price;
      listedShare += own;
      shorterShare += shorter;
    }
    if (context && saved < (context.length + 2) * price) continue;
    const fallback = context ? (1 - listedShare) / (1 - shorterShare) : 1;
    records.set(context, { listed, fallback });
  }
  return records;
}

function toDigit(probability) {
  const bits = Math.max(0, Math.min(MAX_BITS, -Math.log2(probability)));
  return String.fromCharCode(FIRST_DIGIT + Math.round(bits * DIGITS_PER_BIT));
}

function formatTable(records) {
  const lists = Array.from({ length: LONGEST_CONTEXT + 1 }, () => []);
  for (const [context, { listed, fallback }] of records) {
    const digits = [...listed.values()].map(toDigit);
    lists[context.length].push([context, toDigit(fallback), ...listed.keys(), ...digits].join(''));
  }
  return `${JSON.stringify(
    lists.map((list) => list.sort().join('|')),
    null,
    2,
  )}\n`;
}

const counts = countCharacters(await collectSamples());
let table;
for (let price = 10; !table || table.length > MAX_BYTES; price *= 1.05) {
  table = formatTable(chooseRecords(counts, price));
}
writeFileSync(join(ROOT, 'src/recognition/statistics.json'), table);
console.log(`Wrote ${table.length} bytes.`);
