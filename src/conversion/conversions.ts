// What a command does to the text of each target.
import { ChunkDecoder, type Losses } from '../codec/decode/decoder';
import { ChunkEncoder } from '../codec/encode/encoder';
import type { Scheme } from '../codec/format/schemes';
import { asPartOf, type Steps } from '../text/steps';
import { mapChunks, type Text } from '../text/chunks';
import type { Edit } from '../text/edits';
import type { Span } from '../text/span';
import { couldBeEncoded, couldHaveWritten } from '../recognition/encoder-output';
import type { Value } from '../syntax/value';
import { chooseProfile, MAX_COMPARED_LENGTH, type Context } from './choose-profile';
import { DAMAGED, IRREGULAR, LOST_CHARACTER, type Risk } from './risks';
import type { Source } from './source';
import { readTarget, type InputKind, type Target } from './target';
import { REPLACEMENT_CHARACTER } from './unsafe-characters';

/** The text that will replace a target. */
export interface Change extends Edit {
  /** The value that the text is serialized for. Without one, the text is written verbatim. */
  readonly value?: Value | undefined;
  /** The scheme of the text, if that is MECE. */
  readonly scheme?: Scheme | undefined;
  /** Absent if nothing was lost. */
  readonly losses?: Losses | undefined;
  readonly risks?: readonly Risk[] | undefined;
  /** True if the input encoded bytes that are not text, so that the result is signed as bytes. */
  readonly isBytes?: boolean | undefined;
  /** The cursors of the target. */
  readonly cursors?: readonly number[] | undefined;
}

export interface Converted extends Pick<
  Change,
  'text' | 'scheme' | 'losses' | 'risks' | 'isBytes'
> {
  /** What the text replaces, if that is more than the target. */
  readonly span?: Span;
}

export interface Conversion {
  readonly verb: 'Encode' | 'Decode' | 'Convert';
  readonly reads: InputKind;
  readonly convert: (
    text: Text,
    context: Context,
    target: Target,
    source: Source,
  ) => Steps<Converted>;
}

/** What a command is to do. */
export interface Request {
  readonly source: Source;
  /** In order, with no overlap. */
  readonly targets: readonly Target[];
  readonly conversion: Conversion;
}

export const ENCODE: Conversion = {
  verb: 'Encode',
  reads: 'plain',
  *convert(text, { profile, eol }) {
    const encoder = new ChunkEncoder(profile, eol);
    let risks: Risk[] | undefined;
    const encoded = yield* mapChunks(text, (chunk, last) => {
      if (chunk.includes(REPLACEMENT_CHARACTER)) risks = [LOST_CHARACTER];
      return encoder.write(chunk, last);
    });
    return { text: encoded, scheme: profile.scheme, risks };
  },
};

export const DECODE: Conversion = {
  verb: 'Decode',
  reads: 'mece',
  *convert(text, { profile, content, isOfColumn }) {
    const decoded = yield* decodeText(text, profile.scheme, content);
    if (!isOfColumn || decoded.risks) return decoded;
    const symbols = text.slice(0, text.length);
    const isRegular =
      decoded.text === symbols ||
      couldHaveWritten(profile, symbols, decoded.text) ||
      (symbols.length > MAX_COMPARED_LENGTH && couldBeEncoded(symbols, profile.scheme));
    return isRegular ? decoded : { ...decoded, risks: [IRREGULAR] };
  },
};

export function* decodeText(
  text: Text,
  scheme: Scheme,
  content: Context['content'],
): Steps<Converted> {
  const decoder = new ChunkDecoder(scheme, content);
  const decoded = yield* mapChunks(text, (chunk, last) => decoder.write(chunk, last));
  const { losses } = decoder;
  return losses.invalidSequences + losses.misplacedSignatures > 0
    ? { text: decoded, losses, risks: [DAMAGED] }
    : { text: decoded };
}

/** @throws ProfileError, or a Refusal from the conversion. */
export function* convertTarget(
  source: Source,
  target: Target,
  conversion: Conversion,
): Steps<Change> {
  const input = readTarget(source.text, target);
  const context = chooseProfile(source, target, conversion.reads, input);
  const converted = yield* conversion.convert(input, context, target, source);
  const { value, cursors } = target;
  // Text that was typed or pasted is checked here, since any conversion may encode it.
  const encodesLostCharacter =
    converted.scheme && !converted.risks && target.input?.includes(REPLACEMENT_CHARACTER);
  const risk = target.risk ?? (encodesLostCharacter ? LOST_CHARACTER : undefined);
  const { start, end } = converted.span ?? target;
  const { text, scheme, losses, isBytes } = converted;
  const risks = risk ? [...(converted.risks ?? []), risk] : converted.risks;
  // A large table has a million changes, so the usual one has no more fields than it needs.
  if (!risks && !cursors && !isBytes) return { start, end, text, value, scheme };
  return { start, end, text, value, scheme, losses, risks, isBytes, cursors };
}

export function* convertTargets({ source, targets, conversion }: Request): Steps<Change[]> {
  const changes: Change[] = [];
  for (const target of targets) {
    const steps = convertTarget(source, target, conversion);
    changes.push(yield* asPartOf(steps, changes.length, targets.length));
    yield changes.length / targets.length;
  }
  return changes;
}
