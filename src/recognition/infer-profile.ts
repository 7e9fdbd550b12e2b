// Answers "which profile wrote this?", for a string, a column and a file.
//
// The candidates are the active profile, the user's other profiles, and then the built-in ones,
// strictest first. Those that could not have written the text are dropped. Of the rest, the one
// that could have written most of the text's neighbours wins. `breakTie` decides between equals.
import { Reader } from '../codec/decode/reader';
import { adjustProfile, resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import type { Scheme } from '../codec/format/schemes';
import { createProfileFromUsage, listUsage, matchesUsage } from './character-usage';
import { couldHaveWritten, decodeWith, keepsMostPunctuation } from './encoder-output';
import { inferScheme, weighSequences } from './infer-scheme';
import { type NamedProfile, type UserSettings } from './classification';
import { removeSoftBreaks } from './weighed-words';
import { LIKELY, ORDINARY, SURE } from './weights';

/** What is known about some encoded text. Pass `text` or `excerpt`, or only `neighbours`. */
export interface Clues {
  /** One complete string. The profile must produce exactly these symbols. */
  readonly text?: string;
  /** The start of a longer text. Its wrapping and its signature are not compared. */
  readonly excerpt?: string;
  /** Characters that were escaped under any profile, in the format of a profile's `escape`. */
  readonly alwaysEscaped?: string | undefined;
  /** Other values of the same column. Some of them may be plain, or from another profile. */
  readonly neighbours?: readonly string[];
  /** The scheme, if it is already known, for example from a signature. */
  readonly scheme?: Scheme | undefined;
  /** Rules out profiles that are unsuitable where the text is, such as in a URL. */
  readonly isAllowed?: ((profile: ResolvedProfile) => boolean) | undefined;
}

export interface InferredProfile {
  readonly profile: ResolvedProfile;
  /** Absent if no known profile fits. `profile` then keeps the characters that the text keeps. */
  readonly name?: string | undefined;
}

const BUILT_INS_STRICTEST_FIRST = [
  'lowercase',
  'case-insensitive',
  'alphanumeric',
  'identifier',
  'default',
  'url',
  'text',
  'url-reserved',
  'minimal',
  'email',
];

/** The vote of a value that may be plain text, such as `Sony A7 IV`. A likely key's vote is 1. */
const WEAK_VOTE = 0.05;
/** A profile built from the text itself must beat the best known one by this many votes. */
const UNNAMED_MARGIN = 1.5;
/** How much of the neighbours' text is read to build such a profile. */
const MAX_JOINED = 30_000;

export function inferProfile(clues: Clues, user: UserSettings): InferredProfile {
  const { text, excerpt, neighbours = [], isAllowed = () => true } = clues;
  const own = text ?? excerpt;
  const scheme = clues.scheme ?? inferScheme(own ?? neighbours, user);
  const fits = createFitTest(clues, scheme);
  const candidates = listCandidates(user, scheme).filter(
    ({ profile }) => isAllowed(profile) && fits(profile),
  );

  const voters = listVoters(neighbours, scheme);
  const countVotes = (profile: ResolvedProfile): number =>
    voters.reduce(
      (sum, { symbols, plain, vote }) =>
        sum + (couldHaveWritten(profile, symbols, plain) ? vote : 0),
      0,
    );
  const votes = candidates.map(({ profile }) => countVotes(profile));
  const most = Math.max(...votes);
  const tied = candidates.filter((_, index) => votes[index] === most);
  const best = breakTie(tied, text === undefined ? [] : neighbours, scheme);
  if (best && voters.length === 0) return best;

  // The values are joined with soft breaks, which do not count as characters of the text.
  const joined = [...(own === undefined ? [] : [own]), ...voters.map(({ symbols }) => symbols)]
    .join(`=\n${scheme.softBreakTags.lf}`)
    .slice(0, Math.max(MAX_JOINED, own?.length ?? 0));
  const unnamed = createProfileFromUsage(listUsage(joined, scheme), scheme);
  const fitsBetter =
    isAllowed(unnamed) && fits(unnamed) && countVotes(unnamed) > most + UNNAMED_MARGIN;
  return best && !fitsBetter ? best : { profile: unnamed };
}

type ProfileCandidate = InferredProfile & Pick<NamedProfile, 'isCustom'>;

/**
 * Lists the profiles to try. A profile that uses the other case-sensitive scheme is switched to
 * this scheme, and loses its name.
 */
function listCandidates({ profiles = [] }: UserSettings, scheme: Scheme): ProfileCandidate[] {
  const builtIns = BUILT_INS_STRICTEST_FIRST.filter(
    (name) => !profiles.some((each) => each.name === name),
  ).map((name) => ({ name, profile: resolveProfile(name) }));
  const all = [...profiles, ...builtIns];
  const adapted = all
    .filter(({ profile }) => profile.scheme !== scheme && profile.scheme.escapes === scheme.escapes)
    .map(({ profile }) => ({ profile: { ...profile, scheme } }));
  return [...all.filter(({ profile }) => profile.scheme === scheme), ...adapted];
}

function createFitTest(
  { text, excerpt, alwaysEscaped }: Clues,
  scheme: Scheme,
): (profile: ResolvedProfile) => boolean {
  if (text !== undefined) {
    const plain = decodeWith(text, scheme);
    return (profile) => couldHaveWritten(profile, text, plain);
  }
  if (excerpt === undefined) return () => true;
  const usage = listUsage(excerpt, scheme);
  return (profile) =>
    matchesUsage(adjustProfile(profile, { escape: alwaysEscaped }), usage) &&
    !(profile.signature === 'before-digit' && /^\d/.test(excerpt));
}

/** Ordinary text gets no vote. It would make `minimal` win, since that fits almost anything. */
function listVoters(
  neighbours: readonly string[],
  scheme: Scheme,
): { symbols: string; plain: string; vote: number }[] {
  return neighbours.flatMap((symbols) => {
    const isWrapped = removeSoftBreaks(symbols) !== symbols;
    const bits = isWrapped ? SURE : (weighSequences(symbols, scheme) ?? -Infinity);
    if (bits < ORDINARY) return [];
    return { symbols, plain: decodeWith(symbols, scheme), vote: bits < LIKELY ? WEAK_VOTE : 1 };
  });
}

/**
 * A profile that the user defined or selected wins a tie. Otherwise the neighbours without a
 * sequence decide: next to `notes.txt`, `cafLX` is from `url`, as `default` would escape the dot.
 */
function breakTie(
  tied: readonly ProfileCandidate[],
  neighbours: readonly string[],
  scheme: Scheme,
): InferredProfile | undefined {
  const first = tied.at(0);
  if (!first || first.isCustom) return first;
  const unchanged = neighbours.filter((value) => !Reader.of(scheme).hasSequence(value));
  const explainsAll = ({ profile }: ProfileCandidate): boolean =>
    unchanged.every((value) => couldHaveWritten(profile, value, value));
  return tied.find((each) => !keepsMostPunctuation(each.profile) && explainsAll(each)) ?? first;
}
