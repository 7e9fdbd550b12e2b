import { ProfileError } from '../errors';
import { KeptCharacters, parseRanges } from './character-lists';
import { assertProfile, assertValues, type Profile } from './profile-fields';
import { DEFAULT_SCHEME, SCHEMES, type Scheme } from './schemes';

/** A profile that has been validated and merged with all of its bases. */
export interface ResolvedProfile {
  readonly scheme: Scheme;
  readonly kept: KeptCharacters;
  readonly wrap: number;
  /** Whether a soft break follows each escaped line end. If so, all line ends must be escaped. */
  readonly keepsLines?: boolean;
  readonly signature: boolean | 'before-digit';
}

type Definition = Omit<Profile, 'signature'> & { signature?: ResolvedProfile['signature'] };

const EVERYTHING = '\0-\u{10ffff}';
const PRINTABLE = ' -~\t\r\n';

/**
 * No built-in extends another, so overriding one with a user's profile does not affect the rest.
 */
export const BUILT_IN_PROFILES: Readonly<Record<string, Definition>> = {
  default: { keep: 'A-Za-z0-9 _' },
  alphanumeric: { keep: 'A-Za-z0-9' },
  url: { keep: 'A-Za-z0-9._~-' },
  'url-reserved': { keep: EVERYTHING, escape: ":/?#[]@!$&'()*+,;=" },
  identifier: { keep: 'A-Za-z0-9_', signature: 'before-digit' },
  text: { keep: PRINTABLE },
  email: { keep: PRINTABLE, wrap: 76 },
  minimal: { keep: EVERYTHING },
  'case-insensitive': { keep: 'A-Za-z0-9 _', scheme: 'case-insensitive' },
  lowercase: { keep: 'a-z0-9', scheme: 'case-insensitive' },
};

const KEEPS_NOTHING: ResolvedProfile = {
  scheme: DEFAULT_SCHEME,
  kept: new KeptCharacters(),
  wrap: 0,
  signature: false,
};

type Profiles = Readonly<Record<string, unknown>>;
/** The chain of `extends` followed so far, by name. A profile given as an object has no name. */
type Path = readonly (string | undefined)[];
const EMPTY_PATH: Path = [];
const UNNAMED_PATH: Path = [undefined];

/** Filled on first use, to keep start-up fast. */
const builtIns = new Map<string, ResolvedProfile>();

function createBuiltIn(name: string): ResolvedProfile | undefined {
  if (!Object.hasOwn(BUILT_IN_PROFILES, name)) return undefined;
  const profile = merge(KEEPS_NOTHING, BUILT_IN_PROFILES[name]);
  builtIns.set(name, profile);
  return profile;
}

/**
 * Checks a profile, or looks up its name, and merges it with its bases. The input is `unknown`, as
 * it comes from settings and from untyped callers.
 * @param userProfiles These override built-ins of the same name, so adding a built-in never changes
 * a user's output.
 */
export function resolveProfile(
  profile: unknown = 'default',
  userProfiles?: Profiles,
): ResolvedProfile {
  return typeof profile === 'string'
    ? resolveName(profile, userProfiles, EMPTY_PATH)
    : resolveObject(profile, userProfiles, UNNAMED_PATH);
}

function resolveName(
  name: string,
  userProfiles: Profiles | undefined,
  path: Path,
): ResolvedProfile {
  const builtIn = builtIns.get(name) ?? createBuiltIn(name);
  // A profile that extends its own name extends the built-in that it overrides.
  if (userProfiles && Object.hasOwn(userProfiles, name) && !(builtIn && path.at(-1) === name)) {
    if (!path.includes(name))
      return resolveObject(userProfiles[name], userProfiles, [...path, name]);
    const cycle = [...path.slice(path.indexOf(name)), name].join(' → ');
    throw new ProfileError('extends', path.at(-1), `forms a cycle: ${cycle}`);
  }
  if (builtIn) return builtIn;
  if (path.length === 0) throw new ProfileError('profile', name, 'no profile has this name');
  throw new ProfileError('extends', path.at(-1), `names the unknown profile "${name}"`);
}

function resolveObject(
  value: unknown,
  userProfiles: Profiles | undefined,
  path: Path,
): ResolvedProfile {
  assertProfile(value, path.at(-1));
  return adjustProfile(
    resolveName(value.extends ?? 'default', userProfiles, path),
    value,
    path.at(-1),
  );
}

const MAX_RECENT = 32;
/** A cache that compares by value, since callers may change an object or pass a new one. */
const recent: { base: ResolvedProfile; changes: Profile; result: ResolvedProfile }[] = [];

export function adjustProfile(
  base: ResolvedProfile,
  { scheme, keep, escape, wrap, signature }: Profile,
  name?: string,
): ResolvedProfile {
  for (const { base: cachedBase, changes, result } of recent) {
    if (
      cachedBase === base &&
      changes.keep === keep &&
      changes.escape === escape &&
      changes.scheme === scheme &&
      changes.wrap === wrap &&
      changes.signature === signature
    ) {
      return result;
    }
  }
  const changes = { scheme, keep, escape, wrap, signature };
  assertValues(changes, name);
  recent.unshift({ base, changes, result: merge(base, changes) });
  recent.splice(MAX_RECENT);
  return recent[0].result;
}

function merge(base: ResolvedProfile, changes: Definition): ResolvedProfile {
  const { scheme, keep = '', escape = '', wrap, signature } = changes;
  return {
    scheme: scheme ? SCHEMES[scheme] : base.scheme,
    kept: base.kept.withAdjustment({ keep: parseRanges(keep), escape: parseRanges(escape) }),
    wrap: wrap ?? base.wrap,
    signature: signature ?? base.signature,
  };
}
