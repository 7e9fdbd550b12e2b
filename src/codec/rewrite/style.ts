// Which profile could have written a text, judged by what it keeps and what it escapes.
import { decodedText, marksIn } from '../decode/marks';
import { FRAGILE } from '../file/file';
import { adjust, resolveProfile, type ResolvedProfile } from '../format/profiles';
import type { Scheme } from '../format/schemes';
import { symbolValues } from '../format/symbols';

/** Each keeps less than those after it that could be taken for it. */
const STRICTEST_FIRST = [
  'lowercase',
  'case-insensitive',
  'alphanumeric',
  'identifier',
  'default',
  'url',
  'text',
  'url-reserved',
  'minimal',
];

interface Usage {
  readonly plain: ReadonlySet<string>;
  /** Leaves out what an encoder escapes whatever its profile keeps. */
  readonly escaped: ReadonlySet<string>;
}

/**
 * The profile for new text among the old: the active one if it could have written the old, or else
 * the strictest built-in that could, or else one that keeps just what the old text keeps.
 * @param isSignedFile Encode File may have written it, which escapes line ends under any profile.
 */
export function profileOf(
  encoded: string,
  scheme: Scheme,
  active: ResolvedProfile,
  isSignedFile: boolean,
): ResolvedProfile {
  // A line end that a tool added to such a file says nothing of its profile.
  const usage = usageOf(isSignedFile ? encoded.replace(/[\r\n]{1,4}$/, '') : encoded, scheme);
  const asWritten = (profile: ResolvedProfile): ResolvedProfile =>
    isSignedFile && !usage.plain.has('\n') ? adjust(profile, { escape: FRAGILE }) : profile;
  const builtIns = STRICTEST_FIRST.map((name) => resolveProfile(name));

  const found = [active, ...builtIns]
    // A built-in is as good under the other reading of its scheme.
    .filter((profile) =>
      profile === active ? profile.scheme === scheme : profile.scheme.escapes === scheme.escapes,
    )
    .map(asWritten)
    .find(
      (profile) =>
        couldWrite(profile, usage) &&
        !(profile.signature === 'before-digit' && /^\d/.test(encoded)),
    );
  if (found) return { ...found, scheme };

  const listOf = (characters: Iterable<string>): string =>
    Array.from(characters, (each) => `${each}-${each}`).join('');
  const base = resolveProfile(scheme.ignoresCase ? 'lowercase' : 'alphanumeric');
  const hasCapitals = [...usage.plain].some((each) => /[A-Z]/.test(each));
  const keep = listOf(usage.plain) + (hasCapitals ? 'A-Z' : '');
  return asWritten(adjust(base, { scheme: scheme.name, keep, escape: listOf(usage.escaped) }));
}

function couldWrite({ kept }: ResolvedProfile, { plain, escaped }: Usage): boolean {
  const keeps = (each: string): boolean =>
    each.length === 2
      ? kept.hasPair(each.charCodeAt(0), each.charCodeAt(1))
      : kept.has(each.charCodeAt(0));
  return [...plain].every(keeps) && ![...escaped].some(keeps);
}

function usageOf(encoded: string, scheme: Scheme): Usage {
  const plain = new Set<string>();
  const escaped = new Set<string>();
  const { escape } = symbolValues(scheme);
  let done = 0;
  for (const mark of [...marksIn(encoded, scheme), undefined]) {
    for (const character of encoded.slice(done, mark?.start)) plain.add(character);
    if (!mark) break;
    done = mark.end;
    if (mark.kind !== 'character') continue;

    const character = decodedText(mark);
    const isForced =
      escape[character.charCodeAt(0)] >= 0 ||
      (mark.start === 0 && /[Q\d]/.test(character)) ||
      (/[ \t\r]/.test(character) &&
        encoded.includes('\n') &&
        /^[\r\n]?$/.test(encoded.charAt(done)));
    if (!isForced) escaped.add(character);
  }
  return { plain, escaped };
}
