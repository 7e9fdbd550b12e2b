// How often the hover and diagnostics show, through the functions that the editor calls.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { rootCertificates } from 'node:tls';
import { parse } from 'csv-parse/sync';
import { decode, encode, scan } from '../../src/codec/index.ts';
import { runToEnd } from '../../src/text/steps.ts';
import { decodeStringsIn } from '../../src/conversion/decoded-strings.ts';
import { decodeFileName } from '../../src/conversion/file-names.ts';
import { renderStrings } from '../../src/features/decoded-view/preview-text.ts';
import { listFindings } from '../../src/recognition/findings.ts';
import { findStrings, findStringsInSteps } from '../../src/recognition/strings.ts';
import { isHeldOut } from '../../scripts/statistics/held-out.mjs';
import { createSource, createUser, decodeStrings, classify } from '../conversion/commands.mjs';
import {
  filesByKind,
  getTablesFolder,
  LANGUAGES,
  messages,
  names,
  prose,
  readDeclarations,
  readModuleFile,
  readTable,
} from './corpus.mjs';

export const CODE = [
  'typescript/lib/lib.dom.d.ts',
  'typescript/lib/typescript.js',
  '@types/vscode/index.d.ts',
  'playwright-core/types/protocol.d.ts',
];

const hashOf = (seed, outputLength = 4) =>
  createHash('shake256', { outputLength }).update(seed).digest();
export const numberOf = (seed) => hashOf(seed).readUInt32LE();
const distinct = (text, pattern) => [...new Set(text.match(pattern))];
export const quoteCell = (cell) =>
  /[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
const textOf = (language) => (LANGUAGES.includes(language) ? messages : names)(language);

/** Each sample falls by its hash into the half that the rules were tuned on, or the other. */
function rate(samples, isHit, keyOf = (sample) => sample) {
  const result = { tuned: { hits: [], misses: [] }, heldOut: { hits: [], misses: [] } };
  for (const sample of samples) {
    const half = isHeldOut(keyOf(sample)) ? result.heldOut : result.tuned;
    half[isHit(sample) ? 'hits' : 'misses'].push(sample);
  }
  return result;
}

export function shareOf(...results) {
  const halves = results.flatMap(Object.values);
  const count = (key) => halves.reduce((sum, half) => sum + half[key].length, 0);
  return count('hits') / (count('hits') + count('misses'));
}

/** The symbols of each problem that gets a diagnostic in a saved file. */
export function diagnosed(text, profile = 'default', name) {
  return runToEnd(listFindings(text, classify(text, profile, name))).map(({ start, end }) =>
    text.slice(start, end),
  );
}

/** The strings of a saved file, each with its `symbols` and what it is `decoded` to. */
export function listStrings(text, profile = 'default', name) {
  const steps = findStringsInSteps(
    text,
    { start: 0, end: text.length },
    classify(text, profile, name),
  );
  return runToEnd(steps).map((string) => {
    const symbols = text.slice(string.start, string.end);
    return { ...string, symbols, decoded: decode(symbols, { scheme: string.scheme.name }) };
  });
}

/** What a hover at the offset finds. */
export const findStringsAt = (text, name, at) =>
  findStrings(text, { start: at, end: at + 1 }, classify(text, 'default', name));

/** Whether any part of the word has a hover, where it stands alone in quotes. */
export function hovers(word, profile = 'default') {
  return listStrings(`"${word}"`, profile).length > 0;
}

/** How many of the texts, once encoded, have a hover that shows all of the text. */
export function onTexts(texts, profile) {
  const isRecognised = (text) => {
    const file = `"${encode(text, { profile })}"`;
    const [string] = findStrings(
      file,
      { start: 1, end: file.length - 1 },
      classify(file, 'default'),
    );
    return (
      string &&
      decode(file.slice(string.start, string.end), { scheme: string.scheme.name }) === text
    );
  };
  // A text that encoding leaves as it is holds no MECE.
  return rate(
    texts.filter((text) => encode(text, { profile }) !== text),
    isRecognised,
  );
}

export function onIdentifiers(code, profile) {
  return rate(distinct(code, /(?<![\w$])[A-Za-z_$][\w$]*/g), (word) => hovers(word, profile));
}

const base64url = (seed) => hashOf(seed, 48).toString('base64url');
export const IDS = {
  '11 URL-safe': (seed) => base64url(seed).slice(0, 11),
  '21 URL-safe': (seed) => base64url(seed).slice(0, 21),
  'ord_ and 14': (seed) => `ord_${base64url(seed).replace(/[-_]/g, '').slice(0, 14)}`,
  base64: (seed) => hashOf(seed, 16 + (numberOf(seed) % 33)).toString('base64'),
  'git hash': (seed) =>
    hashOf(seed, 20)
      .toString('hex')
      .slice(0, numberOf(seed) % 2 ? 7 : 40),
  hex: (seed) => hashOf(seed, 4 + (numberOf(seed) % 13)).toString('hex'),
  UUID: (seed) =>
    hashOf(seed, 16)
      .toString('hex')
      .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
  'base 36': (seed) =>
    BigInt(`0x${hashOf(seed, 32).toString('hex')}`)
      .toString(36)
      .slice(-8 - (numberOf(seed) % 9)),
};

export function onIds(kind, amount) {
  const ids = Array.from({ length: amount }, (_, index) => IDS[kind](`${kind} ${index}`));
  return rate(ids, (id) => hovers(id));
}

const findNonAsciiWords = (text) =>
  distinct(text, /[\p{L}\p{M}]+/gu).filter((word) => /\P{ASCII}/u.test(word));

export const nonAsciiWords = (language) => findNonAsciiWords(textOf(language));

/** For each language of the Declaration, up to `amount` such words. */
export function declarationWords(amount) {
  return readDeclarations()
    .map(findNonAsciiWords)
    .filter((words) => words.length > 0)
    .map((words) => words.filter((_, index) => index % Math.ceil(words.length / amount) === 0));
}

export function fileNames() {
  return [...new Set([...filesByKind().values()].flat().map((path) => basename(path)))];
}

/** Titles and names in ASCII that have a space or punctuation, by their source. */
export function titles() {
  const column = (file, name) =>
    [...new Set(readTable(file).map((row) => String(row[name])))].filter(
      (text) => /^[ -~]+$/.test(text) && /\W/.test(text),
    );
  return {
    films: column('movies.json', 'Title'),
    directors: column('movies.json', 'Director'),
    airports: column('airports.csv', 'name'),
    cars: column('cars.json', 'Name'),
  };
}

/** Up to 6 words from the start of each line. */
export function phrases(language) {
  const text = language === 'en' ? prose() : textOf(language);
  return distinct(text, /^\S+(?: \S+){1,5}/gm);
}

/**
 * Real rows with a time, codes, a camelCase name and one encoded cell.
 * @returns The rows whose encoded cell is read rightly, and those in which another is taken too.
 */
export function onTable(texts, profile) {
  const airports = readTable('airports.csv');
  const identifiers = distinct(readModuleFile(CODE[0]), /\b[a-z]+[A-Z]\w+/g);
  const rows = texts.map((text, index) => {
    const { iata, city, state } = airports[index % airports.length];
    const time = new Date(numberOf(text) * 400).toISOString().replace(/\.\d+/, '');
    const cells = [
      time,
      iata,
      city.replace(/[",]/g, ''),
      state,
      identifiers[index % identifiers.length],
    ];
    return { text, others: `${cells.join()},`, encoded: encode(text, { profile }) };
  });
  const table = rows.map(({ others, encoded }) => others + encoded).join('\n');
  let decoded = '';
  let done = 0;
  for (const string of listStrings(table, 'default', 'a.csv')) {
    decoded += table.slice(done, string.start) + string.decoded.replace(/[\r\n]/g, '?');
    done = string.end;
  }
  const lines = (decoded + table.slice(done)).split('\n');
  const results = rows.map((row, index) => ({ ...row, line: lines[index] }));
  const keyOf = ({ text }) => text;
  return {
    right: rate(results, ({ line, others, text }) => line === others + text, keyOf),
    harmed: rate(results, ({ line, others }) => !line.startsWith(others), keyOf),
  };
}

/**
 * Encodes each column of text in the Vega project's tables in turn, and runs Decode Strings.
 * @returns The tables that keep their shape, header and all other cells, and the cells that come out right.
 */
export function onRealTables(profile, maxRows = 300) {
  const [tables, cells] = [[], []];
  for (const file of readdirSync(getTablesFolder()).filter((name) => /\.(csv|json)$/.test(name))) {
    const records = statSync(join(getTablesFolder(), file)).size < 3e6 && readTable(file);
    if (!Array.isArray(records)) continue;
    const headings = Object.keys(records[0]);
    const rows = records
      .slice(0, maxRows)
      .map((row) => headings.map((name) => String(row[name] ?? '')));
    for (const column of headings.keys()) {
      const isText = (row) => /[a-z]{2}/i.test(row[column]) && /\W/.test(row[column]);
      if (new Set(rows.filter(isText).map((row) => row[column])).size < 5) continue;
      const encoded = rows.map((row) => row.with(column, encode(row[column], { profile })));
      const table = [headings, ...encoded].map((row) => row.map(quoteCell).join()).join('\n');
      const [header, ...after] = parse(decodeStrings(table, 'a.csv').result, {
        relax_column_count: true,
        relax_quotes: true,
      });
      const listOthers = (list) => JSON.stringify(list.map((row) => row.toSpliced(column, 1)));
      tables.push({
        key: `${file} ${column}`,
        isRight: String(header) === String(headings) && listOthers(after) === listOthers(rows),
      });
      for (const [index, row] of rows.entries()) {
        if (encoded[index][column] !== row[column])
          cells.push({ key: row[column], isRight: after[index]?.[column] === row[column] });
      }
    }
  }
  const rateAll = (list) =>
    rate(
      list,
      ({ isRight }) => isRight,
      ({ key }) => key,
    );
  return { tables: rateAll(tables), cells: rateAll(cells) };
}

/** The cells of the Vega project's tables, as they are and in capitals, that happen to hold a sequence. */
export function listPlainValues() {
  const values = new Set();
  for (const file of readdirSync(getTablesFolder()).filter((name) => /\.(csv|json)$/.test(name))) {
    const records = statSync(join(getTablesFolder(), file)).size < 3e6 && readTable(file);
    if (!Array.isArray(records)) continue;
    for (const cell of records.slice(0, 2000).flatMap((record) => Object.entries(record).flat()))
      if (typeof cell === 'string') values.add(cell).add(cell.toUpperCase());
  }
  return [...values].filter((value) => /^[ -~]{1,60}$/.test(value) && decode(value) !== value);
}

/** Puts a plain value after every fourth cell of an encoded column. @returns Those that are changed. */
export function onPlainAmongEncoded(values, profile) {
  const { films } = titles();
  const cells = values.flatMap((value, index) => [
    ...[0, 1, 2, 3].map((row) => encode(films[(4 * index + row) % films.length], { profile })),
    value,
  ]);
  const table = ['title', ...cells].map((cell, row) => `${row},${quoteCell(cell)}`).join('\n');
  const [, ...after] = parse(decodeStrings(table, 'a.csv').result);
  const results = values.map((value, index) => ({ value, after: after[5 * index + 4][1] }));
  return rate(
    results,
    ({ value, after }) => after !== value,
    ({ value }) => value,
  );
}

/**
 * Puts encoded words after something that is an escape, or that only looks like one with their first
 * letters. @returns For each of the two, the words that the hover shows rightly.
 */
export function onAmbiguousEscapes(words) {
  const isRight = ([before, word]) => {
    const symbols = encode(word, 'alphanumeric');
    return listStrings(`1 ${before}${symbols} 2`, 'default', 'a.log').at(-1)?.decoded === word;
  };
  const known = words.filter((word) => isRight(['', word]));
  const escapes = ['a\\n', 'a\\t', 'a\\r\\n', 'a%20', 'a%2F'];
  const cases = {
    escapes: known.map((word) => [escapes[numberOf(word) % escapes.length], word]),
    none: known.flatMap((word) => {
      const symbols = encode(word, 'alphanumeric');
      if (/^[nrt]/.test(symbols)) return [['C:\\data\\', word]];
      return /^[\da-f]{2}/i.test(symbols) ? [['%', word]] : [];
    }),
  };
  return Object.fromEntries(
    Object.entries(cases).map(([kind, list]) => [kind, rate(list, isRight, ([, word]) => word)]),
  );
}

const DAMAGE = [
  (text, at) => `${text.slice(0, at)}a-TZ${text.slice(at)}`,
  (text, at) => `${text.slice(0, at)}-${text.slice(at)}`,
  (text, at) => `${text.slice(0, at)} ${text.slice(at)}`,
  (text, at) => text.slice(0, at) + text.slice(at + 1),
];

/** Types into the text, or deletes from it, at seeded places until that makes an invalid sequence. */
function damage(text) {
  for (let attempt = 0; ; attempt++) {
    const number = numberOf(`${attempt} ${text}`);
    const kind = attempt < 20 ? numberOf(`kind ${text}`) % DAMAGE.length : 0;
    const damaged = DAMAGE[kind](text, number % text.length);
    if (scan(damaged).problems.some(({ code }) => code === 'invalid-sequence')) return damaged;
  }
}

/** Pieces of real text, damaged once encoded. One that encoding leaves as it is holds no MECE. */
function damagedPieces(language, profile, length, amount) {
  const text = (language === 'en' ? prose() : textOf(language)).replaceAll('\n', ' ');
  const step = Math.max(length, Math.floor(text.length / amount));
  const pieces = [];
  for (let at = 0; at + length < text.length; at += step) {
    const piece = text.slice(at, at + length).toWellFormed();
    const encoded = encode(piece, { profile });
    if (encoded !== piece) pieces.push(damage(encoded));
  }
  return pieces;
}

export function onParagraphs(language, profile, amount = 200) {
  return rate(damagedPieces(language, profile, 300, amount), (text) => diagnosed(text).length > 0);
}

export function onStrings(language, profile, amount = 200) {
  const isFound = (text) =>
    diagnosed(`def load():\n    key = "${text}"\n    return key\n`, 'default', 'a.py').length;
  return rate(damagedPieces(language, profile, 40, amount), isFound);
}

export const hasDiagnostic = (text, name) => diagnosed(text, 'default', name).length > 0;
export const hasInlayHint = (text, name) =>
  listStrings(text, 'default', name).some(({ isSure }) => isSure);
export const isChanged = (text, name) => decodeStrings(text, name).made.length > 0;

/** Tests up to `amount` text files of each kind, of up to 3 MB. */
export function onFiles(amount, test, folder) {
  const results = {};
  for (const [kind, paths] of filesByKind(folder)) {
    const step = Math.ceil(paths.length / amount);
    const files = paths
      .filter((_, index) => index % step === 0)
      .map((path) => ({ path, bytes: readFileSync(path) }))
      .filter(({ bytes }) => bytes.length < 3e6 && !bytes.subarray(0, 512).includes(0));
    const isHit = ({ path, bytes }) => test(bytes.toString(), basename(path));
    if (files.length > 0)
      results[kind] = rate(files, isHit, ({ path, bytes }) => basename(path) + bytes.length);
  }
  return results;
}

/** Random data as base64 in lines of 64, as keys and mail attachments have it. */
export function onWrappedBase64(amount) {
  const texts = Array.from({ length: amount }, (_, index) =>
    hashOf(`wrapped ${index}`, 1200).toString('base64').replace(/.{64}/g, '$&\n'),
  );
  return rate(texts, (text) => diagnosed(text).length > 0);
}

/** The root certificates that come with Node, as PEM. */
export function onCertificates() {
  return rate(rootCertificates, (text) => diagnosed(text).length > 0);
}

/** Logs with an encoded word in each line, and a name that reads as damaged MECE. */
export function onLogs() {
  const forms = [
    (word) => `2026-12-21T09:30:15Z GET /files/${word} 200 Smart-TV`,
    (word) => `opened ${word} on Smart-TV`,
    (word) => `${word} Smart-TV`,
    (word) => `level=info msg="sent ${word} as CSV"`,
  ];
  const logs = LANGUAGES.flatMap((language) => {
    const words = nonAsciiWords(language)
      .slice(0, 100)
      .map((word) => encode(word, 'url'));
    return forms.map((form) => words.map(form).join('\n'));
  });
  return rate(logs, (log) => diagnosed(log).length > 0);
}

/** What follows a label in a host name, and in the name of a pod. The `*` is a random suffix. */
const LABEL_PLACES = {
  host: [
    '.db2.example.com',
    '.s3.example.com',
    '.ns1.svc.cluster.local',
    '.eu-west-1.example.net',
    '.k8s.io',
    '-eu1.example.com',
    '-v2.api.example.org',
  ],
  pod: ['-db1', '-0', '-v2-*', '-web-*', '-7d4b9c8f6-*', '-5f9c7b8d4b-*'],
};
/** Kubernetes leaves out the vowels, and the digits that look like them. */
const POD_SYMBOLS = 'bcdfghjklmnpqrstvwxz2456789';

/**
 * Puts encoded labels into names in a log.
 * @param own The user's profiles, of which `label` encodes if there is one.
 * @returns Those whose hover starts with the label's text, and those that are `harmed`: that get a
 * diagnostic, or in which Decode Strings changes what follows the label.
 */
export function onLabels(texts, kind, own = {}) {
  const profile = own.label ?? 'lowercase';
  const cases = texts.map((text) => {
    const suffix = Array.from(hashOf(text, 5), (byte) => POD_SYMBOLS[byte % POD_SYMBOLS.length]);
    const places = LABEL_PLACES[kind];
    const rest = places[numberOf(text) % places.length].replace('*', suffix.join(''));
    const line = `host=${encode(text, { profile })}${rest} 200`;
    return { text, rest, line, source: createSource(line, 'a.log', { own }) };
  });
  function isShown({ text, line, source }) {
    const strings = findStrings(line, { start: 5, end: line.length }, source.classification);
    return decodeStringsIn(line, { start: 5, end: line.length }, strings).startsWith(text);
  }
  const isHarmed = ({ rest, line, source }) =>
    runToEnd(listFindings(line, source.classification)).length > 0 ||
    !decodeStrings(line, 'a.log', undefined, { own }).result.endsWith(`${rest} 200`);
  const [shown, harmed] = [isShown, isHarmed].map((test) => rate(cases, test, ({ text }) => text));
  return { shown, harmed };
}

/** The profiles that the manual recommends for object keys and file names. */
export const TEAM = {
  active: 'object-key',
  own: {
    'object-key': { extends: 'alphanumeric', keep: './_-' },
    'file-name': { extends: 'lowercase', keep: '._-' },
  },
};
const toFileKey = (name) => encode(name, { profile: 'file-name', profiles: TEAM.own });
const pickBySeed = (list, seed) => list[numberOf(seed) % list.length];

/** The names in `node_modules`, and real titles with the suffixes and extensions of media and documents. */
export function storedFileNames() {
  const suffixes = ['', '', '', '-v2', '_v1.3', '-A', ' (1)', '_2024-Q3', '-x264', '_final'];
  const extensions = 'mp4 mp3 JPG jpg pdf PDF m4a MOV docx tar.bz2 7z png'.split(' ');
  const media = [...Object.values(titles()).flat(), ...nonAsciiWords('de').slice(0, 1500)]
    .filter((title) => !title.includes('/'))
    .map(
      (title) => `${title}${pickBySeed(suffixes, title)}.${pickBySeed(extensions, `.${title}`)}`,
    );
  return [...new Set([...fileNames(), ...media])];
}

function showDecoded(text, name) {
  const all = { start: 0, end: text.length };
  const { classification } = createSource(text, name, TEAM);
  return decodeStringsIn(text, all, findStrings(text, all, classification));
}

/** Each gives what is shown for a key that stands in such a place. */
export const KEY_PLACES = {
  'in JSON': (key) => showDecoded(`{"file": "${key}"}`, 'a.json').slice(10, -2),
  'in a log': (key) => showDecoded(`09:30:15 PUT ${key} 200`, 'a.log').slice(13, -4),
  'as tooltips': (key) => decodeFileName(key, createUser(TEAM.active, TEAM.own)) ?? key,
};

/** @returns The names that are shown `whole` under `file-name`, and those that are decoded `partly`. */
export function onStoredFileNames(names, show) {
  const cases = names
    .map((name) => ({ name, key: toFileKey(name) }))
    .filter(({ name, key }) => name !== key)
    .map((each) => ({ ...each, shown: show(each.key) }));
  const rateBy = (test) => rate(cases, test, ({ name }) => name);
  return {
    whole: rateBy(({ name, shown }) => shown === name),
    partly: rateBy(({ name, key, shown }) => shown !== name && shown !== key),
  };
}

/**
 * Previews a log of keys on numbered hosts, some of them in numbered folders. The hosts and the folders
 * are short words from the names in `node_modules`, each with a number.
 * @returns The lines in which something other than the key is changed, by the folder's name.
 */
export function onNumberedNeighbours(lineCount) {
  const stems = distinct(fileNames().join(' '), /\b[a-z]{2,8}\b/g);
  const names = storedFileNames().filter((name) => !/[\r\n"]/.test(name));
  const numbered = (seed) => pickBySeed(stems, seed) + (numberOf(`n ${seed}`) % 12);
  const rows = Array.from({ length: lineCount }, (_, index) => {
    const folder = numbered(`folder ${index}`);
    const path = numberOf(`path ${index}`) % 3 === 0 ? `${folder}/` : '';
    const start = `09:30:15 ${numbered(`host ${index}`)}.internal PUT s3://b/${path}`;
    return { folder, start, line: `${start}${toFileKey(pickBySeed(names, `key ${index}`))} 200` };
  });
  const log = rows.map(({ line }) => line).join('\n');
  const { bytes } = runToEnd(renderStrings(log, createSource(log, 'a.log', TEAM).classification));
  const shown = new TextDecoder().decode(bytes).split('\n');
  return rate(
    rows.map((row, index) => ({ ...row, shown: shown[index] })),
    ({ start, shown }) => !shown.startsWith(start),
    ({ folder }) => folder.replace(/\d+$/, ''),
  );
}
