// Whether an encoder wrote a document as a whole, judged from samples of it.
import type { Scheme } from '../codec/format/schemes';
import type { Text } from '../codec/strings/chunks';
import { LIKELY, SURE, weigh } from './evidence';

const PARTS = 4;
const SAMPLE = 500;
const LONG_WORD = 30;
/** So about one word in twenty must have evidence. */
const PER_WORD = -0.2;

/** What is in quotes speaks for itself, not for the document that quotes it. */
const QUOTED = /"[^"\n]*"?|`[^`]*`?|(?<!\w)'[^'\n]*'?|“[^”\n]*”?/g;

/** Evidence must stand in every part of it, and on most of its lines. */
export function looksEncodedThroughout(text: Text, scheme: Scheme): boolean {
  const lines: number[][] = [];
  for (const sample of samplesOf(text)) {
    const weighed = linesOf(sample).map((runs) => runs.map((run) => weighCapped(run, scheme)));
    if (!weighed.flat().some(isEvidence)) return false;
    lines.push(...weighed);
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
