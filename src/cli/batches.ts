// Converts a whole batch of keys in one call of the codec, which is several times as fast as one
// call for each key. No sequence contains a separator, so the results are the same.
//
// Each function returns undefined if some key in the batch needs attention of its own, such as a
// signature or an error message. The caller then converts that batch key by key.
import { Reader } from '../codec/decode/reader';
import { Scanner } from '../codec/decode/scanner';
import { unescape } from '../codec/decode/unescape';
import { escape } from '../codec/encode/escape';
import { adjustProfile, type ResolvedProfile } from '../codec/format/profiles';
import { SCHEMES, type Scheme } from '../codec/format/schemes';
import { LONE_SURROGATE } from '../text/utf16';
import { countRecords, type Separator } from './records';

export type BatchConverter = (
  batch: string,
  profile: ResolvedProfile,
  separator: Separator,
) => string | undefined;

/** Matches the signature of any scheme, such as `QQQV` or `00z0`. */
const SIGNATURE = new RegExp(
  Object.values(SCHEMES)
    .flatMap(({ signatures }) => Object.values(signatures))
    .join('|'),
  'i',
);

export const encodeBatch: BatchConverter = (batch, profile, separator) => {
  if (profile.wrap || profile.signature) return undefined;
  const keys = escape(batch, 0, adjustProfile(profile, { keep: separator }));
  return SIGNATURE.test(keys) || keys.includes('\r\n') ? undefined : keys;
};

export const decodeBatch: BatchConverter = (batch, profile, separator) => {
  const texts = unescape(batch, Reader.of(profile.scheme));
  if (LONE_SURROGATE.test(texts) || texts.includes('\r\n')) return undefined;
  // Encoding again is the quickest proof that the keys are undamaged, if this profile wrote them.
  if (encodeBatch(texts, profile, separator) === batch) return texts;
  if (SIGNATURE.test(batch)) return undefined;
  const keepsRecords = countRecords(texts, separator) === countRecords(batch, separator);
  return keepsRecords && hasOnlyValidSequences(batch, profile.scheme) ? texts : undefined;
};

/** Returns '' if all the keys are valid, since `check` prints nothing for those. */
export const checkBatch: BatchConverter = (batch, profile, separator) => {
  const texts = unescape(batch, Reader.of(profile.scheme));
  const isValid = !LONE_SURROGATE.test(texts) && encodeBatch(texts, profile, separator) === batch;
  return isValid ? '' : undefined;
};

function hasOnlyValidSequences(text: string, scheme: Scheme): boolean {
  let isValid = true;
  const reject = (): void => {
    isValid = false;
  };
  new Scanner(scheme, { problem: reject, sideband: reject }).write(text, true);
  return isValid;
}
