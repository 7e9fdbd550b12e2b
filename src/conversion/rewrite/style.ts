// Infers how a text was encoded, so that an edit can be encoded in the same way.
import { Reader } from '../../codec/decode/reader';
import { DEFAULT_WRAP, UNSAFE_IN_EDITORS } from '../../codec/file/file';
import { createLinePatterns } from '../../codec/format/line-patterns';
import { MIN_WRAP } from '../../codec/format/profile-fields';
import { adjustProfile, type ResolvedProfile } from '../../codec/format/profiles';
import type { Scheme } from '../../codec/format/schemes';
import { createSoftBreak, readSignature } from '../../codec/format/sidebands';
import type { Text } from '../../text/chunks';
import { listUsage } from '../../recognition/character-usage';
import { inferProfile } from '../../recognition/infer-profile';
import type { UserSettings } from '../../recognition/classification';

export interface Style {
  /** The profile that could have written the text, with the text's scheme and wrapping. */
  readonly profile: ResolvedProfile;
  /** Absent if no known profile fits. */
  readonly profileName: string | undefined;
  /** The soft break as it appears in the text, where its line end may have been converted. */
  readonly softBreak: string;
}

/** The style is inferred from this many characters at the start of the text. */
const SAMPLE_LENGTH = 32 * 1024;
/** A wrapped row can be shorter than the width by this much: one escaped surrogate pair. */
const SLACK = 8;

/** @param isFile Whether the text is all of a file, which Encode File may have written. */
export function inferStyle(
  encoded: Text,
  scheme: Scheme,
  user: UserSettings,
  isFile: boolean,
): Style {
  const excerpt = readStart(encoded, scheme);
  const signature = isFile ? readSignature(excerpt) : undefined;
  // Encode File signs its output, and escapes line ends under any profile.
  const isByEncodeFile = signature !== undefined && !listUsage(excerpt, scheme).plain.has('\n');
  const alwaysEscaped = isByEncodeFile ? UNSAFE_IN_EDITORS : undefined;
  const { profile: base, name } = inferProfile({ excerpt, alwaysEscaped, scheme }, user);
  const profile = adjustProfile(base, { escape: alwaysEscaped });
  const usualWidth = isByEncodeFile
    ? (user.profiles?.at(0)?.profile.wrap ?? 0) || DEFAULT_WRAP
    : profile.wrap;
  const wrap = inferWidth(excerpt, scheme, isFile ? usualWidth : 0);
  const { softBreak, escapedLineEnd } = createLinePatterns(scheme);
  const joinsLines = new RegExp(`${escapedLineEnd}(?!=?[\\r\\n])`).test(excerpt);
  const keepsLines = wrap > 0 && isByEncodeFile && signature.content === 'text' && !joinsLines;
  const firstSoftBreak = new RegExp(softBreak).exec(excerpt)?.[0];
  return {
    profileName: name,
    profile: { ...profile, wrap, keepsLines },
    softBreak: firstSoftBreak ?? createSoftBreak(excerpt.includes('\r\n') ? '\r\n' : '\n', scheme),
  };
}

/** Returns the start of the text, without a final line end, which an editor may have added. */
function readStart(encoded: Text, scheme: Scheme): string {
  const sample = encoded.slice(0, SAMPLE_LENGTH);
  if (encoded.length <= SAMPLE_LENGTH) return sample.replace(/[\r\n]{1,4}$/, '');
  const lastRow = sample.lastIndexOf('\n', SAMPLE_LENGTH - 3) + 3;
  const end = lastRow > SAMPLE_LENGTH / 2 ? lastRow : SAMPLE_LENGTH;
  return sample
    .slice(0, end - Reader.of(scheme).countUnusedBefore(sample, end))
    .replace(/[\ud800-\udbff]$/, '');
}

/** @param usual The width to assume if the text is consistent with it, or 0 for no wrapping. */
function inferWidth(sample: string, scheme: Scheme, usual: number): number {
  const rows = sample.split(/\r?\n/);
  const longest = rows.reduce((most, row) => Math.max(most, row.length), MIN_WRAP);
  const { softBreak, escapedLineEnd } = createLinePatterns(scheme);
  const isWrapped = new RegExp(softBreak).test(sample);
  // A break that follows no line end was forced by the width, so the longest row is near the width.
  const isForced = new RegExp(`(?<!${escapedLineEnd}|\\r)${softBreak}`).test(sample);
  const fits = (width: number): boolean =>
    width >= longest && (!isForced || width <= longest + SLACK);
  if (!isWrapped) return usual > 0 ? ([usual, DEFAULT_WRAP].find(fits) ?? 0) : 0;
  return [usual, DEFAULT_WRAP].find(fits) ?? longest;
}

/** The same style, but with more characters escaped. */
export function withEscaped(style: Style, escape: string): Style {
  return {
    ...style,
    profile: { ...style.profile, kept: adjustProfile(style.profile, { escape }).kept },
  };
}
