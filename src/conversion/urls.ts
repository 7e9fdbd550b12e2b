// Checks whether a string is in a URL, and whether a profile's output is valid there.
import type { ResolvedProfile } from '../codec/format/profiles';
import type { Text } from '../text/chunks';
import type { Span } from '../text/span';

/** What a URL cannot contain, as a profile's list of characters. A `%` would start an escape. */
export const NOT_IN_URL = '\0- "%<>\\^`{|}\x7f-\u{10ffff}';
/** A sample of those characters, to test a profile with. */
const UNFIT = ' "%<>\\^`{|}\t\r\né中';

const REACH = 300;
/** What cannot be part of the same URL, in code or prose. */
const DELIMITER = /[\s"'`<>(),;]/;
/** A slash, a query or a mail address that leads up to the string. */
const URL_START = /\/|[?&][\w.-]{1,50}=|^mailto:/;

/** Whether a span is part of a URL, its path or a link's address. */
export function isInUrl(text: Text, { start, end }: Span): boolean {
  const before = text.slice(Math.max(0, start - REACH), start);
  const [left = ''] = before.split(DELIMITER).slice(-1);
  const [right] = text.slice(end, end + REACH).split(DELIMITER, 1);
  return before.endsWith('](') || URL_START.test(left) || right.includes('/');
}

/** Finds a character that the profile keeps and that a URL cannot contain. */
export function findUnfitForUrl({ kept }: ResolvedProfile): string | undefined {
  return UNFIT.split('').find((character) => kept.has(character.charCodeAt(0)));
}
