// Finds where a string of the case-insensitive scheme ends. Such a string is often one label of a host
// name or a pod name, and what follows it is full of letters and digits that read as sequences:
//
//     h9abz4llerd4h3mbh4.db2.example.com     `b2` would be a line feed
//     h9abz4llerd4h3mbh4-eu1                 `u1` would be an invalid sequence
//
// So a string holds only characters that some profile of that scheme keeps. And where a profile keeps
// the hyphen, a piece after it that has no evidence of its own leaves the string in doubt.
import { resolveProfile } from '../codec/format/profiles';
import type { Span } from '../codec/strings/span';
import type { UserFacts } from './judgement';
import type { Word } from './weighed-words';
import { SUGGESTIVE, SURE } from './weights';

/** Words that may be one string. */
export interface Run {
  readonly words: readonly Word[];
  readonly hasDoubtfulEnd?: boolean;
}

export function divideLabels(text: string, words: readonly Word[], user: UserFacts): Run[] {
  const runs = [{ words: [words[0]], hasDoubtfulEnd: false }];
  for (const [index, right] of words.slice(1).entries()) {
    const [left, run] = [words[index], runs[runs.length - 1]];
    const gap = text.slice(left.end, right.start);
    const isKept = left.isSigned || areKept(gap, user);
    const weak = isKept && !left.isSigned && /[.-]/.test(gap) ? [left, right].filter(isWeak) : [];
    const hasDoubtfulEnd = weak.length > 0;
    run.hasDoubtfulEnd ||= hasDoubtfulEnd;
    // A piece that is more probable as it stands is left out, so that the rest can still be read.
    const isLeftOut = weak.some(({ bits, isDamaged }) => bits < 0 || isDamaged);
    if (isKept && !isLeftOut) run.words.push(right);
    else runs.push({ words: [right], hasDoubtfulEnd });
  }
  return runs;
}

/** Whether a profile keeps what a field has before its first word and after its last. */
export function keepsEnds(
  text: string,
  field: Span,
  words: readonly Word[],
  user: UserFacts,
): boolean {
  const [first, last] = [words[0], words[words.length - 1]];
  return areKept(text.slice(field.start, first.start) + text.slice(last.end, field.end), user);
}

function areKept(characters: string, { profiles = [] }: UserFacts): boolean {
  const labelProfiles = profiles
    .map(({ profile }) => profile)
    .filter(({ scheme }) => scheme.ignoresCase);
  return [resolveProfile('case-insensitive'), ...labelProfiles].some(({ kept }) =>
    characters.split('').every((each) => kept.has(each.charCodeAt(0))),
  );
}

function isWeak({ hasSequence, bits, isDamaged }: Word): boolean {
  return hasSequence && (bits <= SUGGESTIVE || (isDamaged && bits < SURE));
}
