// What is known of a document before its strings are looked for.
import { ProfileError } from '../codec/errors';
import { resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import type { Scheme } from '../codec/format/schemes';
import type { Span } from '../codec/strings/span';
import { PROSE } from '../syntax/syntaxes';
import type { Syntax } from '../syntax/value';

/** Text that the extension has encoded. */
export interface Written extends Span {
  readonly scheme: Scheme;
  /** True if its command wrote more texts than are remembered, so that it stands for the others. */
  readonly isOneOfMany?: boolean;
}

export interface NamedProfile {
  readonly name: string;
  readonly profile: ResolvedProfile;
  /** True if the user has defined or selected it, and so false for the built-in `default`. */
  readonly isCustom?: boolean;
  /** True if it is defined in `mece.profiles`. */
  readonly isDefined?: boolean;
}

/** What the settings tell recognition. */
export interface UserFacts {
  /** The scheme of a document that is MECE throughout, or else the active profile's. */
  readonly scheme: Scheme;
  /** The strings that the user says are not MECE, as they stand in a file. */
  readonly ignored?: ReadonlySet<string> | undefined;
  /** The active profile, and then those that the user has defined. */
  readonly profiles?: readonly NamedProfile[] | undefined;
}

/**
 * Resolves the settings `mece.profile` and `mece.profiles`, for `UserFacts.profiles`. A profile that
 * is not valid is left out.
 */
export function listUserProfiles(
  active: unknown,
  definitions: Readonly<Record<string, unknown>>,
): NamedProfile[] {
  return [...new Set([active, ...Object.keys(definitions)])].flatMap((each) => {
    try {
      const profile = resolveProfile(each, definitions);
      const name = typeof each === 'string' ? each : 'in mece.profile';
      const isDefined = Object.hasOwn(definitions, name);
      return { name, profile, isDefined, isCustom: isDefined || name !== 'default' };
    } catch (error) {
      if (!(error instanceof ProfileError)) throw error;
      return [];
    }
  });
}

interface Facts extends UserFacts {
  readonly syntax: Syntax;
  /** In order. */
  readonly written?: readonly Written[] | undefined;
}

/** A document that is MECE from start to end. */
export interface WholeJudgement extends Facts {
  readonly kind: 'whole';
  readonly reason: 'signature' | 'language' | 'request' | 'evidence';
}

/** An ordinary document, which may hold encoded strings. */
export interface StringsJudgement extends Facts {
  readonly kind: 'strings';
  /**
   * True for an untitled plain-text document. People try MECE out there, so every sequence gets a
   * hover, and every problem is marked, if faintly.
   */
  readonly isScratch?: boolean;
}

export type Judgement = WholeJudgement | StringsJudgement;

/** All of the text is one value, as a string in quotes is. */
const ONE_VALUE: Syntax = {
  scan: (text, start) => [{ start, end: text.length, form: {}, origin: start }],
  restarts: [],
  isFreeText: true,
};

/** The judgement of a file's name, or of another text that has a definite start and end. */
export function judgeAsName(user: UserFacts): StringsJudgement {
  return { ...user, kind: 'strings', syntax: ONE_VALUE };
}

/** The judgement of text that stands in no file. */
export function judgeAsProse(user: UserFacts): StringsJudgement {
  return { ...user, kind: 'strings', syntax: PROSE };
}

/** The same document read as an ordinary one, in which each string needs its own evidence. */
export function readAsStrings(judgement: Judgement): StringsJudgement {
  const { scheme, ignored, profiles, syntax, written } = judgement;
  return { kind: 'strings', scheme, ignored, profiles, syntax, written };
}

export function readAsWhole(
  judgement: Judgement,
  reason: WholeJudgement['reason'],
): WholeJudgement {
  return { ...readAsStrings(judgement), kind: 'whole', reason };
}

/** The judgement for a command that the user aims at a text, which no list of theirs holds back. */
export function withoutIgnored(judgement: Judgement): Judgement {
  return { ...judgement, ignored: undefined };
}

export function isSigned(judgement: Judgement): boolean {
  return judgement.kind === 'whole' && judgement.reason === 'signature';
}

/** Whether the user or the file says that all of it is MECE. That it looks so is only a guess. */
export function isStatedToBeMece(judgement: Judgement): boolean {
  return judgement.kind === 'whole' && judgement.reason !== 'evidence';
}
