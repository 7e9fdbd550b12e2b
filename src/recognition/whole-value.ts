// Lets Decode at a cursor undo Encode at a cursor, which takes all of a value. Recognition may see
// only a part of such a value, as in `HHcXmmcXss ddaWMMaWyyyy`, whose second word looks like an id.
import { ChunkDecoder } from '../codec/decode/decoder';
import { Reader } from '../codec/decode/reader';
import { ChunkEncoder } from '../codec/encode/encoder';
import { BUILT_IN_PROFILES, resolveProfile, type ResolvedProfile } from '../codec/format/profiles';
import type { Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import type { Text } from '../codec/strings/chunks';
import { readText } from '../syntax/spelling';
import type { Value } from '../syntax/value';
import type { EncodedString } from './encoded-string';
import { weighWord } from './evidence';
import { removeSoftBreaks, splitIntoWords } from './weighed-words';
import { ORDINARY } from './weights';
import { chooseScheme } from './whole-text';

/**
 * All of a value as one string, if it is just what an encoder would write, and none of its words
 * looks ordinary.
 * @param string The string at the cursor. If that holds all of the value's sequences, it is enough.
 */
export function findWholeValue(
  text: Text,
  value: Value,
  string: EncodedString | undefined,
  active: ResolvedProfile,
): EncodedString | undefined {
  const { start, end, form } = value;
  if (form.isFreeText || (string?.start === start && string.end === end)) return undefined;
  const symbols = readText(text.slice(start, end), form);
  const signature = readSignature(symbols);
  const scheme = signature?.scheme ?? string?.scheme ?? chooseScheme(symbols, active.scheme);
  const rest = string
    ? `${text.slice(start, string.start)} ${text.slice(string.end, end)}`
    : symbols;
  const reader = Reader.of(scheme);
  if (!reader.hasSequence(readText(rest, form)) || !isEncoderOutput(symbols, scheme, active))
    return undefined;
  const words = splitIntoWords(removeSoftBreaks(symbols.slice(signature ? SIGNATURE_LENGTH : 0)));
  const isOrdinary = (word: string): boolean =>
    reader.hasSequence(word) && weighWord(word, scheme).bits < ORDINARY;
  return words.some(isOrdinary) ? undefined : { start, end, scheme, isSure: false, value };
}

/** Whether the active profile or a built-in one gives just these symbols for their decoded text. */
export function isEncoderOutput(symbols: string, scheme: Scheme, active: ResolvedProfile): boolean {
  const plain = new ChunkDecoder(scheme).write(symbols, true);
  const signature = readSignature(symbols) !== undefined;
  const eol = symbols.includes('\r\nUZ') ? '\r\n' : '\n';
  return [active, ...Object.keys(BUILT_IN_PROFILES).map((name) => resolveProfile(name))].some(
    (profile) =>
      profile.scheme.escapes === scheme.escapes &&
      new ChunkEncoder({ ...profile, scheme, signature }, eol).write(plain, true) === symbols,
  );
}
