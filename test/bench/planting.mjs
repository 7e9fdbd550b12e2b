// Plants seeded texts into the literals of real files, runs the commands on them, and has each file's
// own parser judge the result: right, asked, or silently wrong.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { cachedFiles } from '../../scripts/host/cache.mjs';
import { encode } from '../../src/codec/index.ts';
import { decodeStrings } from '../conversion/commands.mjs';
import { change } from '../syntax/places.mjs';
import { filesByKind, getTablesFolder } from './corpus.mjs';
import { PARSERS, runPython } from './parsers.mjs';
import { numberOf } from './rates.mjs';

const MAX_SIZE = 30_000;
const WORDS = ['crème', 'brûlée', 'Größe', 'Übersicht', '季度报告', 'São Paulo', 'Привет'];
const MARKS = [
  ...' "\'`\\$%{}[]<>&#:,;|=*-/@!?\n\t',
  ...[': ', ' #', ', ', '${', '{{', '}}', '&amp;', '\\n', '*/', '--', '%s'],
];

const pick = (list, seed) => list[numberOf(seed) % list.length];

/** Three words, which is enough to be sure of, with a mark among them. Some have one at an end too. */
function createText(seed) {
  const [a, b, c] = [1, 2, 3].map((place) => pick(WORDS, `word ${place} ${seed}`));
  const [first, last] = [1, 2].map((end) =>
    numberOf(`${end} ${seed}`) % 8 ? '' : pick(MARKS, `${seed} ${end}`),
  );
  return `${first}${a} ${b}${pick(MARKS, seed)}${c}${last}`;
}

function listPaths(kind) {
  const inFolder = (folder, ...endings) =>
    endings.flatMap((ending) => filesByKind(folder).get(ending) ?? []);
  const findLibrary = () =>
    runPython(['-c', 'import sysconfig; print(sysconfig.get_path("stdlib"))']).trim();
  const listers = {
    JSON: () => inFolder(undefined, '.json'),
    JavaScript: () => inFolder(undefined, '.js', '.min.js', '.mjs', '.ts'),
    // The project's own dependencies have hardly any JSX. Docusaurus is by Meta, under the MIT licence.
    JSX: () => inFolder(cachedFiles('@docusaurus/theme-classic', '3.5.2'), '.tsx'),
    CSV: () => inFolder(getTablesFolder(), '.csv'),
    YAML: () => inFolder(undefined, '.yml', '.yaml'),
    Python: () => inFolder(findLibrary(), '.py').filter((path) => !path.includes('site-packages')),
  };
  return listers[kind]().sort();
}

function readSamples(kind, amount) {
  const paths = listPaths(kind);
  const files = paths
    .filter((_, index) => index % Math.ceil(paths.length / amount) === 0)
    .map((path) => ({ path, name: basename(path), text: readFileSync(path, 'utf8') }))
    // A table is cut after a row. An editor shows no byte-order mark, and only one kind of line end.
    .map((file) => ({
      ...file,
      text: kind === 'CSV' ? file.text.split('\n', 50).join('\n') : file.text,
    }))
    .map((file) => ({ ...file, text: file.text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n') }))
    .filter(({ text }) => text.length < MAX_SIZE && !text.includes('\ufffd'));
  const parsed = PARSERS[kind](
    files.map(({ text }) => text),
    files.map(({ name }) => name),
  );
  return files.map((file, index) => ({ ...file, leaves: parsed[index] ?? [] }));
}

/** Decode Strings, on an encoded text that takes the place of a span. */
function plantAndDecode({ text, name }, { start, end }, plain, after = '') {
  const symbols = encode(plain, 'alphanumeric');
  const planted = text.slice(0, start) + symbols + after + text.slice(end);
  const span = { start, end: start + symbols.length };
  const { made, result } = decodeStrings(planted, name, [span]);
  return {
    before: planted,
    result: made.length > 0 ? result : undefined,
    from: symbols,
    to: plain,
  };
}

/**
 * Each gives the file `before` the command, its `result` unless it asked, and the text that it
 * changed `from` and `to`.
 */
const TRIALS = {
  'as a whole literal': (file, leaf, seed) => plantAndDecode(file, leaf, createText(seed)),
  'into a literal': (file, { start }, seed) =>
    plantAndDecode(file, { start, end: start }, createText(seed), '/'),
  'Encode at a cursor'({ text, name }, { start, end }, seed) {
    let [from, to] = ['', ''];
    const cursor = start + (numberOf(seed) % (end - start + 1));
    const { file, uncertain } = change(
      name,
      text,
      cursor,
      (plain) => (to = encode((from = plain), 'alphanumeric')),
    );
    return { before: text, result: uncertain === undefined ? file : undefined, from, to };
  },
};

/** Whether the two differ in no more than one leaf, and in that only by the change. */
function isRight(before, after, { from, to }) {
  if (before.length !== after?.length) return false;
  const changed = before.flatMap(({ value }, index) =>
    Object.is(value, after[index].value) ? [] : [[value, after[index].value]],
  );
  if (changed.length !== 1) return changed.length === 0 && from === to;
  const [old, now] = changed[0];
  for (let at = old.indexOf(from); at >= 0; at = old.indexOf(from, at + 1))
    if (now === old.slice(0, at) + to + old.slice(at + from.length)) return true;
  return false;
}

/** @returns For each kind of trial, the number that were `right` and `asked`, and a list of the `wrong`. */
export function plantInFiles(kind, trialsOfEach, seed = '') {
  const files = readSamples(kind, trialsOfEach / 2).filter(({ leaves }) =>
    leaves.some(({ end }) => end),
  );
  return Object.fromEntries(
    Object.entries(TRIALS).map(([title, run]) => {
      const trials = Array.from({ length: trialsOfEach }, (_, index) => {
        const [file, key] = [files[index % files.length], `${seed} ${title} ${index}`];
        const leaf = pick(
          file.leaves.filter(({ end }) => end),
          `leaf ${key}`,
        );
        return { ...run(file, leaf, key), name: file.name, path: file.path, at: leaf.start };
      });
      const written = trials.filter(({ result }) => result !== undefined);
      const names = written.map(({ name }) => name);
      const [before, after] = ['before', 'result'].map((key) =>
        PARSERS[kind](
          written.map((trial) => trial[key]),
          names,
        ),
      );
      // Planting can itself break a file, as in a key of YAML's that becomes too long.
      const valid = written
        .map((trial, index) => ({ trial, index }))
        .filter(({ index }) => before[index]);
      const wrong = valid
        .filter(({ trial, index }) => !isRight(before[index], after[index], trial))
        .map(({ trial: { path, at, result, to } }) => ({
          path,
          to,
          near: result.slice(Math.max(0, at - 40), at + 60),
        }));
      return [
        title,
        { right: valid.length - wrong.length, asked: trials.length - written.length, wrong },
      ];
    }),
  );
}
