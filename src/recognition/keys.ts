// Finds keys: text that one of the user's profiles could have written, from start to end. The
// profiles tell us what the user's keys look like, so a key replaces the candidates that the
// word-by-word search found in the same place.
//
// 1. Take each run of characters that a profile can output (runs.ts), and each whole value.
// 2. If decoding it and encoding it with the profile gives the same symbols, it is a key.
// 3. The statistics decide whether all of the key is MECE, and choose between keys that overlap.
import { Reader } from '../codec/decode/reader';
import type { ResolvedProfile } from '../codec/format/profiles';
import { compareStarts, contains, overlap, type Span } from '../text/span';
import { readText } from '../syntax/serialize';
import type { Value } from '../syntax/value';
import type { Candidate } from './candidate';
import { couldHaveWritten, decodeWith } from './encoder-output';
import type { UserSettings } from './classification';
import { hasUnknownStart, keepsSpaces, listRuns, splitAtSlashes } from './runs';
import { measureBits } from './text-model';
import { readWords, type Word } from './weighed-words';
import { LIKELY, ORDINARY, WEIGHTS } from './weights';

export interface Key extends Candidate {
  /**
   * True if one of its words is probably plain text, like `maxWidth` in `maxWidth/cafLX`. Decoding
   * either all or part of such a key may be wrong, so it is not recognised at all.
   */
  readonly isAmbiguous: boolean;
}

/** Lists the profiles that the user defined or selected. The built-in `default` never counts. */
export function listKeyProfiles({ profiles = [] }: UserSettings): ResolvedProfile[] {
  return profiles.filter(({ isCustom }) => isCustom).map(({ profile }) => profile);
}

/**
 * Replaces candidates with the keys of the runs that they lie in.
 * @param candidates One or more, in order.
 * @param bounds No key extends beyond this span.
 */
export function preferRuns(
  text: string,
  value: Value,
  bounds: Span,
  candidates: readonly Candidate[],
  profiles: readonly ResolvedProfile[],
): Candidate[] {
  const hull = { start: candidates[0].start, end: candidates[candidates.length - 1].end };
  const phrases = candidates.filter(({ start, end }) => text.slice(start, end).includes(' '));
  const keys: Key[] = [];
  for (const profile of profiles) {
    for (const run of listRuns(text, hull, bounds, profile))
      keys.push(...readRun(text, run, profile));
    if (keepsSpaces(profile))
      keys.push(...phrases.flatMap((span) => readKey(text, span, profile) ?? []));
  }
  return replaceWithKeys(text, value, candidates, keys);
}

/** Replaces a value's candidates with one key, if a profile could have written the whole value. */
export function preferWholeValue(
  text: string,
  value: Value,
  candidates: readonly Candidate[],
  profiles: readonly ResolvedProfile[],
): Candidate[] {
  const keys = profiles.flatMap((profile) => readValueAsKey(text, value, profile) ?? []);
  return replaceWithKeys(text, value, candidates, keys);
}

/** Returns the run as one key, or else the keys between its slashes. */
function readRun(text: string, run: Span, profile: ResolvedProfile): Key[] {
  const hasSequence = (span: Span): boolean =>
    Reader.of(profile.scheme).hasSequence(slice(text, span));
  if (!hasSequence(run)) return [];
  const segments = splitAtSlashes(text, run).filter(hasSequence);
  const isPath = hasUnknownStart(text, run);
  const span = isPath ? { start: segments[0].start, end: run.end } : run;
  const key = readKey(text, span, profile);
  if (key && !(isPath && key.isAmbiguous)) return [key];
  return segments.flatMap(
    (segment) => readKey(text, segment, profile) ?? readLabels(text, segment, profile),
  );
}

/**
 * Finds the keys between the plain words of a run, in the case-insensitive scheme. Such a key is
 * often one label of a host or pod name, as in `h9abz4ller-db1`. It is never sure, since the run
 * may also be one damaged key.
 */
function readLabels(text: string, run: Span, profile: ResolvedProfile): Key[] {
  if (!profile.scheme.ignoresCase) return [];
  const labels: Span[] = [];
  let start: number | undefined;
  for (const word of readWords(text, run, profile.scheme)) {
    if (word.bits < 0 || word.isDamaged) {
      start = undefined;
      continue;
    }
    if (start !== undefined) labels.pop();
    start ??= word.start;
    labels.push({ start, end: word.end });
  }
  return labels
    .flatMap((label) => readKey(text, label, profile) ?? [])
    .map((key) => ({ ...key, hasUncertainEnd: true }));
}

/** Reads a value as its file's parser would, and tests whether all of it is a key. */
export function readValueAsKey(
  text: string,
  value: Value,
  profile: ResolvedProfile,
): Key | undefined {
  const symbols = readText(slice(text, value), value.form);
  const key = readKey(symbols, { start: 0, end: symbols.length }, profile);
  return key && { ...key, start: value.start, end: value.end };
}

function readKey(text: string, span: Span, profile: ResolvedProfile): Key | undefined {
  const { scheme } = profile;
  const symbols = slice(text, span);
  if (!Reader.of(scheme).hasSequence(symbols) || !couldHaveWritten(profile, symbols))
    return undefined;
  const words = readWords(text, span, scheme).filter(({ hasSequence }) => hasSequence);
  if (words.length === 0) return undefined;
  const best = words.reduce((a, b) => (b.bits > a.bits ? b : a));
  const others = words.filter((word) => word !== best);
  const ratings = others.map((word) => rateWord(slice(text, word), word));
  const isAmbiguous = ratings.includes('ambiguous');
  if (ratings.includes('plain') || (isAmbiguous && keepsSpaces(profile))) return undefined;
  return {
    start: span.start,
    end: span.end,
    scheme,
    bits: others.reduce((sum, { bits }) => sum + Math.max(0, bits), best.bits),
    isDamaged: false,
    isAmbiguous,
    hasUncertainEnd: ratings.includes('uncertain'),
    isNumberedName: words.every(({ isNumberedName }) => isNumberedName),
  };
}

/** Rates how well a word fits into a key whose best evidence is in another word. */
function rateWord(
  symbols: string,
  { bits, bitsOverName, scheme, isNumberedName }: Word,
): 'encoded' | 'uncertain' | 'ambiguous' | 'plain' {
  if (bits >= LIKELY) return 'encoded';
  const decoded = decodeWith(symbols, scheme);
  // Keys do not contain control characters, but `db2` and `getValue` decode to them.
  if (/\p{Cc}/u.test(decoded)) return 'plain';
  if (bitsOverName < ORDINARY - WEIGHTS.definedProfile) return 'ambiguous';
  if (!scheme.ignoresCase) return 'encoded';
  // `mpf3` is probably `mp3`, but `node1` is unlikely to be `nod'`.
  if (isNumberedName && /[^\dA-Za-z]/.test(decoded)) return 'ambiguous';
  // The random suffix of a pod name can decode to anything, but seldom to a common word.
  return measureBits(decoded) < WEIGHTS.commonWord ? 'encoded' : 'uncertain';
}

/** @param found Keys that may overlap. On a tie, the one that comes first in this list wins. */
function replaceWithKeys(
  text: string,
  value: Value,
  candidates: readonly Candidate[],
  found: readonly Key[],
): Candidate[] {
  const best: Key[] = [];
  for (const key of found.toSorted(compareKeys))
    if (!best.some((other) => overlap(other, key))) best.push(key);

  const kept = candidates.filter((candidate) => {
    const rivals = best.filter((key) => overlap(key, candidate));
    return rivals.length === 0 || outweighs(text, value, candidate, rivals);
  });
  const keys = best.filter((key) => !key.isAmbiguous && !kept.some((each) => overlap(each, key)));
  return [...kept, ...keys].sort(compareStarts);
}

/** Sorts the best key first. */
function compareKeys(a: Key, b: Key): number {
  const isClose = Math.abs(a.bits - b.bits) <= WEIGHTS.activeScheme;
  return (
    Number(a.isAmbiguous) - Number(b.isAmbiguous) ||
    (isClose ? b.end - b.start - (a.end - a.start) : b.bits - a.bits)
  );
}

/** Whether a word-by-word candidate explains the text better than the keys that overlap it. */
function outweighs(
  text: string,
  value: Value,
  candidate: Candidate,
  keys: readonly Key[],
): boolean {
  const { scheme, bits } = candidate;
  const keyBits = Math.max(...keys.map((key) => key.bits));
  if (keys.every((key) => key.scheme.escapes !== scheme.escapes))
    return bits >= LIKELY && bits > keyBits + WEIGHTS.definedProfile;

  const container = keys.find((key) => contains(key, candidate));
  // With the same span, keep the candidate if it has more evidence, as a phrase can.
  if (container)
    return container.scheme === scheme && contains(candidate, container) && bits > container.bits;
  // Otherwise another profile may have written a longer string, of which the keys are single words.
  if (contains(candidate, value)) return true;
  const isInLikelyKey = (word: Word): boolean =>
    keys.some((key) => key.bits >= LIKELY && contains(key, word));
  return (
    bits >= LIKELY &&
    readWords(text, candidate, scheme).some((word) => word.hasSequence && !isInLikelyKey(word))
  );
}

function slice(text: string, { start, end }: Span): string {
  return text.slice(start, end);
}
