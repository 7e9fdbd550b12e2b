// The fields of a profile as users write it, and the checks on their values.
import { ProfileError } from '../errors';
import { parseRanges, type Ranges } from './character-lists';
import { isSchemeName, SCHEMES, type SchemeName } from './schemes';

/** Which characters an encoder escapes, and how it lays out the result. */
export interface Profile {
  /** The profile that this one is based on: `default` if absent. */
  readonly extends?: string;
  readonly scheme?: SchemeName;
  /** Characters and ranges to keep in addition to the base's, such as `a-z0-9._-`. */
  readonly keep?: string;
  /** Characters and ranges to escape in addition to the base's. Takes precedence over `keep`. */
  readonly escape?: string;
  /** The line width, 11 or more, or 0 for no wrapping. */
  readonly wrap?: number;
  /** Whether the output starts with a signature. */
  readonly signature?: boolean;
}

/** A line must fit a soft break's tag (2), an escaped surrogate pair (8) and the next `=` (1). */
export const MIN_WRAP = 11;

/** For each field, a function that says what is wrong with a value, or returns undefined. */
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

const FIELDS = new Set(Object.keys(FIELD_CHECKS));

function checkList(value: unknown): string | undefined {
  if (typeof value !== 'string')
    return 'must be a string of characters and ranges, such as "a-z._"';
  const reversed: Ranges[number] | undefined = parseRanges(value).find(([from, to]) => from > to);
  if (!reversed) return undefined;
  const range = reversed.map((codePoint) => String.fromCodePoint(codePoint)).join('-');
  return `has the reversed range ${JSON.stringify(range)}; to mean a hyphen, put it last`;
}

/** Checks the field names and `extends`. `adjustProfile` checks the other values. */
export function assertProfile(value: unknown, name: string | undefined): asserts value is Profile {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    throw new ProfileError('profile', name, 'it must be an object, such as { "keep": "." }');
  }
  for (const field of Object.keys(value)) {
    if (!FIELDS.has(field)) {
      throw new ProfileError(
        field,
        name,
        `is not a field; the fields are ${[...FIELDS].join(', ')}`,
      );
    }
  }
  if ('extends' in value && typeof value.extends !== 'string')
    assertValues({ extends: value.extends }, name);
}

export function assertValues(
  values: Partial<Record<keyof Profile, unknown>>,
  name: string | undefined,
): void {
  for (const [field, value] of Object.entries(values)) {
    const cause = value === undefined ? undefined : FIELD_CHECKS[field as keyof Profile](value);
    if (cause) throw new ProfileError(field, name, cause);
  }
}
