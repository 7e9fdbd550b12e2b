// Tests whether an encoder could have written a text that there is other reason to think is MECE.
import { ChunkDecoder } from '../codec/decode/decoder';
import { decodeMark, findMarks } from '../codec/decode/marks';
import { Reader } from '../codec/decode/reader';
import { ChunkEncoder } from '../codec/encode/encoder';
import { BUILT_IN_PROFILES, resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import type { Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import { isCanonical, weighWord } from './evidence';
import type { NamedProfile } from './classification';
import { removeSoftBreaks, splitIntoWords } from './weighed-words';
import { ORDINARY } from './weights';

export function decodeWith(symbols: string, scheme: Scheme): string {
  return new ChunkDecoder(scheme).write(symbols, true);
}

/** Whether a profile is as permissive as `text` or `minimal`, which fit almost any text. */
export function keepsMostPunctuation({ kept }: ResolvedProfile): boolean {
  return ['"', '<', '%'].every((character) => kept.has(character.charCodeAt(0)));
}

/** Whether encoding the decoded text with this profile produces exactly these symbols. */
export function couldHaveWritten(
  profile: ResolvedProfile,
  symbols: string,
  plain = decodeWith(symbols, profile.scheme),
): boolean {
  const eol = symbols.includes(`\r\n${profile.scheme.softBreakTags.crlf}`) ? '\r\n' : '\n';
  return new ChunkEncoder(profile, eol).write(plain, true) === symbols;
}

/** Whether one of the user's profiles, or a built-in one, produces exactly these symbols. */
export function isEncoderOutput(
  symbols: string,
  scheme: Scheme,
  own: readonly NamedProfile[] = [],
): boolean {
  const plain = decodeWith(symbols, scheme);
  const signature = readSignature(symbols) !== undefined;
  const builtIns = Object.keys(BUILT_IN_PROFILES).map((name) => resolveProfile(name));
  return [...own.map(({ profile }) => profile), ...builtIns].some(
    (profile) =>
      profile.scheme.escapes === scheme.escapes &&
      couldHaveWritten({ ...profile, scheme, signature }, symbols, plain),
  );
}

/** Whether an encoder could have written these symbols, under any profile. */
export function couldBeEncoded(
  symbols: string,
  scheme: Scheme,
  own?: readonly NamedProfile[],
): boolean {
  const bare = removeSidebands(symbols);
  // Wrapping escapes some blanks and keeps others, which only the real encoder can confirm.
  return (
    (isCanonical(bare, scheme) && !keepsWhatItEscapes(bare, scheme)) ||
    isEncoderOutput(symbols, scheme, own)
  );
}

/** Whether the text has a word with a sequence that is ordinary in any context, like `maxWidth`. */
export function hasOrdinaryWord(symbols: string, scheme: Scheme): boolean {
  return splitIntoWords(removeSidebands(symbols)).some(
    (word) => Reader.of(scheme).hasSequence(word) && weighWord(word, scheme).bits < ORDINARY,
  );
}

function removeSidebands(symbols: string): string {
  return removeSoftBreaks(symbols.slice(readSignature(symbols) ? SIGNATURE_LENGTH : 0));
}

/** Ignores letters and digits, since an encoder escapes those depending on their position. */
function keepsWhatItEscapes(symbols: string, scheme: Scheme): boolean {
  const kept = new Set(symbols.replace(/[\dA-Za-z]+/g, ''));
  return (
    kept.size > 0 &&
    findMarks(symbols, scheme).some(
      (mark) => mark.kind === 'character' && kept.has(decodeMark(mark)),
    )
  );
}
