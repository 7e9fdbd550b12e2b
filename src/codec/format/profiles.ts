import { ProfileError } from '../errors';
import { parseRanges, type Adjustment, type Ranges } from './character-lists';
import { DEFAULT_SCHEME, isSchemeName, SCHEMES, type Scheme, type SchemeName } from './schemes';

/** Which characters an encoder escapes, and how it lays out the result. */
export interface Profile {
  /** The profile to adjust: `default` if absent. */
  readonly extends?: string;
  readonly scheme?: SchemeName;
  /** Characters and ranges to keep as well, such as `a-z0-9._-`. */
  readonly keep?: string;
  /** Characters and ranges to escape as well. Wins over `keep`. */
  readonly escape?: string;
  /** The line width, 11 or more, or 0 for no wrapping. */
  readonly wrap?: number;
  /** Whether the output starts with a signature. */
  readonly signature?: boolean;
}

/** A profile that is checked and merged with all of its bases. */
export interface ResolvedProfile {
  readonly scheme: Scheme;
  readonly adjustments: readonly Adjustment[];
  readonly wrap: number;
  /** Whether a soft break also follows each escaped line end. All must then be escaped. */
  readonly keepsLines?: boolean;
  readonly signature: boolean | 'before-digit';
}

/** The tag of a soft break, an escaped surrogate pair, and the `=` of the next break. */
export const MIN_WRAP = 11;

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
  adjustments: [],
  wrap: 0,
  signature: false,
};

/**
 * Takes `unknown`, as profiles come from settings and from untyped callers.
 * A name in `own` hides the built-in of that name, so a new built-in never changes a user's output.
 */
export function resolveProfile(
  profile: unknown = 'default',
  own: Readonly<Record<string, unknown>> = {},
): ResolvedProfile {
  function byName(name: string, path: readonly (string | undefined)[]): ResolvedProfile {
    const child = path.at(-1);
    const builtIn = Object.hasOwn(BUILT_IN_PROFILES, name);
    // A profile that extends its own name means the built-in that it hides.
    if (Object.hasOwn(own, name) && !(builtIn && child === name)) {
      if (!path.includes(name)) return byValue(own[name], [...path, name]);
      const cycle = [...path.slice(path.indexOf(name)), name].join(' → ');
      throw new ProfileError('extends', child, `forms a cycle: ${cycle}`);
    }
    if (builtIn) return adjust(KEEPS_NOTHING, BUILT_IN_PROFILES[name]);
    if (path.length === 0) throw new ProfileError('profile', name, 'no profile has this name');
    throw new ProfileError('extends', child, `names the unknown profile "${name}"`);
  }

  function byValue(value: unknown, path: readonly (string | undefined)[]): ResolvedProfile {
    assertProfile(value, path.at(-1));
    return adjust(byName(value.extends ?? 'default', path), value);
  }

  return typeof profile === 'string' ? byName(profile, []) : byValue(profile, [undefined]);
}

export function adjust(base: ResolvedProfile, changes: Definition): ResolvedProfile {
  const { scheme, keep = '', escape = '', wrap, signature } = changes;
  return {
    scheme: scheme ? SCHEMES[scheme] : base.scheme,
    adjustments: [...base.adjustments, { keep: parseRanges(keep), escape: parseRanges(escape) }],
    wrap: wrap ?? base.wrap,
    signature: signature ?? base.signature,
  };
}

/** For each field, what is wrong with a value, if anything. */
const FIELD_CHECKS: Record<keyof Profile, (value: unknown) => string | undefined> = {
  extends: (value) => (typeof value === 'string' ? undefined : 'must be the name of a profile'),
  scheme: (value) =>
    isSchemeName(value) ? undefined : `must be one of ${Object.keys(SCHEMES).join(', ')}`,
  keep: checkList,
  escape: checkList,
  wrap: (value) =>
    typeof value === 'number' && Number.isInteger(value) && (value === 0 || value >= MIN_WRAP)
      ? undefined
      : `must be a whole number of at least ${MIN_WRAP}, or 0 for no wrapping`,
  signature: (value) => (typeof value === 'boolean' ? undefined : 'must be true or false'),
};

function checkList(value: unknown): string | undefined {
  if (typeof value !== 'string')
    return 'must be a string of characters and ranges, such as "a-z._"';
  const reversed: Ranges[number] | undefined = parseRanges(value).find(([from, to]) => from > to);
  if (!reversed) return undefined;
  const range = reversed.map((codePoint) => String.fromCodePoint(codePoint)).join('-');
  return `has the reversed range ${JSON.stringify(range)}; to mean a hyphen, put it last`;
}

function assertProfile(value: unknown, name: string | undefined): asserts value is Profile {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new ProfileError('profile', name, 'it must be an object, such as { "keep": "." }');
  }
  for (const [field, fieldValue] of Object.entries(value)) {
    if (!Object.hasOwn(FIELD_CHECKS, field)) {
      const fields = Object.keys(FIELD_CHECKS).join(', ');
      throw new ProfileError(field, name, `is not a field; the fields are ${fields}`);
    }
    const cause =
      fieldValue === undefined ? undefined : FIELD_CHECKS[field as keyof Profile](fieldValue);
    if (cause) throw new ProfileError(field, name, cause);
  }
}
