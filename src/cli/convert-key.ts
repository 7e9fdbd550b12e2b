// What `encode`, `decode` and `check` do with one key.
import { scanText } from '../codec/decode/scanner';
import { Reader } from '../codec/decode/reader';
import { unescape } from '../codec/decode/unescape';
import { ChunkEncoder } from '../codec/encode/encoder';
import type { ProblemCode } from '../codec/errors';
import { readSignature } from '../codec/format/sidebands';
import { InputError } from './exit-errors';
import type { Settings } from './settings-file';

const MAX_QUOTED = 80;

const PROBLEMS: Record<ProblemCode, string> = {
  'invalid-sequence': 'is not valid MECE and would be lost',
  'out-of-range': 'does not stand for any character',
  overlong: 'uses 4 symbols for a character that takes 2',
  'lone-surrogate': 'is only half of a character',
  'converted-soft-break': 'is a soft line break whose line end was converted',
  'misplaced-signature': 'is the signature of another scheme or content',
};

export function encodeKey(text: string, { profile }: Settings): string {
  return new ChunkEncoder(profile, '\n').write(text, true);
}

/**
 * Decodes as the library does with `strict`.
 * @throws InputError if the key is damaged.
 */
export function decodeKey(key: string, { profile }: Settings): string {
  const scheme = readSignature(key)?.scheme ?? profile.scheme;
  const problem = scanText(key, scheme).problems.at(0);
  if (!problem) return unescape(key, Reader.of(scheme));
  const symbols = quote(key.slice(problem.start, problem.end));
  throw new InputError(
    `${quote(key)} is damaged, or is not a MECE key: ${symbols} ${PROBLEMS[problem.code]}.`,
  );
}

/** @throws InputError if the profile could not have written the key. */
export function checkKey(key: string, settings: Settings): void {
  const expected = encodeKey(decodeKey(key, settings), settings);
  if (expected === key) return;
  throw new InputError(
    `${quote(key)} is not a valid key: ${settings.profileLabel} would write ${quote(expected)}.`,
  );
}

function quote(text: string): string {
  return `"${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text}"`;
}
