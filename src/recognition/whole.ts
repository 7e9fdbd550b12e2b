// Whether an encoder wrote a document as a whole, judged from samples of it.
import { Reader } from '../codec/decode/unescape';
import type { Scheme } from '../codec/format/schemes';
import { rivalOf } from '../codec/format/schemes';
import type { Text } from '../codec/strings/chunks';
import { LIKELY, SURE, weigh } from './evidence';
import type { Judgement } from './findings';

const PARTS = 4;
const SAMPLE = 500;
const LONG_WORD = 30;
/** So about one word in twenty must have evidence. */
const PER_WORD = -0.2;

/** What is in quotes speaks for itself, not for the document that quotes it. */
const QUOTED = /"[^"\n]*"?|`[^`]*`?|(?<!\w)'[^'\n]*'?|“[^”\n]*”?/g;

/** Evidence must stand in every part of it, and on most of its lines. */
export function looksEncodedThroughout(text: Text, scheme: Scheme): boolean {
  const reader = Reader.of(scheme);
  const lines: number[][] = [];
  for (const sample of samplesOf(text)) {
    const sampled = linesOf(sample);
    // Most documents end here, before their plain words have been weighed.
    const hasEvidence = (run: string): boolean =>
      reader.nextEnd(run, 0) >= 0 && isEvidence(weigh(run, scheme));
    if (!sampled.some((runs) => runs.some(hasEvidence))) return false;
    lines.push(...sampled.map((runs) => runs.map((run) => weighCapped(run, scheme))));
  }
  const points = lines.flat().map((each) => each + PER_WORD);
  const size = points.length / PARTS;
  const parts = Array.from({ length: PARTS }, (_, index) =>
    points.slice(index * size, Math.ceil((index + 1) * size)),
  );
  return (
    sum(points) >= 2 * SURE &&
    parts.every((part) => part.some(isEvidence) && sum(part) > 0) &&
    lines.filter((line) => line.some(isEvidence)).length > lines.length / 2
  );
}

/** A lower bar, for a buffer in which someone tries MECE out: half of it is encoded words. */
export function looksMostlyEncoded(text: Text, scheme: Scheme): boolean {
  const runs = samplesOf(text).flatMap(linesOf).flat();
  return sum(runs.map((run) => (weigh(run, scheme) >= LIKELY ? run.length : -run.length))) > 0;
}

/** The scheme that all of a text is in, if it is MECE throughout, whatever the active profile. */
export function schemeOfWhole(text: Text, { scheme, reason }: Judgement): Scheme | undefined {
  if (reason === 'signature') return scheme;
  const fits = (each: Scheme): boolean =>
    looksEncodedThroughout(text, each) || (reason !== undefined && looksMostlyEncoded(text, each));
  return [scheme, rivalOf(scheme)].find(fits) ?? (reason && scheme);
}

/** No one word can speak for the rest. A long run counts as the words that it holds. */
function weighCapped(run: string, scheme: Scheme): number {
  return Math.min(weigh(run, scheme), SURE * Math.max(1, run.length / LONG_WORD));
}

function samplesOf(text: Text): string[] {
  if (text.length <= PARTS * SAMPLE) return [text.slice(0, text.length)];
  const step = (text.length - SAMPLE) / (PARTS - 1);
  return Array.from({ length: PARTS }, (_, index) => {
    const start = Math.floor(index * step);
    return text.slice(start, start + SAMPLE);
  });
}

/** The runs of each line that has any. */
function linesOf(sample: string): string[][] {
  return sample
    .replace(QUOTED, ' ')
    .split('\n')
    .map((line): string[] => line.match(/\S+/g) ?? [])
    .filter((runs) => runs.length > 0);
}

const isEvidence = (points: number): boolean => points > LIKELY / 2;
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
