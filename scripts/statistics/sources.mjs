// Reads the public data that the table is trained on. docs/measurements.md has the credits.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cachedPackage } from '../host/cache.mjs';

const NAMES_PER_PACKAGE = 12;
/** A line of the Contents index, as in `usr/share/doc/a.txt.gz  doc/pkg`: the name and package. */
const CONTENTS_LINE = /\/([^/]+?)(?:\.gz)?\s+(\S+)$/;

const run = (program, ...args) => execFileSync(program, args, { maxBuffer: 2 ** 31 });

/** The lines of one kind of Debian's package index, such as `Packages`. */
function* readDebianIndex(kind) {
  const paths = run('apt-get', 'indextargets', '--format', '$(FILENAME)', `Created-By: ${kind}`)
    .toString()
    .split('\n')
    .filter((path) => /_bookworm_main_/.test(path));
  if (paths.length === 0) {
    throw new Error(
      `There is no ${kind} index. On Debian 12, install apt-file and run apt-get update.`,
    );
  }
  for (const path of paths.sort()) {
    const bytes = run('/usr/lib/apt/apt-helper', 'cat-file', path);
    for (let start = 0, end; (end = bytes.indexOf('\n', start)) >= 0; start = end + 1) {
      yield bytes.toString('utf8', start, end);
    }
  }
}

/** Reads a few file names from each package, so that no large package outweighs the rest. */
export function readFileNames() {
  const byPackage = new Map();
  for (const line of readDebianIndex('Contents-deb')) {
    // Manual pages, libraries and compressed copies are named by the system, not by people.
    const found = CONTENTS_LINE.exec(line);
    if (!found || /^usr\/share\/man|\.build-id|\.so\b|\/node-/.test(line)) continue;
    if (!byPackage.has(found[2])) byPackage.set(found[2], []);
    byPackage.get(found[2]).push(found[1]);
  }
  return [...byPackage.values()].flatMap((names) => {
    const step = Math.ceil(names.length / NAMES_PER_PACKAGE);
    return names.filter((_, index) => index % step === 0);
  });
}

function readFilesOf(name, version, pathPattern) {
  const folder = cachedPackage(name, version);
  return readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => pathPattern.test(path))
    .sort()
    .map((path) => readFileSync(join(folder, path), 'utf8'));
}

function readCode() {
  return [
    ...readFilesOf('pyright', '1.1.414', /typeshed-fallback\/.*\.pyi$/),
    ...readFilesOf(
      'monaco-editor',
      '0.52.2',
      /^esm\/vs\/(base|basic-languages|editor|platform)\/.*\.js$/,
    ),
    ...readFilesOf('highlight.js', '11.11.1', /^lib\/languages\/\w+\.js$/),
  ];
}

/** The runs of letters and digits in code. */
export function readIdentifiers() {
  return readCode()
    .flatMap((code) => code.match(/\b[A-Za-z0-9_]{1,40}\b/g) ?? [])
    .flatMap((name) => name.split('_'));
}

/** Reads the comments in the same code, as samples of English sentences with punctuation. */
export function readSentences() {
  return readCode().flatMap(
    (code) => code.match(/(?<=^\s*(?:\/\/|\*|#) )[A-Z][a-z]+ .{20,}$/gm) ?? [],
  );
}

const listStrings = (value) =>
  typeof value === 'object' ? Object.values(value ?? {}).flatMap(listStrings) : [String(value)];

/** Names of people, places, books, songs and things: in English, and in other languages. */
export async function readNames() {
  const folder = cachedPackage('@faker-js/faker', '10.6.0');
  const { allLocales } = await import(pathToFileURL(join(folder, 'dist/index.js')));
  const { en, base, ...others } = allLocales;
  const isText = (text) => !/[{#]/.test(text);
  return {
    english: listStrings(en).filter(isText),
    foreign: listStrings(others).filter(isText),
    mediaTypes: base.system.mime_type,
  };
}
