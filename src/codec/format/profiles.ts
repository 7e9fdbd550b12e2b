import { ProfileError } from '../errors';
import { KeptCharacters, parseRanges } from './character-lists';
import { assertProfile, assertValues, type Profile } from './profile-fields';
import { DEFAULT_SCHEME, SCHEMES, type Scheme } from './schemes';

/** A profile that is checked and merged with all of its bases. */
export interface ResolvedProfile {
  readonly scheme: Scheme;
  readonly kept: KeptCharacters;
  readonly wrap: number;
  /** Whether a soft break also follows each escaped line end. All must then be escaped. */
  readonly keepsLines?: boolean;
  readonly signature: boolean | 'before-digit';
}

type Definition = Omit<Profile, 'signature'> & { signature?: ResolvedProfile['signature'] };

const EVERYTHING = '\0-\u{10ffff}';
const PRINTABLE = ' -~\t\r\n';

/** Each stands alone, so that a user's profile of the same name changes no other built-in. */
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
/** The names from the profile that was asked for to the one in hand. An object has none. */
type Path = readonly (string | undefined)[];
const TOP: Path = [];
const UNNAMED: Path = [undefined];

/** Filled on first use, to keep loading short. */
const builtIns = new Map<string, ResolvedProfile>();

function firstUseOf(name: string): ResolvedProfile | undefined {
  if (!Object.hasOwn(BUILT_IN_PROFILES, name)) return undefined;
  const profile = merge(KEEPS_NOTHING, BUILT_IN_PROFILES[name]);
  builtIns.set(name, profile);
  return profile;
}

/**
 * Takes `unknown`, as profiles come from settings and from untyped callers.
 * A name in `own` hides the built-in of that name, so a new built-in never changes a user's output.
 */
export function resolveProfile(profile: unknown = 'default', own?: Profiles): ResolvedProfile {
  return typeof profile === 'string' ? byName(profile, own, TOP) : byValue(profile, own, UNNAMED);
}

function byName(name: string, own: Profiles | undefined, path: Path): ResolvedProfile {
  const builtIn = builtIns.get(name) ?? firstUseOf(name);
  // A profile that extends its own name means the built-in that it hides.
  if (own && Object.hasOwn(own, name) && !(builtIn && path.at(-1) === name)) {
    if (!path.includes(name)) return byValue(own[name], own, [...path, name]);
    const cycle = [...path.slice(path.indexOf(name)), name].join(' → ');
    throw new ProfileError('extends', path.at(-1), `forms a cycle: ${cycle}`);
  }
  if (builtIn) return builtIn;
  if (path.length === 0) throw new ProfileError('profile', name, 'no profile has this name');
  throw new ProfileError('extends', path.at(-1), `names the unknown profile "${name}"`);
}

function byValue(value: unknown, own: Profiles | undefined, path: Path): ResolvedProfile {
  assertProfile(value, path.at(-1));
  return adjust(byName(value.extends ?? 'default', own, path), value, path.at(-1));
}

const MAX_RECENT = 32;
/** Found again by value, as a caller may change its object, or make a new one for each call. */
const recent: { base: ResolvedProfile; changes: Profile; result: ResolvedProfile }[] = [];

export function adjust(
  base: ResolvedProfile,
  { scheme, keep, escape, wrap, signature }: Profile,
  name?: string,
): ResolvedProfile {
  for (const { base: its, changes, result } of recent) {
    if (
      its === base &&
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
    kept: base.kept.adjusted({ keep: parseRanges(keep), escape: parseRanges(escape) }),
    wrap: wrap ?? base.wrap,
    signature: signature ?? base.signature,
  };
}
