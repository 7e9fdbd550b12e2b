import { ChunkDecoder, type Losses } from '../../codec/decode/decoder';
import { ChunkEncoder } from '../../codec/encode/encoder';
import type { ResolvedProfile } from '../../codec/format/profiles';
import type { Scheme } from '../../codec/format/schemes';
import {
  readSignature,
  SIGNATURE_LENGTH,
  type Eol,
  type Signature,
} from '../../codec/format/sidebands';
import type { Steps } from '../../codec/steps';
import { mapChunks, type Text } from '../../codec/strings/chunks';
import type { TextAtCursor } from '../../recognition/cursors';

export interface Converted {
  readonly text: string;
  readonly losses?: Losses;
  /** The scheme of the text, if it is MECE. */
  readonly scheme?: Scheme | undefined;
}

/** What a conversion needs to know about the document around the text. */
export interface SurroundingFormat {
  readonly eol: Eol;
  /** The document's signature, if the text comes after one. Its scheme wins over the profile's. */
  readonly signed?: Signature | undefined;
}

export interface Context extends SurroundingFormat {
  readonly profile: ResolvedProfile;
}

/** @param place Where the text stands in its document. */
export type Conversion = (text: Text, context: Context, place: TextAtCursor) => Steps<Converted>;

export function getScheme({ signed, profile }: Context): Scheme {
  return (signed ?? profile).scheme;
}

export function createContextEncoder(context: Context): ChunkEncoder {
  return new ChunkEncoder({ ...context.profile, scheme: getScheme(context) }, context.eol);
}

export function* encodeText(text: Text, context: Context): Steps<Converted> {
  const encoder = createContextEncoder(context);
  const encoded = yield* mapChunks(text, (chunk, last) => encoder.write(chunk, last));
  return { text: encoded, scheme: getScheme(context) };
}

/** The text's own signature, or else the document's. */
export function findSignature(text: Text, context: SurroundingFormat): Signature | undefined {
  return readSignature(text.slice(0, SIGNATURE_LENGTH)) ?? context.signed;
}

export function* decodeText(text: Text, context: Context): Steps<Converted> {
  const signed = findSignature(text, context);
  const decoder = new ChunkDecoder(getScheme({ ...context, signed }), signed?.content);
  const decoded = yield* mapChunks(text, (chunk, last) => decoder.write(chunk, last));
  return { text: decoded, losses: decoder.losses };
}

export function decodeWith(text: string, scheme: Scheme): string {
  return new ChunkDecoder(scheme).write(text, true);
}
