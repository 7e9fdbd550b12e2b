// Converts the values of a column, each by itself. They need no evidence: the user has named them.
import { ChunkDecoder } from '../../codec/decode/decoder';
import { Reader } from '../../codec/decode/reader';
import { ChunkEncoder } from '../../codec/encode/encoder';
import type { ResolvedProfile } from '../../codec/format/profiles';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature, type Eol } from '../../codec/format/sidebands';
import type { Steps } from '../../codec/steps';
import { mapChunks } from '../../codec/strings/chunks';
import { contains, findOverlapping, overlapsAny } from '../../codec/strings/span';
import { chooseColumnScheme } from '../../recognition/column-scheme';
import { couldBeEncoded } from '../../recognition/encoder-output';
import { mayHoldSequence } from '../../recognition/fields';
import { readAsStrings, type Judgement } from '../../recognition/judgement';
import { findStringsAround } from '../../recognition/strings';
import { readInSteps, readText } from '../../syntax/spelling';
import type { Value } from '../../syntax/value';
import type { Proposal } from './proposals';

/** A column is judged by this many values from each of its ends, and by this much of each. */
const SAMPLE_VALUES = 100;
const SAMPLE_LENGTH = 200;

/** Says what becomes of the text of one value. */
export type ValueConversion = (text: string) => Steps<Pick<Proposal, 'text' | 'scheme' | 'flaw'>>;

export function createValueEncoder(profile: ResolvedProfile, eol: Eol): ValueConversion {
  return function* (plain) {
    const encoder = new ChunkEncoder(profile, eol);
    const text = yield* mapChunks(plain, (chunk, last) => encoder.write(chunk, last));
    return { text, scheme: profile.scheme };
  };
}

/** @param unsigned The scheme of the values that have no signature. */
export function createValueDecoder(unsigned: Scheme, active: ResolvedProfile): ValueConversion {
  return function* (symbols) {
    const { scheme = unsigned, content } = readSignature(symbols) ?? {};
    if (!Reader.of(scheme).hasSequence(symbols)) return { text: symbols };
    const decoder = new ChunkDecoder(scheme, content);
    const text = yield* mapChunks(symbols, (chunk, last) => decoder.write(chunk, last));
    const { invalidSequences, misplacedSignatures } = decoder.losses;
    if (invalidSequences + misplacedSignatures > 0) return { text, flaw: 'damaged' };
    return { text, flaw: couldBeEncoded(symbols, scheme, active) ? undefined : 'irregular' };
  };
}

/** Moves values to another profile. */
export function chain(decode: ValueConversion, encode: ValueConversion): ValueConversion {
  return function* (symbols) {
    const { text, flaw } = yield* decode(symbols);
    return { ...(yield* encode(text)), flaw };
  };
}

/** A proposal for each value that the conversion changes, or finds a flaw in. */
export function* convertValues(
  whole: string,
  values: readonly Value[],
  convert: ValueConversion,
): Steps<Proposal[]> {
  const proposals: Proposal[] = [];
  for (const value of values) {
    const { start, end, form } = value;
    const old = yield* readInSteps(whole.slice(start, end), form);
    const { text, scheme, flaw } = yield* convert(old);
    // A cell whose quote is not closed is given as free text, since its bounds are in doubt.
    if (text !== old || flaw)
      proposals.push({
        start,
        end,
        text,
        value,
        scheme,
        flaw: form.isFreeText ? 'unspellable' : flaw,
      });
    yield end / whole.length;
  }
  return proposals;
}

/** The scheme in which the extension has just written the column, or else the one that it favours. */
export function findColumnScheme(
  whole: string,
  values: readonly Value[],
  { written = [] }: Judgement,
  active: ResolvedProfile,
): Scheme {
  const ours = written.findLast((span) => overlapsAny(values, span));
  if (ours) return ours.scheme;
  const sample = takeSample(whole, values).map(({ start, end, form }) =>
    readText(whole.slice(start, end), form),
  );
  return chooseColumnScheme(sample, active);
}

/** Whether a third or more of the values that could be MECE are sure to be, each as a whole. */
export function* isEncodedAlready(
  whole: string,
  values: readonly Value[],
  judgement: Judgement,
): Steps<boolean> {
  const sample = takeSample(whole, values);
  const strings = yield* findStringsAround(whole, sample, readAsStrings(judgement));
  const sure = sample.filter((value) =>
    findOverlapping(strings, value).some((string) => string.isSure && contains(value, string)),
  );
  return sure.length > 0 && sure.length >= sample.length / 3;
}

/** The first and the last short values that may hold a sequence. */
function takeSample(whole: string, values: readonly Value[]): Value[] {
  const telling = values.filter(
    ({ start, end }) => end - start <= SAMPLE_LENGTH && mayHoldSequence(whole.slice(start, end)),
  );
  return [
    ...telling.slice(0, SAMPLE_VALUES),
    ...telling.slice(SAMPLE_VALUES).slice(-SAMPLE_VALUES),
  ];
}
