// Classifies each value of a column before Encode Column writes anything.
//
// A value is plain text, percent-encoded, a key of the chosen profile already, or MECE from another
// profile. A short value can be two of those: `JY` is plain text, and also the key of `à`. So the
// column is read twice:
//
// 1. Weigh each value by itself. That shows whether the column contains keys, or other MECE, at
//    all.
// 2. Classify each value. One with little evidence is plain in a column that has no MECE like it,
//    and uncertain in a column that has.
import { Reader } from '../codec/decode/reader';
import type { ResolvedProfile } from '../codec/format/profiles';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import { readSignature } from '../codec/format/sidebands';
import { mapInSteps, type Steps } from '../text/steps';
import { contains, findOverlapping } from '../text/span';
import { couldBeEncoded, couldHaveWritten, decodeWith } from '../recognition/encoder-output';
import { weighWord } from '../recognition/evidence';
import { mayContainSequence } from '../recognition/fields';
import { inferProfile } from '../recognition/infer-profile';
import { weighSequences } from '../recognition/infer-scheme';
import { removeSoftBreaks, splitIntoWords } from '../recognition/weighed-words';
import { LIKELY, ORDINARY, SUGGESTIVE, SURE, WEIGHTS } from '../recognition/weights';
import { hasPercentEscape } from '../syntax/percent-escapes';
import { chooseProfile, MAX_COMPARED_LENGTH } from './choose-profile';
import type { Source } from './source';
import { readShortTarget, type Target } from './target';

export type ValueKind =
  | { readonly kind: 'plain' | 'percent' }
  /** A `key` was written by the chosen profile. A `maybe-key` may also be plain text. */
  | { readonly kind: 'key' | 'maybe-key' }
  /** A `mece` value was written by another profile. A `maybe-mece` may also be plain text. */
  | { readonly kind: 'mece' | 'maybe-mece'; readonly scheme: Scheme };

/** A value that has a sequence, with the scheme in which it reads best. */
interface Candidate {
  readonly text: string;
  readonly scheme: Scheme;
  /** The evidence that an encoder wrote the value. */
  readonly bits: number;
  /** True if the value is likely, and the chosen profile could have written it. */
  readonly isKey: boolean;
}

/** What the column as a whole shows about the keys, or about the other MECE. */
interface Presence {
  /** True if enough values are likely to be of this kind. Weaker values may then be so too. */
  readonly isPresent: boolean;
  /** Whether enough values are sure to be of this kind, so that they confirm the likely ones. */
  readonly isConfirmed: boolean;
}

interface ColumnFacts {
  readonly chosen: ResolvedProfile;
  /** The profile that wrote the column's MECE, if it has any. */
  readonly other: ResolvedProfile | undefined;
  readonly keys: Presence;
  readonly otherMece: Presence;
  /** True if the user says that the column is MECE, and `other` could have written all of it. */
  readonly isAllMece: boolean;
}

const PLAIN: ValueKind = { kind: 'plain' };
const PERCENT: ValueKind = { kind: 'percent' };
const KEY: ValueKind = { kind: 'key' };
const MAYBE_KEY: ValueKind = { kind: 'maybe-key' };

/** The evidence of a signature, or of having just been written by a command. */
const CERTAIN = Infinity;
/** Random ids can look like MECE, so a kind needs more than this share of the candidates. */
const MIN_SHARE = 0.1;
/** How many values the column's other profile is inferred from. */
const MAX_NEIGHBOURS = 200;

/**
 * @param isSaidToBeMece True if the user has said that the column is MECE from another profile.
 * @returns One classification for each target.
 */
export function* classifyColumn(
  source: Source,
  targets: readonly Target[],
  isSaidToBeMece = false,
): Steps<ValueKind[]> {
  if (targets.length === 0) return [];
  const chosen = chooseProfile(source, targets[targets.length - 1], 'plain').profile;
  const values = yield* mapInSteps(targets, (target) => {
    const text = readShortTarget(source.text, target);
    return { text, candidate: weigh(source, target, text, chosen) };
  });
  // A header, or a malformed row, says nothing about the other values.
  const body = values.filter((_, index) => !targets[index].risk);
  const candidates = body.map(({ candidate }) => candidate).filter((each) => !!each);
  const other = inferOtherProfile(source, candidates, isSaidToBeMece);
  const isFromOther =
    isSaidToBeMece &&
    other &&
    (yield* mapInSteps(body, ({ text }) => couldHaveWritten(other, text)));
  const otherMece = measurePresence(candidates, false);
  const facts: ColumnFacts = {
    chosen,
    other,
    keys: measurePresence(candidates, true),
    otherMece: { ...otherMece, isPresent: otherMece.isPresent || isSaidToBeMece },
    isAllMece: !!isFromOther && !isFromOther.includes(false),
  };
  return yield* mapInSteps(values, ({ text, candidate }) => {
    const clear = candidate && classifyByEvidence(candidate, facts);
    // A profile that keeps `%` can write a key that looks percent-encoded.
    if (clear !== KEY && hasPercentEscape(text)) return PERCENT;
    return clear ?? (candidate ? classifyByColumn(candidate, facts) : PLAIN);
  });
}

/** @returns Undefined if the value has too little evidence to be sure. */
function classifyByEvidence(
  { text, scheme: own, bits, isKey }: Candidate,
  { other, keys, otherMece }: ColumnFacts,
): ValueKind | undefined {
  const { isPresent, isConfirmed } = isKey ? keys : otherMece;
  const isClear =
    bits === CERTAIN || (isPresent && bits >= SURE) || (isConfirmed && bits >= LIKELY);
  if (!isClear) return undefined;
  // The two case-sensitive schemes look alike, so only the column can distinguish them.
  const scheme = bits !== CERTAIN && other?.scheme.escapes === own.escapes ? other.scheme : own;
  if (!isKey) return { kind: 'mece', scheme };
  const hasOneReading = scheme === own || decodeWith(text, scheme) === decodeWith(text, own);
  return hasOneReading ? KEY : { kind: 'maybe-mece', scheme };
}

/** A value with little evidence of its own may be whatever else the column contains. */
function classifyByColumn(
  { text, scheme, bits }: Candidate,
  { chosen, other, keys, otherMece, isAllMece }: ColumnFacts,
): ValueKind {
  const mayBeOther =
    other && otherMece.isPresent && hasSequence(text, other) && couldBeEncoded(text, other.scheme);
  if (mayBeOther && isAllMece && !looksLikeName(text, other.scheme))
    return { kind: 'mece', scheme: other.scheme };
  const mayBeKey = keys.isPresent || (bits > SUGGESTIVE && scheme === chosen.scheme);
  if (mayBeKey && hasSequence(text, chosen) && couldHaveWritten(chosen, text)) return MAYBE_KEY;
  if (mayBeOther) return { kind: 'maybe-mece', scheme: other.scheme };
  return bits >= LIKELY ? { kind: 'maybe-mece', scheme } : PLAIN;
}

/** True for `maxWidth`, but not for the key of a random id, which has as little evidence. */
export function looksLikeName(text: string, scheme: Scheme): boolean {
  if (removeSoftBreaks(text) !== text) return false;
  const bits = splitIntoWords(text.slice(0, MAX_COMPARED_LENGTH))
    .filter((word) => Reader.of(scheme).hasSequence(word))
    .reduce((sum, word) => sum + weighWord(word, scheme).bitsOverName, 0);
  // The evidence includes a cost for the rarer scheme, but here the column has settled the scheme.
  return bits + (scheme.ignoresCase ? WEIGHTS.caseInsensitive : 0) < ORDINARY;
}

function hasSequence(text: string, { scheme }: ResolvedProfile): boolean {
  return Reader.of(scheme).hasSequence(text);
}

/** @returns Undefined if the value has no sequence in any scheme, or is listed in `mece.ignore`. */
function weigh(
  { classification }: Source,
  target: Target,
  text: string,
  chosen: ResolvedProfile,
): Candidate | undefined {
  if (!mayContainSequence(text) || classification.ignored?.has(text)) return undefined;
  const written = findOverlapping(classification.written ?? [], target).at(0);
  const known = readSignature(text) ?? (written && contains(written, target) ? written : undefined);
  const readAs = (scheme: Scheme): Pick<Candidate, 'scheme' | 'bits'> =>
    known
      ? { scheme: known.scheme, bits: CERTAIN }
      : { scheme, bits: weighSequences(text, scheme) ?? -Infinity };
  const own = readAs(chosen.scheme);
  const rival = own.bits >= SURE ? own : readAs(getOtherScheme(chosen.scheme));
  const { scheme, bits } = rival.bits > own.bits ? rival : own;
  if (bits === -Infinity) return undefined;
  const isKey = scheme === chosen.scheme && bits >= LIKELY && couldHaveWritten(chosen, text);
  return { text, scheme, bits, isKey };
}

function measurePresence(candidates: readonly Candidate[], ofKeys: boolean): Presence {
  const hasShare = (minBits: number): boolean =>
    candidates.filter(({ bits, isKey }) => isKey === ofKeys && bits >= minBits).length >
    candidates.length * MIN_SHARE;
  return { isPresent: hasShare(LIKELY), isConfirmed: hasShare(SURE) };
}

/** Infers the profile that wrote the column's MECE. Keys count only if there is no other MECE. */
function inferOtherProfile(
  { classification }: Source,
  candidates: readonly Candidate[],
  isSaidToBeMece: boolean,
): ResolvedProfile | undefined {
  const likely = candidates.filter(({ bits }) => bits >= LIKELY);
  const groups = [likely.filter(({ isKey }) => !isKey), likely, isSaidToBeMece ? candidates : []];
  const samples = groups.find(({ length }) => length > 0);
  if (!samples) return undefined;
  const stride = Math.ceil(samples.length / MAX_NEIGHBOURS);
  const neighbours = samples
    .filter(({ text }, index) => index % stride === 0 && text.length <= MAX_COMPARED_LENGTH)
    .map(({ text }) => text);
  const scheme = samples.every(({ bits }) => bits === CERTAIN) ? samples[0].scheme : undefined;
  return inferProfile({ neighbours, scheme }, classification).profile;
}
