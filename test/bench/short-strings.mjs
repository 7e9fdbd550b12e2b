// Times one call on a word or a phrase, which is MECE's usual work, against the percent functions.
import assert from 'node:assert/strict';
import * as mece from 'mece';
import { messages, prose } from './corpus.mjs';
import { importLastRelease, LAST_RELEASE } from './last-release.mjs';
import { geometricMean, median, round } from './statistics.mjs';

const COUNT = 5000;
const ROUNDS = 21;

/** A string of its own, like one from a request: a slice of a longer one is read differently. */
const fresh = (text) => Buffer.from(text).toString();

const TEXTS = {
  English: prose(),
  German: messages('de'),
  Russian: messages('ru'),
  Chinese: messages('zh-cn'),
};
const CUTS = { words: /\p{L}{2,12}/gu, phrases: /[^]{60}/gu };

const URL_PROFILE = { profile: 'url' };
const PROFILES = [URL_PROFILE, { profile: 'lowercase' }];
const SCHEMES = [{ scheme: 'case-sensitive' }, { scheme: 'case-insensitive' }];

/** For each case, the call, and for a decoder how its input is made. */
const listCases = ({ encode, decode }) => ({
  encode: [(text) => encode(text, URL_PROFILE)],
  decode: [(text) => decode(text), (text) => encode(text, URL_PROFILE)],
  'object profile': [(text) => encode(text, { profile: { extends: 'url', keep: '/' } })],
  'two profiles': [(text, index) => encode(text, PROFILES[index % 2])],
  'two schemes': [
    (text, index) => decode(text, SCHEMES[index % 2]),
    (text, index) => encode(text, PROFILES[index % 2]),
  ],
});
const CASES = listCases(mece);
const OLD_CASES = listCases(await importLastRelease());

function timed(convert, inputs) {
  let sum = 0;
  const start = performance.now();
  // Reading from a string makes V8 join its parts, a cost that must not be left for later.
  for (let i = 0; i < inputs.length; i++)
    sum += String.prototype.charCodeAt.call(convert(inputs[i], i), 0);
  const time = performance.now() - start;
  assert.ok(sum > 0);
  return time;
}

/** How many times as fast a case is as the percent function, and as the last release. */
function compare(texts, name) {
  const [convert, prepare] = CASES[name];
  const ours = prepare ? texts.map(prepare).map(fresh) : texts;
  const theirs = prepare ? texts.map(encodeURIComponent) : texts;
  if (prepare) assert.deepEqual(ours.map(convert), texts);
  const percent = prepare ? decodeURIComponent : encodeURIComponent;
  const against = (rival, inputs) =>
    median(Array.from({ length: ROUNDS }, () => timed(rival, inputs) / timed(convert, ours)));
  return [against(percent, theirs), against(OLD_CASES[name][0], ours)].map((ratio) => round(ratio));
}

const tables = [{}, {}];
// The first pass warms V8 up, and the second replaces its figures.
for (const [language, text] of [...Object.entries(TEXTS), ...Object.entries(TEXTS)]) {
  for (const [kind, cut] of Object.entries(CUTS)) {
    const texts = text.match(cut).slice(0, COUNT).map(fresh);
    const results = Object.keys(CASES).map((name) => [name, compare(texts, name)]);
    for (const [index, rows] of tables.entries()) {
      rows[`${language} ${kind}`] = Object.fromEntries(
        results.map(([name, ratios]) => [name, ratios[index]]),
      );
    }
  }
}
for (const [index, rival] of ['the percent functions', LAST_RELEASE.version].entries()) {
  const rows = tables[index];
  const mean = (name) => round(geometricMean(Object.values(rows).map((row) => row[name])));
  console.log(`Short strings, times as fast as ${rival}`);
  console.table({
    ...rows,
    'geometric mean': Object.fromEntries(Object.keys(CASES).map((name) => [name, mean(name)])),
  });
}
