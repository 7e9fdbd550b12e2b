// Tests whether text is what an encoder writes, where there is another reason to take it for MECE.
import { ChunkDecoder } from '../codec/decode/decoder';
import { decodeMark, findMarks } from '../codec/decode/marks';
import { Reader } from '../codec/decode/reader';
import { ChunkEncoder } from '../codec/encode/encoder';
import { BUILT_IN_PROFILES, resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import type { Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import { isCanonical, weighWord } from './evidence';
import { removeSoftBreaks, splitIntoWords } from './weighed-words';
import { ORDINARY } from './weights';

/** Whether a built-in profile, or the active one, gives just these symbols for their decoded text. */
export function isEncoderOutput(
  symbols: string,
  scheme: Scheme,
  active?: ResolvedProfile,
): boolean {
  const plain = new ChunkDecoder(scheme).write(symbols, true);
  const signature = readSignature(symbols) !== undefined;
  const eol = symbols.includes(`\r\n${scheme.softBreakTags.crlf}`) ? '\r\n' : '\n';
  const builtIns = Object.keys(BUILT_IN_PROFILES).map((name) => resolveProfile(name));
  return (active ? [active, ...builtIns] : builtIns).some(
    (profile) =>
      profile.scheme.escapes === scheme.escapes &&
      new ChunkEncoder({ ...profile, scheme, signature }, eol).write(plain, true) === symbols,
  );
}

/** Whether an encoder could have written these symbols, under any profile. */
export function couldBeEncoded(symbols: string, scheme: Scheme, active?: ResolvedProfile): boolean {
  const bare = removeSidebands(symbols);
  // Wrapping escapes some blanks and keeps others, which only the real encoder can confirm.
  return (
    (isCanonical(bare, scheme) && !keepsWhatItEscapes(bare, scheme)) ||
    isEncoderOutput(symbols, scheme, active)
  );
}

/** Whether a word with a sequence is ordinary whatever stands around it, as `maxWidth` is. */
export function hasOrdinaryWord(symbols: string, scheme: Scheme): boolean {
  return splitIntoWords(removeSidebands(symbols)).some(
    (word) => Reader.of(scheme).hasSequence(word) && weighWord(word, scheme).bits < ORDINARY,
  );
}

function removeSidebands(symbols: string): string {
  return removeSoftBreaks(symbols.slice(readSignature(symbols) ? SIGNATURE_LENGTH : 0));
}

/** Letters and digits do not count, since an encoder escapes those by their place. */
function keepsWhatItEscapes(symbols: string, scheme: Scheme): boolean {
  const kept = new Set(symbols.replace(/[\dA-Za-z]+/g, ''));
  return (
    kept.size > 0 &&
    findMarks(symbols, scheme).some(
      (mark) => mark.kind === 'character' && kept.has(decodeMark(mark)),
    )
  );
}
