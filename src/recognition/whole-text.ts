// Judges whether an encoder wrote a whole document or selection, from a few samples of it.
import { Reader } from '../codec/decode/reader';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import type { Text } from '../codec/strings/chunks';
import { describePlace } from './columns';
import { LIKELY, SURE, weighWord, type Evidence } from './evidence';
import { LETTER_OR_DIGIT, SOFT_BREAK } from './fields';
import type { Judgement } from './judgement';
import { mayHoldSequence } from './sequence-end';

const PARTS = 4;
const SAMPLE = 500;
/** A shorter text is never judged as a whole. Its strings are recognised one by one. */
const MIN_LENGTH = 60;
const LONG_WORD = 30;
/** Once a scheme has this much evidence, the rest of the sample is not weighed. */
const BEYOND_DOUBT = 200;
/** Every word counts slightly against, so about one word in twenty must look encoded. */
const BITS_PER_WORD = -0.4;

/**
 * Quoted text is ignored: an encoded string in quotes says nothing about the document around it.
 */
const QUOTED = /"[^"\n]*"?|`[^`]*`?|(?<!\w)'[^'\n]*'?|“[^”\n]*”?/g;
/** Punctuation with no space after it, which tables, logs and code have and prose does not. */
const DIVIDER = /\w[,;:|/=\t(]+[\w/]/g;
const WORD = new RegExp(`${LETTER_OR_DIGIT}+`, 'g');
const SOFT_BREAKS = new RegExp(SOFT_BREAK, 'g');

const PLAIN: Evidence = { bits: 0, bitsAmidRandom: 0, escaped: '', isDamaged: false };

interface Word extends Evidence {
  readonly start: number;
  readonly length: number;
}

/**
 * Completes what the editor knows of a document with the evidence in its text.
 * @param stated Its scheme is the active profile's.
 */
export function judgeText(text: Text, stated: Judgement): Judgement {
  const { scheme, reason, isScratch } = stated;
  const signature = readSignature(text.slice(0, SIGNATURE_LENGTH));
  if (signature) return { ...stated, scheme: signature.scheme, reason: 'signature' };
  if (reason) return { ...stated, scheme: chooseScheme(text, scheme) };
  const evident = findEvidentScheme(text, [scheme, getOtherScheme(scheme)]);
  if (evident) return { ...stated, scheme: evident, reason: 'evidence' };
  return isScratch && looksMostlyEncoded(text, scheme) ? { ...stated, reason: 'evidence' } : stated;
}

/**
 * Picks the scheme of text that is known to be MECE: the active one, unless the other clearly fits.
 */
export function chooseScheme(text: Text, active: Scheme): Scheme {
  const sample = takeSamples(text).join('\n');
  function weighAll(scheme: Scheme): number {
    let bits = 0;
    for (const [word] of sample.matchAll(WORD)) {
      if (Reader.of(scheme).hasSequence(word)) bits += weighWord(word, scheme).bits;
      if (bits > BEYOND_DOUBT) break;
    }
    return bits;
  }
  const other = getOtherScheme(active);
  if (!Reader.of(other).hasSequence(sample)) return active;
  if (Reader.of(active).hasSequence(sample) && weighAll(active) > -LIKELY / 2) return active;
  return weighAll(other) >= LIKELY ? other : active;
}

export function looksEncodedThroughout(text: Text, scheme: Scheme): boolean {
  return findEvidentScheme(text, [scheme]) !== undefined;
}

/** The first of the schemes under which all of the text looks encoded. */
function findEvidentScheme(text: Text, schemes: readonly Scheme[]): Scheme | undefined {
  if (text.length < MIN_LENGTH) return undefined;
  const samples = takeSamples(text).map((sample) => sample.replace(QUOTED, ' '));
  const joined = samples.join('\n');
  const lines = joined.split('\n').filter((line) => line.trim());
  // Most documents end here, before any word has been weighed.
  const rows = Math.max(lines.length, joined.length / 80);
  if ((joined.match(DIVIDER)?.length ?? 0) > rows / 2) return undefined;
  if (lines.filter(mayHoldSequence).length <= lines.length / 2) return undefined;
  return schemes.find((scheme) => isEncodedProse(lines, joined, scheme));
}

/** Whether there is evidence in every part of the sampled text, and on most of its lines. */
function isEncodedProse(lines: readonly string[], joined: string, scheme: Scheme): boolean {
  if (lines.filter((line) => Reader.of(scheme).hasSequence(line)).length <= lines.length / 2)
    return false;
  const wordsByLine = lines.map((line) => weighWords(line, scheme));
  const words = wordsByLine.flat();
  const size = words.length / PARTS;
  const parts = Array.from({ length: PARTS }, (_, index) =>
    words.slice(index * size, Math.ceil((index + 1) * size)),
  );
  return (
    sum(words.map(weighContribution)) >= 2 * SURE &&
    parts.every((part) => part.some(isEvidence) && sum(part.map(weighContribution)) > 0) &&
    wordsByLine.filter((line) => line.some(isEvidence)).length > lines.length / 2 &&
    !keepsWhatItEscapes(joined, words) &&
    !hasEncodedColumn(lines, wordsByLine)
  );
}

/** A weaker test, for an untitled document: whether more than half of it is encoded words. */
export function looksMostlyEncoded(text: Text, scheme: Scheme): boolean {
  const words = weighWords(takeSamples(text).join('\n').replace(QUOTED, ' '), scheme);
  return sum(words.map(({ bits, length }) => (bits >= LIKELY ? length : -length))) > 0;
}

/**
 * Whether characters occur both raw and escaped, which one encoder would not do. Two raw ones are
 * allowed, for damage, and line ends are ignored.
 */
function keepsWhatItEscapes(text: string, words: readonly Word[]): boolean {
  const escaped = new Set(words.filter(isEvidence).flatMap((word) => Array.from(word.escaped)));
  return Array.from(text).filter((each) => each !== '\n' && escaped.has(each)).length > 2;
}

/** Whether the evidence stands in the same one or two places of each line, as in a log. */
function hasEncodedColumn(lines: readonly string[], wordsByLine: readonly Word[][]): boolean {
  if (lines.length < 2) return false;
  const places = wordsByLine.flatMap((words, index) =>
    words.filter(isEvidence).map(({ start }) => describePlace(lines[index], start)),
  );
  const damagedLines = wordsByLine.filter((words) => words.some(({ isDamaged }) => isDamaged));
  return new Set(places).size <= 2 || damagedLines.length > Math.max(1, lines.length / 3);
}

/** A word's evidence, capped so that no single word decides. A long word has a higher cap. */
function weighContribution({ bits, length }: Word): number {
  return Math.min(bits, SURE * Math.max(1, length / LONG_WORD)) + BITS_PER_WORD;
}

function weighWords(text: string, scheme: Scheme): Word[] {
  return Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    ...(Reader.of(scheme).hasSequence(word) ? weighWord(word, scheme) : PLAIN),
    start: index,
    length: word.length,
  }));
}

function takeSamples(text: Text): string[] {
  const step = (text.length - SAMPLE) / (PARTS - 1);
  const samples =
    text.length <= PARTS * SAMPLE
      ? [text.slice(0, text.length)]
      : Array.from({ length: PARTS }, (_, index) => Math.floor(index * step)).map((start) =>
          text.slice(start, start + SAMPLE),
        );
  return samples.map((sample) => sample.replace(SOFT_BREAKS, ''));
}

const isEvidence = ({ bits }: Evidence): boolean => bits > LIKELY / 2;
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
