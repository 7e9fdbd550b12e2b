// Notices that decoding would change words that look ordinary, such as `maxWidth`.
import { Reader } from '../../codec/decode/reader';
import { unescape } from '../../codec/decode/unescape';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../../codec/format/sidebands';
import type { Steps } from '../../text/steps';
import { sliceLazily } from '../../text/chunks';
import { overlapsAny, type Span } from '../../text/span';
import { weighWord } from '../../recognition/evidence';
import { withoutIgnored } from '../../recognition/classification';
import { findStringsInSteps } from '../../recognition/strings';
import { ORDINARY } from '../../recognition/weights';
import { looksEntirelyEncoded } from '../../recognition/whole-text';
import { chooseProfile } from '../choose-profile';
import type { Request } from '../conversions';
import type { Source } from '../source';
import { takeSample, type Target } from '../target';

// The words are only for a message, so the search is limited: in the number of targets, in their
// length, and in how often recognition runs, which is the slowest part.
const MAX_TARGETS = 3000;
const MAX_SEARCHED = 100_000;
const MAX_IN_ONE = 30_000;
const MAX_RECOGNITIONS = 100;
/** A longer word that decodes to no text is more likely encoded bytes than a name. */
const LONGEST_NAME = 60;

export function* findOrdinaryWords({ source, targets }: Request): Steps<string[]> {
  const { text, classification } = source;
  if (classification.kind === 'whole') return [];
  const unrecognised = targets.filter(
    ({ scheme, input, risk }) => !scheme && !risk && input === undefined,
  );
  const short = yield* takeSample(text, unrecognised, MAX_TARGETS, MAX_IN_ONE);
  const long = unrecognised.filter(({ start, end }) => end - start > MAX_IN_ONE);

  const words = new Set<string>();
  let [room, recognitions] = [MAX_SEARCHED, 0];
  for (const target of [...short, ...long]) {
    if (room <= 0 || recognitions === MAX_RECOGNITIONS) break;
    const { scheme } = chooseProfile(source, target, 'mece').profile;
    const span = { start: target.start, end: Math.min(target.end, target.start + MAX_IN_ONE) };
    room -= span.end - span.start;
    const uncertain = listOrdinaryWords(source, span, scheme);
    yield 1 - room / MAX_SEARCHED;
    if (uncertain.length === 0 || isOneText(source, target, scheme)) continue;

    recognitions++;
    const strings = yield* findStringsInSteps(text, span, {
      ...withoutIgnored(classification),
      scheme,
    });
    // If the span contains no string, the user probably meant to decode an ambiguous word.
    const limit = strings.length > 0 ? 0 : ORDINARY;
    for (const word of uncertain)
      if (word.bits < limit && !overlapsAny(strings, word)) words.add(word.text);
  }
  return [...words];
}

/** Lists the words that decoding would change, but that are more likely to be plain text. */
function listOrdinaryWords(
  { text }: Source,
  span: Span,
  scheme: Scheme,
): (Span & { text: string; bits: number })[] {
  const reader = Reader.of(scheme);
  const matches = text.slice(span.start, span.end).matchAll(/[\dA-Za-z]+/g);
  return Array.from(matches).flatMap(({ 0: word, index }) => {
    if (word.length > LONGEST_NAME || unescape(word, reader) === word) return [];
    const { bits, isDamaged } = weighWord(word, scheme);
    const start = span.start + index;
    // A damaged word is reported as a loss instead.
    return bits < 0 && !isDamaged ? { start, end: start + word.length, text: word, bits } : [];
  });
}

function isOneText({ text }: Source, target: Target, scheme: Scheme): boolean {
  const own = sliceLazily(text, target);
  return !!readSignature(own.slice(0, SIGNATURE_LENGTH)) || looksEntirelyEncoded(own, scheme);
}
