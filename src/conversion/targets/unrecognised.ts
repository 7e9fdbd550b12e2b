// Finds the text that a command reads as MECE at a cursor where no string was recognised. The text
// may be too short for recognition, or be a key that encoding has left unchanged.
import { Reader } from '../../codec/decode/reader';
import type { ResolvedProfile } from '../../codec/format/profiles';
import { moveSpan, type Span } from '../../text/span';
import { splitAtEscapes } from '../../recognition/ambiguous-escapes';
import {
  couldHaveWritten,
  hasOrdinaryWord,
  isEncoderOutput,
  keepsMostPunctuation,
} from '../../recognition/encoder-output';
import { listKeyProfiles } from '../../recognition/keys';
import { hasUnknownStart, listRuns, MAX_RUN, splitAtSlashes } from '../../recognition/runs';
import { readText } from '../../syntax/serialize';
import { CODE, type Value } from '../../syntax/value';
import { chooseProfile } from '../choose-profile';
import type { Source } from '../source';

/** A string is followed for this many characters on each side of a cursor, and a little further. */
export const MAX_REACH = 20_000;

/** Returns the value if an encoder could have written it, or else the longest key at the cursor. */
export function findUnrecognised(source: Source, value: Value, cursor: number): Span | undefined {
  if (source.classification.kind === 'whole' || value.form === CODE) return undefined;
  const profiles = [
    ...(source.chosen ? [source.chosen] : []),
    ...listKeyProfiles(source.classification),
  ];
  if (isEncodedValue(source, value, profiles)) return value;
  return profiles.length > 0 ? findLongestKey(source, value, cursor, profiles) : undefined;
}

function isEncodedValue(
  source: Source,
  value: Value,
  profiles: readonly ResolvedProfile[],
): boolean {
  const { start, end, form } = value;
  if (form.isFreeText || end - start >= MAX_REACH) return false;
  const symbols = readText(source.text.slice(start, end), form);
  if (
    profiles.some((profile) => !keepsMostPunctuation(profile) && couldHaveWritten(profile, symbols))
  )
    return true;
  const { scheme } = chooseProfile(source, { start, end, value }, 'mece', symbols).profile;
  return (
    Reader.of(scheme).hasSequence(symbols) &&
    isEncoderOutput(symbols, scheme, source.classification.profiles) &&
    !hasOrdinaryWord(symbols, scheme)
  );
}

function findLongestKey(
  source: Source,
  value: Value,
  cursor: number,
  profiles: readonly ResolvedProfile[],
): Span | undefined {
  // The offsets below count from the start of `near`.
  const offset = Math.max(value.start, cursor - MAX_RUN - 1);
  const near = source.text.slice(offset, Math.min(value.end, cursor + MAX_RUN + 1));
  const at = Math.min(near.length, Math.max(0, cursor - offset));
  const containsCursor = ({ start, end }: Span): boolean => start <= at && at <= end;
  const all = { ...value, start: 0, end: near.length };
  const part = [...splitAtEscapes(near, all, source.classification.scheme)].find(containsCursor);
  if (!part) return undefined;

  const keys = profiles.flatMap((profile) =>
    listRuns(near, { start: at, end: at }, part, profile)
      .flatMap((run) => (hasUnknownStart(near, run) ? splitAtSlashes(near, run) : [run]))
      .filter(
        (run) => containsCursor(run) && couldHaveWritten(profile, near.slice(run.start, run.end)),
      ),
  );
  const longest = keys.sort((a, b) => b.end - b.start - (a.end - a.start)).at(0);
  return longest && moveSpan(longest, offset);
}
