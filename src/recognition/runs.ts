// Finds the longest runs of characters that a profile can output. A key of that profile starts and
// ends where such a run does. For example, if the profile keeps dots, `g9afabx5.mpf3` is one run.
import type { ResolvedProfile } from '../codec/format/profiles';
import type { Span } from '../text/span';
import { LETTER_OR_DIGIT } from './fields';

/** The maximum length of an Amazon S3 key. A longer run is searched word by word. */
export const MAX_RUN = 1024;

const IS_LETTER_OR_DIGIT = new RegExp(LETTER_OR_DIGIT);
const PATH_PUNCTUATION = '_.~-/';
const SPACE = 0x20;

/** Such a profile can output prose, so its characters say little about where a key ends. */
export function keepsSpaces({ kept }: ResolvedProfile): boolean {
  return kept.has(SPACE);
}

/** A run never ends inside a word. If the profile keeps spaces, only `_.~-/` can join words. */
export function isInRun(character: string, profile: ResolvedProfile): boolean {
  if (IS_LETTER_OR_DIGIT.test(character)) return true;
  if (character <= ' ' || !profile.kept.has(character.charCodeAt(0))) return false;
  return !keepsSpaces(profile) || PATH_PUNCTUATION.includes(character);
}

/** Lists the runs that overlap or touch a span, in order. No run extends beyond the bounds. */
export function listRuns(text: string, span: Span, bounds: Span, profile: ResolvedProfile): Span[] {
  const first = Math.max(bounds.start, span.start - MAX_RUN - 1);
  const last = Math.min(bounds.end, span.end + MAX_RUN + 1);
  let start = span.start;
  while (start > first && isInRun(text[start - 1], profile)) start--;

  const runs: Span[] = [];
  while (start <= span.end) {
    let end = start;
    while (end < last && isInRun(text[end], profile)) end++;
    if (start < end && end - start <= MAX_RUN) runs.push({ start, end });
    start = end + 1;
  }
  return runs;
}

/**
 * Whether a run continues something that is not part of a key, as in `https://host/a`, `:8080/a`
 * and `$HOME/a`. The key could then start after any of the slashes.
 */
export function hasUnknownStart(text: string, { start, end }: Span): boolean {
  const before = text.charAt(start - 1);
  return text[start] === '/' || (/[:$]/.test(before) && text.slice(start, end).includes('/'));
}

/** The parts of a run between its slashes. */
export function splitAtSlashes(text: string, run: Span): Span[] {
  return Array.from(text.slice(run.start, run.end).matchAll(/[^/]+/g), ({ 0: segment, index }) => ({
    start: run.start + index,
    end: run.start + index + segment.length,
  }));
}
