// Classifies a document as entirely MECE or as ordinary text, before its strings are searched for.
import { ProfileError } from '../codec/errors';
import { resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import type { Scheme } from '../codec/format/schemes';
import type { Span } from '../text/span';
import { PROSE } from '../syntax/syntaxes';
import type { Syntax } from '../syntax/value';

/** Text that the extension has encoded. */
export interface Written extends Span {
  readonly scheme: Scheme;
  /** True if the command wrote more spans than are remembered, so this one represents the rest. */
  readonly isOneOfMany?: boolean;
}

export interface NamedProfile {
  readonly name: string;
  readonly profile: ResolvedProfile;
  /** True if the user has defined or selected the profile. False for the built-in `default`. */
  readonly isCustom?: boolean;
  /** True if it is defined in `mece.profiles`. */
  readonly isDefined?: boolean;
}

/** The user's settings, as far as recognition needs them. */
export interface UserSettings {
  /** The scheme of a document that is entirely MECE, or else the active profile's. */
  readonly scheme: Scheme;
  /** The strings that the user has marked as not MECE, as raw text. */
  readonly ignored?: ReadonlySet<string> | undefined;
  /** The active profile, and then those that the user has defined. */
  readonly profiles?: readonly NamedProfile[] | undefined;
}

/** Resolves the settings `mece.profile` and `mece.profiles`, skipping invalid profiles. */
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

interface Facts extends UserSettings {
  readonly syntax: Syntax;
  /** The spans that the extension has encoded, in order. */
  readonly written?: readonly Written[] | undefined;
}

/** A document that is MECE from start to end. */
export interface WholeClassification extends Facts {
  readonly kind: 'whole';
  readonly reason: 'signature' | 'language' | 'request' | 'evidence';
}

/** An ordinary document, which may contain encoded strings. */
export interface StringsClassification extends Facts {
  readonly kind: 'strings';
  /**
   * True for an untitled plain-text document. People try MECE out there, so every sequence gets a
   * hover, and every problem is marked, at least as a hint.
   */
  readonly isScratch?: boolean;
}

export type Classification = WholeClassification | StringsClassification;

/** A syntax in which the whole text is one value, like the contents of a string literal. */
const ONE_VALUE: Syntax = {
  scan: (text, start) => [{ start, end: text.length, form: {}, origin: start }],
  restarts: [],
  isFreeText: true,
};

/** Classifies a file name, or any other text that is a single value. */
export function classifyAsName(user: UserSettings): StringsClassification {
  return { ...user, kind: 'strings', syntax: ONE_VALUE };
}

/** Classifies text that does not come from a file. */
export function classifyAsProse(user: UserSettings): StringsClassification {
  return { ...user, kind: 'strings', syntax: PROSE };
}

/** Reclassifies a document as an ordinary one, in which each string needs its own evidence. */
export function readAsStrings(classification: Classification): StringsClassification {
  const { scheme, ignored, profiles, syntax, written } = classification;
  return { kind: 'strings', scheme, ignored, profiles, syntax, written };
}

export function readAsWhole(
  classification: Classification,
  reason: WholeClassification['reason'],
): WholeClassification {
  return { ...readAsStrings(classification), kind: 'whole', reason };
}

/** Drops `mece.ignore`, which does not apply when the user runs a command on specific text. */
export function withoutIgnored(classification: Classification): Classification {
  return { ...classification, ignored: undefined };
}

export function isSigned(classification: Classification): boolean {
  return classification.kind === 'whole' && classification.reason === 'signature';
}

/** Whether the user or the file declares all of the text to be MECE, as opposed to our guess. */
export function isDeclaredMece(classification: Classification): boolean {
  return classification.kind === 'whole' && classification.reason !== 'evidence';
}
