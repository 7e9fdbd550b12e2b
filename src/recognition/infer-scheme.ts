// Infers the scheme of text that is known to be MECE. This is the first step of `inferProfile`, and
// the only one that decoding needs.
//
// The statistics suggest a scheme. If only a user's profile of another scheme could have written
// the text, that profile's scheme wins instead, unless the evidence against it is strong.
import { Reader } from '../codec/decode/reader';
import type { ResolvedProfile } from '../codec/format/profiles';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import type { Text } from '../text/chunks';
import { couldBeEncoded, couldHaveWritten, isEncoderOutput } from './encoder-output';
import { weighWord } from './evidence';
import type { UserSettings } from './classification';
import { listSampleSpans } from './text-samples';
import { removeSoftBreaks, splitIntoWords } from './weighed-words';
import { LIKELY, ORDINARY, SUGGESTIVE, SURE } from './weights';

/** Weighing words is slow, so only this many characters of a value are weighed. */
const MAX_WEIGHED = 200;
/** How much of the start of a long text is compared with the user's profiles. */
const MAX_COMPARED = 2000;
/** Once a scheme has this much evidence, the rest of a text is not weighed. */
const CONCLUSIVE = 200;

/** @param sample One text, or some values of a column. */
export function inferScheme(sample: Text | readonly string[], user: UserSettings): Scheme {
  const suggested = isList(sample) ? weighColumn(sample, user) : weighText(sample, user.scheme);
  const listValues = (scheme: Scheme): readonly string[] =>
    isList(sample) ? sample : listFirstLines(sample, scheme);
  const explaining = (user.profiles ?? [])
    .filter(({ profile }) => explainsAll(profile, listValues(profile.scheme)))
    .map(({ profile }) => profile.scheme);
  const sameFamily = explaining.find(({ escapes }) => escapes === suggested.escapes);
  if (sameFamily) return sameFamily;
  if (explaining.length === 0) return suggested;

  const [other] = explaining;
  const values = listValues(suggested);
  const [bits, otherBits] = [suggested, other].map((scheme) => weighValues(values, scheme));
  if (bits === undefined) return other;
  if (otherBits !== undefined) return bits >= SURE && bits > otherBits ? suggested : other;
  // The text has no sequence in `other`, so that profile fits trivially. It wins only if the active
  // scheme was suggested by default, with too little evidence of its own.
  if (suggested !== user.scheme) return suggested;
  const isUsual = values.every((value) => isEncoderOutput(value, suggested));
  return bits >= (isUsual ? 0 : LIKELY) ? suggested : other;
}

function isList(sample: Text | readonly string[]): sample is readonly string[] {
  return Array.isArray(sample);
}

function explainsAll(profile: ResolvedProfile, values: readonly string[]): boolean {
  return values.every((value) => couldHaveWritten(profile, value));
}

/** Lists the lines at the start of a text. The last may be cut short, but not inside a sequence. */
function listFirstLines(text: Text, scheme: Scheme): string[] {
  const start = text.slice(0, MAX_COMPARED);
  const unused =
    text.length > MAX_COMPARED ? Reader.of(scheme).countUnusedBefore(start, start.length) : 0;
  const lines = removeSoftBreaks(start.slice(0, start.length - unused)).split(/\r?\n/);
  return lines.filter((line) => line !== '');
}

/** Sums the evidence of the words that have a sequence. Returns undefined if there are none. */
export function weighSequences(symbols: string, scheme: Scheme): number | undefined {
  const words = splitIntoWords(removeSoftBreaks(symbols).slice(0, MAX_WEIGHED)).filter((word) =>
    Reader.of(scheme).hasSequence(word),
  );
  if (words.length === 0) return undefined;
  return words.reduce((sum, word) => sum + weighWord(word, scheme).bits, 0);
}

function weighValues(values: readonly string[], scheme: Scheme): number | undefined {
  const weights = [...new Set(values)].flatMap((value) => weighSequences(value, scheme) ?? []);
  return weights.length > 0 ? weights.reduce((a, b) => a + b) : undefined;
}

/** Returns the active scheme, unless the words of the text clearly fit the other one. */
function weighText(text: Text, active: Scheme): Scheme {
  const sample = removeSoftBreaks(
    listSampleSpans(text)
      .map(({ start, end }) => text.slice(start, end))
      .join('\n'),
  );
  function weighWords(scheme: Scheme): number {
    let bits = 0;
    for (const word of splitIntoWords(sample)) {
      if (Reader.of(scheme).hasSequence(word)) bits += weighWord(word, scheme).bits;
      if (bits > CONCLUSIVE) break;
    }
    return bits;
  }
  const other = getOtherScheme(active);
  if (!Reader.of(other).hasSequence(sample)) return active;
  if (Reader.of(active).hasSequence(sample) && weighWords(active) > -SUGGESTIVE) return active;
  return weighWords(other) >= LIKELY ? other : active;
}

/**
 * Returns the active scheme, unless the values fit the other one better. A value counts for a
 * scheme if an encoder of that scheme could have written it, and otherwise counts against it.
 */
function weighColumn(
  values: readonly string[],
  { scheme: active, profiles }: UserSettings,
): Scheme {
  function weighValue(symbols: string, scheme: Scheme): number {
    const bits = weighSequences(symbols, scheme);
    const isUsual = isEncoderOutput(symbols, scheme, profiles);
    if (bits === undefined) return isUsual ? 0 : -1;
    if (!isUsual && !couldBeEncoded(symbols, scheme)) return -2 * SURE;
    // An unknown profile may have written the value, but only if the value is likely by itself.
    if (!isUsual && bits < LIKELY) return -SURE;
    return Math.max(1, Math.min(SURE, bits - ORDINARY));
  }
  const weighAll = (scheme: Scheme): number =>
    [...new Set(values)].reduce((sum, symbols) => sum + weighValue(symbols, scheme), 0);
  const other = getOtherScheme(active);
  return weighAll(other) > Math.max(0, weighAll(active)) ? other : active;
}
