import { ChunkDecoder } from '../codec/decoder';
import { ChunkEncoder } from '../codec/encoder';
import type { ResolvedProfile } from '../codec/profiles';
import type { Scheme } from '../codec/schemes';
import { readSignature, type Eol } from '../codec/sidebands';

export interface Converted {
  readonly text: string;
  /** How many invalid sequences were discarded on the way. */
  readonly discarded: number;
}

export interface Context {
  readonly profile: ResolvedProfile;
  readonly eol: Eol;
  /** The scheme of a signature that the MECE stands under. It wins over the profile's. */
  readonly signed?: Scheme | undefined;
}

export type Conversion = (text: string, context: Context) => Converted;

export const encoding: Conversion = (text, { profile, eol, signed }) => ({
  text: new ChunkEncoder({ ...profile, scheme: signed ?? profile.scheme }, eol).write(text, true),
  discarded: 0,
});

export const decoding: Conversion = (text, { profile, signed }) => {
  const decoder = new ChunkDecoder(readSignature(text)?.scheme ?? signed ?? profile.scheme);
  return { text: decoder.write(text, true), discarded: decoder.invalidSequences };
};

export function decodeWith(text: string, scheme: Scheme): string {
  return new ChunkDecoder(scheme).write(text, true);
}
