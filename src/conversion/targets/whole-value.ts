// Lets Decode at a cursor undo Encode at a cursor, which takes all of a value. Recognition may see
// only a part of such a value, as in `HHcXmmcXss ddaWMMaWyyyy`, whose second word looks like an id.
import { Reader } from '../../codec/decode/reader';
import type { Scheme } from '../../codec/format/schemes';
import type { Span } from '../../codec/strings/span';
import type { EncodedString } from '../../recognition/encoded-string';
import {
  couldHaveWritten,
  decodeWith,
  hasOrdinaryWord,
  isEncoderOutput,
} from '../../recognition/encoder-output';
import { readText } from '../../syntax/spelling';
import type { Value } from '../../syntax/value';
import { getWordDividers } from '../../syntax/words';
import { chooseProfile } from '../choose-profile';
import type { Source } from '../source';

/** A string is followed for this many characters on each side of a cursor, and a little further. */
export const MAX_REACH = 20_000;
const PATH_REACH = 1000;
const NOT_IN_PATH = /[^\w./~-]/;

/**
 * Takes all of a span for one string, if it is just what an encoder would write, and none of its
 * words looks ordinary.
 * @param string A string in the span. If that holds all of the span's sequences, it is enough.
 * @returns The scheme of the span, if it is one string.
 */
export function readAsOneString(
  source: Source,
  { start, end }: Span,
  value: Value | undefined,
  string: EncodedString | undefined,
): Scheme | undefined {
  const { text, judgement } = source;
  if (judgement.kind === 'whole' || end - start >= MAX_REACH) return undefined;
  const form = value?.form ?? {};
  const symbols = readText(text.slice(start, end), form);
  const target = { start, end, value, scheme: string?.scheme };
  const { scheme } = chooseProfile(source, target, 'mece', symbols).profile;
  const rest = string
    ? readText(`${text.slice(start, string.start)} ${text.slice(string.end, end)}`, form)
    : symbols;
  const isOneString =
    Reader.of(scheme).hasSequence(rest) &&
    isEncoderOutput(symbols, scheme, judgement.profiles) &&
    !hasOrdinaryWord(symbols, scheme) &&
    // A name with a number, such as `db1`, ends in a control character under that scheme.
    !(scheme.ignoresCase && string && /\p{Cc}/u.test(decodeWith(rest, scheme)));
  return isOneString ? scheme : undefined;
}

/** The key that a recognised string is part of: all of its value, or else a path of the user's own. */
export function widenString(
  source: Source,
  value: Value,
  string: EncodedString | undefined,
): EncodedString | undefined {
  const { start, end, form } = value;
  if (string?.start === start && string.end === end) return string;
  const scheme = form.isFreeText ? undefined : readAsOneString(source, value, value, string);
  if (scheme) return { start, end, scheme, isSure: false, value };
  return string && (findPath(source, value, string) ?? string);
}

/**
 * The path around a string, such as `docs/2026/MenPW.pdf`, if one of the user's profiles wrote it.
 * Where a path starts with a slash, as in a URL, it is not known at which slash the key does.
 */
function findPath(source: Source, value: Value, string: EncodedString): EncodedString | undefined {
  const { text, judgement } = source;
  if (judgement.kind === 'whole') return undefined;
  const before = text.slice(Math.max(value.start, string.start - PATH_REACH), string.start);
  const after = text.slice(string.end, Math.min(value.end, string.end + PATH_REACH));
  const [left = ''] = before.replace(getWordDividers(value.form), ' ').split(NOT_IN_PATH).slice(-1);
  const [right] = after.split(NOT_IN_PATH, 1);
  const rest = `${left} ${right}`;
  if (
    !rest.includes('/') ||
    left.startsWith('/') ||
    /[:$]$/.test(before.slice(0, before.length - left.length))
  )
    return undefined;

  const { scheme } = string;
  const [start, end] = [string.start - left.length, string.end + right.length];
  const symbols = readText(text.slice(start, end), value.form);
  const plain = decodeWith(symbols, scheme);
  const isOwn = judgement.profiles?.some(
    ({ profile }) => profile.scheme === scheme && couldHaveWritten(profile, symbols, plain),
  );
  return isOwn && !hasOrdinaryWord(rest, scheme)
    ? { start, end, scheme, isSure: false, value }
    : undefined;
}
