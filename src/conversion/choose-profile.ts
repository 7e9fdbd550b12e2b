// Chooses the profile and the scheme of a target, for every command and the hover.
//
// Plain text is encoded with the profile that the user has named, or else with the active one.
// After a document's signature, that signature's scheme takes the place of the profile's.
//
// MECE is read in the scheme of the first of these that applies:
//
// 1. A signature: its own, the document's, or that of the word that it is part of.
// 2. The profile that the user has named.
// 3. The command that wrote this very text.
// 4. The string that was recognised there.
// 5. The document, if that is entirely MECE.
// 6. Its column as a whole, or else its own text. recognition/infer-profile.ts weighs those, and
//    prefers the user's profiles.
//
// An invalid active profile stops every conversion, unless rule 1 or 2 gives the scheme.
import { findMarks } from '../codec/decode/marks';
import type { ResolvedProfile } from '../codec/format/profiles';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import {
  readSignature,
  SIGNATURE_LENGTH,
  type Content,
  type Eol,
  type Signature,
} from '../codec/format/sidebands';
import { runToEnd, type Steps } from '../text/steps';
import { applyEdits } from '../text/edits';
import type { Text } from '../text/chunks';
import { contains, findOverlapping, overlapsAny } from '../text/span';
import { couldHaveWritten } from '../recognition/encoder-output';
import { mayContainSequence } from '../recognition/fields';
import { inferProfile, type InferredProfile } from '../recognition/infer-profile';
import { inferScheme } from '../recognition/infer-scheme';
import { listNeighbours } from '../recognition/column-neighbours';
import { getWordDividers } from '../syntax/words';
import type { Source } from './source';
import { readShortTarget, readTarget, takeSample, type InputKind, type Target } from './target';
import { findUnfitForUrl, isInUrl } from './urls';

/** How one target is read or written. */
export interface Context {
  /** The profile, with the scheme that applies to the target. */
  readonly profile: ResolvedProfile;
  /** The kind of content that the target's signature declares, if it has a signature. */
  readonly content?: Content | undefined;
  readonly eol: Eol;
  /** True if the profile is that of the target's column, and so should have written the target. */
  readonly isOfColumn?: boolean;
  /** For the purpose `writer`, the profile's name. Absent if no profile matches the target. */
  readonly name?: string | undefined;
}

/** A longer target is not searched for sequences outside the spans that a command wrote. */
const MAX_READ_WHOLE = 50_000;
const MAX_ALL_SEQUENCES = 2000;
const WORD_REACH = 200;
/** A column's profile is inferred from this many of its values. */
const MAX_SAMPLED_VALUES = 200;
/** A longer value is not compared with its column. Any encoder may have written it. */
export const MAX_COMPARED_LENGTH = 2000;

/**
 * @param purpose `plain` to encode, `mece` to decode, or `writer` to decode and also find the
 * profile that wrote the text. `isReadByChoice` says when the user's choice counts as the writer.
 * @param input The target's text, if the caller has read it already.
 * @throws ProfileError
 */
export function chooseProfile(
  source: Source,
  target: Target,
  purpose: InputKind | 'writer',
  input = readTarget(source.text, target),
): Context {
  const { active, chosen, profileError, eol } = source;
  // A target that includes the document's signature is a text of its own.
  const ofDocument = target.start >= SIGNATURE_LENGTH ? source.signature : undefined;
  const own = purpose === 'plain' ? undefined : readSignature(input.slice(0, SIGNATURE_LENGTH));
  const signature =
    purpose === 'plain' ? ofDocument : (own ?? ofDocument ?? readWordSignature(source, target));
  if (profileError && !chosen && (purpose !== 'mece' || !signature)) throw profileError;

  const given = chosen ?? active;
  const isNamed =
    purpose === 'writer' ? isReadByChoice(source, target, input) : purpose === 'plain' || chosen;
  const scheme = signature?.scheme ?? (isNamed ? given.scheme : findScheme(source, target, input));
  const content = signature?.content;
  const { columnProfile } = source;
  const isOfColumn = purpose === 'mece' && !own && !findWrittenScheme(source, target);
  if (isOfColumn && columnProfile?.scheme === scheme)
    return { profile: columnProfile, content, eol, isOfColumn };
  if (purpose === 'writer') return { ...findWriter(source, target, input, scheme), content, eol };
  return { profile: scheme === given.scheme ? given : { ...given, scheme }, content, eol };
}

/** Finds the profile that could have written most of a column's values. */
export function* chooseColumnProfile(
  source: Source,
  targets: readonly Target[],
): Steps<ResolvedProfile> {
  const { text, classification, chosen, signature } = source;
  const sample = yield* takeSample(text, targets, MAX_SAMPLED_VALUES, MAX_COMPARED_LENGTH);
  const values = sample.filter(({ risk }) => !risk);
  // A value that was just encoded says nothing about the others, unless they were encoded with it.
  const neighbours = values
    .filter((value) => !findWrittenScheme(source, value))
    .map((value) => readShortTarget(text, value));
  const scheme =
    signature?.scheme ??
    chosen?.scheme ??
    (classification.kind === 'whole' ? classification.scheme : undefined) ??
    classification.written?.find(
      (span) => (span.isOneOfMany === true || neighbours.length === 0) && overlapsAny(values, span),
    )?.scheme;
  const { profiles = [] } = classification;
  const user = chosen
    ? { ...classification, profiles: [{ name: '', profile: chosen }, ...profiles] }
    : classification;
  return inferProfile({ neighbours, scheme }, user).profile;
}

/**
 * Whether to read the text with the profile that the user has named, and not only to write with it.
 * A recognised string keeps its own scheme if the named profile's has other escape characters. The
 * two case-sensitive schemes look alike, so between those the user's choice wins.
 */
function isReadByChoice(source: Source, target: Target, input: Text): boolean {
  const { chosen, classification } = source;
  if (!chosen || classification.kind === 'whole' || findWrittenScheme(source, target)) return false;
  if (target.scheme && target.scheme.escapes !== chosen.scheme.escapes) return false;
  return couldHaveWritten(chosen, input.slice(0, input.length));
}

function findWriter(source: Source, target: Target, input: Text, scheme: Scheme): InferredProfile {
  const { text, classification } = source;
  const suitsUrl = (profile: ResolvedProfile): boolean => !findUnfitForUrl(profile);
  const clues = {
    text: input.slice(0, input.length),
    neighbours: listNeighbours(text, target, classification),
    scheme,
    isAllowed: isInUrl(text, target) ? suitsUrl : undefined,
  };
  return inferProfile(clues, classification);
}

function findScheme(source: Source, target: Target, input: Text): Scheme {
  const { classification, columnProfile } = source;
  if (target.input !== undefined) return target.scheme ?? weighText(input, source);
  return (
    findWrittenScheme(source, target) ??
    target.scheme ??
    (classification.kind === 'whole' ? classification.scheme : undefined) ??
    columnProfile?.scheme ??
    weighText(input, source)
  );
}

/** Returns the letters and digits just before a target, without those of an escape. */
export function readWordBefore(text: Text, { start, value }: Target): string {
  if (!/[\dA-Za-z]/.test(text.slice(Math.max(0, start - 1), start))) return '';
  const before = text.slice(Math.max(0, start - WORD_REACH), start);
  const words = before.replace(getWordDividers(value?.form ?? {}), ' ').split(/[^\dA-Za-z]/);
  return words.at(-1) ?? '';
}

function readWordSignature(
  { text, classification }: Source,
  target: Target,
): Signature | undefined {
  const isInWord = classification.kind === 'strings' && target.input === undefined;
  return isInWord ? readSignature(readWordBefore(text, target)) : undefined;
}

/** Returns the scheme in which the extension wrote all of the target's sequences, if it did. */
function findWrittenScheme({ text, classification }: Source, target: Target): Scheme | undefined {
  const ours = findOverlapping(classification.written ?? [], target);
  if (ours.length === 0 || ours.some(({ scheme }) => scheme !== ours[0].scheme)) return undefined;
  if (contains(ours[0], target)) return ours[0].scheme;
  if (target.end - target.start > MAX_READ_WHOLE) return undefined;
  const blanks = ours.map(({ start, end }) => ({
    start: Math.max(start, target.start),
    end: Math.min(end, target.end),
    text: ' ',
  }));
  return mayContainSequence(runToEnd(applyEdits(text, target, blanks)))
    ? undefined
    : ours[0].scheme;
}

function weighText(text: Text, { classification, active: { scheme } }: Source): Scheme {
  const filled = [scheme, getOtherScheme(scheme)].find((each) => isAllSequences(text, each));
  return filled ?? inferScheme(text, { scheme, profiles: classification.profiles });
}

/** Whether a short text is nothing but sequences, as `e8g5` is in the case-insensitive scheme. */
export function isAllSequences(text: Text, scheme: Scheme): boolean {
  if (text.length > MAX_ALL_SEQUENCES) return false;
  const marks = findMarks(text.slice(0, text.length), scheme);
  const characters = marks.filter(({ sequences }) => sequences.length > 0);
  return characters.reduce((sum, { start, end }) => sum + end - start, 0) === text.length;
}
