// Lists which characters an encoded text keeps and which it escapes. That is all that an excerpt of
// a file reveals about its profile.
import { decodeMark, findMarks } from '../codec/decode/marks';
import { adjustProfile, resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import type { Scheme } from '../codec/format/schemes';
import { getSymbolValues } from '../codec/format/symbols';

export interface CharacterUsage {
  readonly plain: ReadonlySet<string>;
  /** Excludes characters that were escaped because of their position, whatever the profile. */
  readonly escaped: ReadonlySet<string>;
}

export function listUsage(encoded: string, scheme: Scheme): CharacterUsage {
  const plain = new Set<string>();
  const escaped = new Set<string>();
  const { escape } = getSymbolValues(scheme);
  let done = 0;
  for (const mark of [...findMarks(encoded, scheme), undefined]) {
    for (const character of encoded.slice(done, mark?.start)) plain.add(character);
    if (!mark) break;
    done = mark.end;
    if (mark.kind !== 'character') continue;

    const character = decodeMark(mark);
    const isEscapeSymbol = escape[character.charCodeAt(0)] >= 0;
    const mayStartSignature = mark.start === 0 && /[Q\d]/.test(character);
    const isTrailingBlank =
      /[ \t\r]/.test(character) && encoded.includes('\n') && /^[\r\n]?$/.test(encoded.charAt(done));
    if (!isEscapeSymbol && !mayStartSignature && !isTrailingBlank) escaped.add(character);
  }
  return { plain, escaped };
}

export function matchesUsage({ kept }: ResolvedProfile, usage: CharacterUsage): boolean {
  const keeps = (character: string): boolean =>
    character.length === 2
      ? kept.hasPair(character.charCodeAt(0), character.charCodeAt(1))
      : kept.has(character.charCodeAt(0));
  return [...usage.plain].every(keeps) && ![...usage.escaped].some(keeps);
}

/** Creates the strictest profile that keeps what the text keeps. */
export function createProfileFromUsage(usage: CharacterUsage, scheme: Scheme): ResolvedProfile {
  const toRanges = (characters: Iterable<string>): string =>
    Array.from(characters, (each) => `${each}-${each}`).join('');
  const strictest = resolveProfile(scheme.ignoresCase ? 'lowercase' : 'alphanumeric');
  const hasCapitals = [...usage.plain].some((each) => /[A-Z]/.test(each));
  const keep = toRanges(usage.plain) + (hasCapitals ? 'A-Z' : '');
  const escape = toRanges(usage.escaped);
  return adjustProfile(strictest, { scheme: scheme.name, keep, escape });
}
