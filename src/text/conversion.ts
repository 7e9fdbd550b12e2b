import { ChunkDecoder } from '../codec/decoder';
import { ChunkEncoder } from '../codec/encoder';
import type { ResolvedProfile } from '../codec/profiles';
import type { Scheme } from '../codec/schemes';
import { readSignature, type Eol } from '../codec/sidebands';

export interface Converted {
  readonly text: string;
  /** How many invalid sequences were discarded on the way. */
  readonly discarded: number;
  /** The scheme of the text, if it is MECE. */
  readonly scheme?: Scheme | undefined;
}

/** What a conversion depends on in the document. */
export interface Place {
  readonly eol: Eol;
  /** The scheme of a signature that the MECE stands under. It wins over the profile's. */
  readonly signed?: Scheme | undefined;
}

export interface Context extends Place {
  readonly profile: ResolvedProfile;
}

export type Conversion = (text: string, context: Context) => Converted;

export function schemeOf({ signed, profile }: Context): Scheme {
  return signed ?? profile.scheme;
}

export function encoderFor(context: Context): ChunkEncoder {
  return new ChunkEncoder({ ...context.profile, scheme: schemeOf(context) }, context.eol);
}

export const encoding: Conversion = (text, context) => ({
  text: encoderFor(context).write(text, true),
  discarded: 0,
  scheme: schemeOf(context),
});

export const decoding: Conversion = (text, context) => {
  const decoder = new ChunkDecoder(readSignature(text)?.scheme ?? schemeOf(context));
  return { text: decoder.write(text, true), discarded: decoder.invalidSequences };
};

export function decodeWith(text: string, scheme: Scheme): string {
  return new ChunkDecoder(scheme).write(text, true);
}
