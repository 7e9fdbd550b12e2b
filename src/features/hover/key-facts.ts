// The hover's facts about a key: which profile wrote it, and how long it is.
import type { ResolvedProfile } from '../../codec/format/profiles';
import type { Scheme } from '../../codec/format/schemes';
import { chooseProfile } from '../../conversion/choose-profile';
import type { Source } from '../../conversion/source';
import { readShortTarget } from '../../conversion/target';
import { toCodeSpan } from '../../editor/wording/literal';
import { formatCount } from '../../editor/wording/numbers';
import type { EncodedString } from '../../recognition/encoded-string';
import { couldHaveWritten, decodeWith } from '../../recognition/encoder-output';
import type { UserSettings } from '../../recognition/classification';
import { listKeyProfiles } from '../../recognition/keys';

/** A longer string is not a key, and the hover may not have read all of it. */
const MAX_LENGTH = 1500;

/** @returns Markdown, or '' if there is nothing to say. */
export function describeKey(source: Source, string: EncodedString): string {
  if (string.end - string.start > MAX_LENGTH) return '';
  const symbols = readShortTarget(source.text, string);
  const plain = decodeWith(symbols, string.scheme);
  const facts: string[] = [];
  // In a document that is entirely MECE, a word has no profile or length of its own.
  if (source.classification.kind === 'strings') {
    const { name } = chooseProfile(source, string, 'writer', symbols);
    facts.push(
      name === undefined ? 'No profile matches' : `Profile ${toCodeSpan(name)} (guessed)`,
      formatCount(symbols.length, 'character'),
    );
  }
  const marked = plain.match(/\P{M}\p{M}+/gu) ?? [];
  if (marked.some((each) => each.normalize('NFC').length < each.length))
    facts.push('**Decomposed accent** (NFD): the NFC text looks the same, but has a different key');
  if (
    source.classification.kind === 'strings' &&
    fitsNoUserProfile(symbols, string.scheme, source.classification)
  )
    facts.push('**None of your profiles could have written this key**');
  return facts.join(' · ');
}

/** Whether the user has defined profiles, but no defined or selected one could write the key. */
function fitsNoUserProfile(symbols: string, scheme: Scheme, user: UserSettings): boolean {
  const writesKey = (profile: ResolvedProfile): boolean =>
    profile.scheme === scheme && couldHaveWritten(profile, symbols);
  const hasDefinitions = user.profiles?.some(({ isDefined }) => isDefined) ?? false;
  return hasDefinitions && !listKeyProfiles(user).some(writesKey);
}
