// Whether an encoder wrote the text at one spot, judged by the word, the run and the passage.
// A run ends at a blank or a quote. A passage is the runs between two quotes or line ends.
import type { Span } from '../codec/decode/scanner';
import type { Scheme } from '../codec/format/schemes';
import { startOfDisplacedBreak } from '../codec/format/sidebands';
import { LIKELY, SURE, weigh, WOUND } from './evidence';
import { runAround } from './runs';

/** How much text on each side of a spot is looked at. */
export const REACH = 200;

/** Evidence fades with each word that has none. */
const PLAIN_WORD = -0.05;
/** A run with less than this is ordinary, whatever stands around it. */
const HOPELESS = -12;

/** What the URL profiles keep, and base64, so that one URL or one id is judged whole. */
const IN_WORD = /[^\0-$&-*,:-@[-^`{-}\xa0\u2018-\u201f]/;
const IN_RUN = /[^\s"'`\u2018-\u201f]/;
/** An apostrophe between two letters is no quote. */
const PASSAGE_END = /["`\u201c-\u201f\r\n]|(?<!\w)['\u2018\u2019]|['\u2018\u2019](?!\w)/g;

export function wordAt(text: string, offset: number): Span {
  return runAround(text, offset, IN_WORD);
}

/** All the words that a span touches. */
export function wordsAround(text: string, start: number, end: number): Span {
  return runAround(text, start, IN_WORD, end);
}

/** Whether the word at the offset looks encoded, by itself or by the passage that it is in. */
export function looksEncodedAt(text: string, offset: number, scheme: Scheme): boolean {
  const { start, end } = wordAt(text, offset);
  const points = weigh(text.slice(start, end), scheme);
  return points >= LIKELY || (points > HOPELESS && isSurelyEncoded(text, { start, end }, scheme));
}

/** @param text Has `REACH` on each side of the span, where the document does. */
export function isSurelyEncoded(text: string, span: Span, scheme: Scheme): boolean {
  // An invalid sequence may take in blanks and quotes, so the run is found from its end.
  const { start, end } = runAround(text, span.end - 1, IN_RUN);
  const own = weigh(text.slice(start, end), scheme);
  if (own <= HOPELESS) return false;

  const name = runAround(text, span.end - 1, /[\w-]/);
  const isOrdinary = isOrdinaryWord(text.slice(name.start, name.end), scheme);
  if (!isOrdinary && own >= SURE) return true;

  const { start: from, end: to } = isOrdinary ? name : { start, end };
  const before = text.slice(0, from).split(PASSAGE_END).at(-1) ?? '';
  const after = text.slice(to).split(PASSAGE_END)[0];
  const left = bestOf(before.split(/\s+/).reverse(), scheme);
  const right = bestOf(after.split(/\s+/), scheme);
  const opening = text.charAt(from - before.length - 1);
  const isQuoted = /["'`]/.test(opening) && opening === text.charAt(to + after.length);
  const isBare = /^[\w .~-]*$/.test(before + after);

  // `TV` next to an encoded string is no part of it, unless the string goes on or quotes hold both.
  const isInside = (isQuoted && isBare) || Math.min(left, right) > LIKELY / 2;
  const reachesBack = left >= SURE && /^\w/.test(text.slice(span.start, from));
  if (isOrdinary && !isInside && !reachesBack) return false;
  // Among the words of a phrase, one clue is no accident. In an id, it may be.
  const isPhrase = isBare && /[a-z] [a-z]/.test(`${before}-${after}`);
  if (!isPhrase) return left + own + right >= SURE;
  return isOrdinary ? left + right >= LIKELY : left + Math.max(0, own - WOUND) + right > LIKELY / 2;
}

/** Whether a displaced soft break ends at the offset, in mid-word: unlike `country =`, then `UY`. */
export function isWrappedByEncoder(text: string, end: number, scheme: Scheme): boolean {
  const start = startOfDisplacedBreak(text, end, scheme);
  return text[start] === '=' && /\w/.test(text.charAt(start - 1)) && /[\w ]/.test(text.charAt(end));
}

/** Such as `TV`, `parseCSV` or `230V`: what people write, and damage seldom leaves. */
function isOrdinaryWord(word: string, scheme: Scheme): boolean {
  return !word.includes('-') && weigh(word, scheme) < LIKELY / 2;
}

/** The most evidence that the first few runs add up to. */
function bestOf(runs: readonly string[], scheme: Scheme): number {
  let sum = 0;
  let best = 0;
  for (const run of runs) {
    sum += weigh(run, scheme) + PLAIN_WORD;
    if (sum <= HOPELESS) break;
    best = Math.max(best, sum);
  }
  return best;
}
