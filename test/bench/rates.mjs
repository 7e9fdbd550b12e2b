// How often the hover and diagnostics show, through the functions that the editor calls.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { rootCertificates } from 'node:tls';
import { encode, scan } from '../../src/codec/index.ts';
import { resolveProfile } from '../../src/codec/format/profiles.ts';
import { looksEncodedThroughout } from '../../src/recognition/whole.ts';
import { findingsIn } from '../../src/recognition/findings.ts';
import { explain } from '../../src/features/hover/explanation.ts';
import { filesByKind, LANGUAGES, messages, names, prose } from './corpus.mjs';

export const CODE = [
  'typescript/lib/lib.dom.d.ts',
  'typescript/lib/typescript.js',
  '@types/vscode/index.d.ts',
  'playwright-core/types/protocol.d.ts',
];

const hashOf = (seed, outputLength = 4) =>
  createHash('shake256', { outputLength }).update(seed).digest();
const numberOf = (seed) => hashOf(seed).readUInt32LE();
const distinct = (text, pattern) => [...new Set(text.match(pattern))];
const textOf = (language) => (LANGUAGES.includes(language) ? messages : names)(language);

/** Each sample falls by its hash into the half that the rules were tuned on, or the other. */
function rate(samples, isHit, keyOf = (sample) => sample) {
  const result = { tuned: { hits: [], misses: [] }, heldOut: { hits: [], misses: [] } };
  for (const sample of samples) {
    const half = numberOf(keyOf(sample)) & 1 ? result.heldOut : result.tuned;
    half[isHit(sample) ? 'hits' : 'misses'].push(sample);
  }
  return result;
}

export function shareOf(...results) {
  const halves = results.flatMap(Object.values);
  const count = (key) => halves.reduce((sum, half) => sum + half[key].length, 0);
  return count('hits') / (count('hits') + count('misses'));
}

function judge(text, profile) {
  const { scheme } = resolveProfile(profile);
  return { scheme, reason: looksEncodedThroughout(text, scheme) ? 'evidence' : undefined };
}

/** The symbols of each problem that gets a diagnostic in a saved file. */
export function diagnosed(text, profile = 'default') {
  return [...findingsIn(text, judge(text, profile))]
    .filter(Boolean)
    .map(({ start, end }) => text.slice(start, end));
}

/** Whether `some` or `every` sequence of the word has a hover, where it stands in a line of code. */
export function hovers(word, profile = 'default', quantifier = 'some') {
  const text = `x = "${word}";`;
  const { scheme, reason } = judge(text, profile);
  const { sequences, problems } = scan(text, { scheme: scheme.name });
  const shows = ({ start }) => explain(text, start, scheme, reason !== undefined);
  return [...sequences, ...problems][quantifier](shows);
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
};

export function onIds(kind, amount) {
  const ids = Array.from({ length: amount }, (_, index) => IDS[kind](`${kind} ${index}`));
  return rate(ids, (id) => hovers(id));
}

function nonAsciiWords(language) {
  return distinct(textOf(language), /[\p{L}\p{M}]+/gu).filter((word) => /\P{ASCII}/u.test(word));
}

export function onWords(language, profile) {
  const shows = (word) => hovers(encode(word, { profile }), profile, 'every');
  return rate(nonAsciiWords(language), shows);
}

/** Made-up addresses, each with two of the real words. */
export function onUrls(language, profile) {
  const urls = nonAsciiWords(language).map(
    (word, index, words) => `https://example.com/wiki/${word}?q=${words.at(index - 1)}`,
  );
  return rate(urls, (url) => hovers(encode(url, { profile }), profile, 'every'));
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
  const isFound = (text) => diagnosed(`def load():\n    key = "${text}"\n    return key\n`).length;
  return rate(damagedPieces(language, profile, 40, amount), isFound);
}

/** Up to `amount` text files of each kind, of up to 3 MB. */
export function onFiles(amount, folder) {
  const results = {};
  for (const [kind, paths] of filesByKind(folder)) {
    const step = Math.ceil(paths.length / amount);
    const files = paths
      .filter((_, index) => index % step === 0)
      .map((path) => ({ path, bytes: readFileSync(path) }))
      .filter(({ bytes }) => bytes.length < 3e6 && !bytes.subarray(0, 512).includes(0));
    const isHit = ({ bytes }) => diagnosed(bytes.toString()).length > 0;
    if (files.length > 0)
      results[kind] = rate(files, isHit, ({ path, bytes }) => basename(path) + bytes.length);
  }
  return results;
}

/** The root certificates that come with Node, as PEM. */
export function onCertificates() {
  return rate(rootCertificates, (text) => diagnosed(text).length > 0);
}
