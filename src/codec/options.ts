// The options of the library's functions, and how each is read.
import { ProfileError } from './errors';
import type { Profile } from './format/profile-fields';
import { BUILT_IN_PROFILES, resolveProfile, type ResolvedProfile } from './format/profiles';
import {
  DEFAULT_SCHEME,
  getSchemeByName,
  isSchemeName,
  SCHEMES,
  type Scheme,
  type SchemeName,
} from './format/schemes';
import { readSignature, type Eol } from './format/sidebands';

interface ProfileOptions {
  /** A profile or the name of one: `default` if absent. */
  readonly profile?: string | Profile;
  /** Your own profiles by name, for `profile` and `extends` to refer to. */
  readonly profiles?: Readonly<Record<string, Profile>>;
}

export interface EncodeOptions extends ProfileOptions {
  /** The line end in soft breaks: `"\n"` if absent. */
  readonly eol?: Eol;
}

export interface ScanOptions extends ProfileOptions {
  /** If absent, the scheme of a signature at the very start, or else the profile's. */
  readonly scheme?: SchemeName;
}

export interface DecodeOptions extends ScanOptions {
  /** Throw a `DecodeError` at the first problem that `scan` would report. */
  readonly strict?: boolean;
}

const NO_OPTIONS = {};

/** A string is a profile name. A number, as `list.map(encode)` passes, acts as empty options. */
export function toEncodeOptions(options: EncodeOptions | string | undefined): EncodeOptions {
  return typeof options === 'string' ? { profile: options } : (options ?? NO_OPTIONS);
}

/** A string is the name of a scheme, or else of a profile. */
export function toDecodeOptions(options: DecodeOptions | string | undefined): DecodeOptions {
  if (typeof options !== 'string') return options ?? NO_OPTIONS;
  if (isSchemeName(options)) return { scheme: options };
  if (!Object.hasOwn(BUILT_IN_PROFILES, options)) {
    throw new ProfileError(
      'profile',
      options,
      `no profile or scheme has this name; the schemes are ${Object.keys(SCHEMES).join(', ')}`,
    );
  }
  return { profile: options };
}

/** @throws ProfileError */
export function readProfile({ profile, profiles }: ProfileOptions): ResolvedProfile {
  return resolveProfile(profile, profiles);
}

export function readEol({ eol = '\n' }: { readonly eol?: string }): Eol {
  if (eol === '\n' || eol === '\r\n') return eol;
  throw new RangeError('"eol" must be "\\n" or "\\r\\n".');
}

/**
 * Returns the scheme to use for text that has no signature.
 * @throws ProfileError
 */
export function readUnsignedScheme(options: ScanOptions): Scheme {
  const { scheme, profile, profiles } = options;
  if (scheme !== undefined) return getSchemeByName(scheme);
  return profile === undefined && profiles === undefined
    ? DEFAULT_SCHEME
    : readProfile(options).scheme;
}

/** Returns the scheme that the caller names, or else the signature's, or else the profile's. */
export function readScheme(text: string, options: ScanOptions): Scheme {
  const unsigned = readUnsignedScheme(options);
  return options.scheme === undefined ? (readSignature(text)?.scheme ?? unsigned) : unsigned;
}
