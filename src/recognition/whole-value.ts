// Lets Decode at a cursor undo Encode at a cursor, which takes all of a value. Recognition may see
// only a part of such a value, as in `HHcXmmcXss ddaWMMaWyyyy`, whose second word looks like an id.
import { Reader } from '../codec/decode/reader';
import type { ResolvedProfile } from '../codec/format/profiles';
import { readSignature } from '../codec/format/sidebands';
import type { Text } from '../codec/strings/chunks';
import { readText } from '../syntax/spelling';
import type { Value } from '../syntax/value';
import type { EncodedString } from './encoded-string';
import { hasOrdinaryWord, isEncoderOutput } from './encoder-output';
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
  const isWhole =
    Reader.of(scheme).hasSequence(readText(rest, form)) &&
    isEncoderOutput(symbols, scheme, active) &&
    !hasOrdinaryWord(symbols, scheme);
  return isWhole ? { start, end, scheme, isSure: false, value } : undefined;
}
