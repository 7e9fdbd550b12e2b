// What the hover says of a string as a key: which profile wrote it, and how long it is.
import { chooseProfile } from '../../conversion/choose-profile';
import type { Source } from '../../conversion/source';
import { readShortTarget } from '../../conversion/target';
import { toCodeSpan } from '../../editor/wording/literal';
import { formatCount } from '../../editor/wording/numbers';
import type { EncodedString } from '../../recognition/encoded-string';
import { decodeWith } from '../../recognition/encoder-output';

/** A longer string is no key, and the hover may not have read to its ends. */
const MAX_LENGTH = 1500;

/** @returns Markdown, or '' if there is nothing to say. */
export function describeKey(source: Source, string: EncodedString): string {
  if (string.end - string.start > MAX_LENGTH) return '';
  const symbols = readShortTarget(source.text, string);
  const plain = decodeWith(symbols, string.scheme);
  const facts: string[] = [];
  // A word of a document that is MECE throughout has no profile or length of its own.
  if (source.judgement.kind === 'strings') {
    const { name } = chooseProfile(source, string, 'writer', symbols);
    facts.push(name === undefined ? 'No profile fits' : `Profile ${toCodeSpan(name)}`);
    facts.push(formatCount(symbols.length, 'character'));
  }
  const marked = plain.match(/\P{M}\p{M}+/gu) ?? [];
  if (marked.some((each) => each.normalize('NFC').length < each.length))
    facts.push('**Decomposed accent** (NFD): the composed text looks the same, but is another key');
  return facts.join(' · ');
}
