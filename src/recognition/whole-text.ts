// Decides whether an encoder wrote a whole document or selection, from a few samples of it.
import { Reader } from '../codec/decode/reader';
import { getOtherScheme, type Scheme } from '../codec/format/schemes';
import { readSignature, SIGNATURE_LENGTH } from '../codec/format/sidebands';
import type { Text } from '../text/chunks';
import { guessNeighbourhood } from '../syntax/neighbourhood';
import { PROSE } from '../syntax/syntaxes';
import { skipPauses } from '../syntax/value';
import { getColumnId } from './column-evidence';
import { weighWord, type Evidence } from './evidence';
import { LETTER_OR_DIGIT, mayContainSequence } from './fields';
import { inferScheme } from './infer-scheme';
import { readAsWhole, type Classification } from './classification';
import { listSampleSpans, SAMPLE_COUNT, SAMPLE_LENGTH } from './text-samples';
import { PLAIN, removeSoftBreaks } from './weighed-words';
import { LIKELY, ORDINARY, SUGGESTIVE, SURE } from './weights';

/** A shorter text is never classified as a whole. Its strings are recognised one by one. */
const MIN_LENGTH = 60;
const LONG_WORD = 30;
/** Every word costs a little evidence, so about one word in twenty must look encoded. */
const BITS_PER_WORD = -0.4;

/** Punctuation with no space after it, which tables, logs and code have and prose does not. */
const DIVIDER = /\w[,;:|/=\t(]+[\w/]/g;
const WORD = new RegExp(`${LETTER_OR_DIGIT}+`, 'g');
/** A soft break of any scheme, as in `=⏎UY`. */
const SOFT_BREAK = /(?:=\r?\n|\r\n)(?:U[YZ]|z[89])/i;
/** A line end with no soft break's tag after it, unless the sample ends too soon to tell. */
const HARD_LINE_END = /\n(?!U[YZ]|z[89]|.?$)/i;

interface SampledWord extends Evidence {
  readonly start: number;
  readonly length: number;
}

/**
 * Refines a document's classification with the signature and the evidence in its text.
 * @param stated The classification from the settings alone, with the active profile's scheme.
 */
export function classifyText(text: Text, stated: Classification): Classification {
  const { kind, scheme, syntax } = stated;
  const signature = readSignature(text.slice(0, SIGNATURE_LENGTH));
  if (signature && (kind === 'whole' || syntax.mayBeOneText || isOneValue(text)))
    return { ...readAsWhole(stated, 'signature'), scheme: signature.scheme };
  if (kind === 'whole') return { ...stated, scheme: inferScheme(text, stated) };
  if (!syntax.mayBeOneText) return stated;
  const evident = findEvidentScheme(text, [scheme, getOtherScheme(scheme)]);
  if (evident) return { ...readAsWhole(stated, 'evidence'), scheme: evident };
  return stated.isScratch && looksMostlyEncoded(text, scheme)
    ? readAsWhole(stated, 'evidence')
    : stated;
}

/**
 * In a file of a known syntax, a signature applies only to its own value. That value is the whole
 * file if the file is one string, or if each line ends in a soft break, as Encode File writes them.
 */
function isOneValue(text: Text): boolean {
  const sample = text.slice(0, SAMPLE_COUNT * SAMPLE_LENGTH).trimEnd();
  return SOFT_BREAK.test(sample) ? !HARD_LINE_END.test(sample) : /^[\w .~-]*$/.test(sample);
}

export function looksEntirelyEncoded(text: Text, scheme: Scheme): boolean {
  return findEvidentScheme(text, [scheme]) !== undefined;
}

/** Returns the first of the schemes under which all of the text looks encoded. */
function findEvidentScheme(text: Text, schemes: readonly Scheme[]): Scheme | undefined {
  if (text.length < MIN_LENGTH) return undefined;
  if (!listSampleSpans(text).some(({ start, end }) => mayContainSequence(text.slice(start, end))))
    return undefined;
  const samples = takeUnquotedSamples(text);
  const joined = samples.join('\n');
  const lines = joined.split('\n').filter((line) => line.trim());
  // These cheap checks rule out most documents before any word is weighed.
  const rows = Math.max(lines.length, joined.length / 80);
  if ((joined.match(DIVIDER)?.length ?? 0) > rows / 2) return undefined;
  if (lines.filter(mayContainSequence).length <= lines.length / 2) return undefined;
  return schemes.find((scheme) => isEncodedProse(lines, scheme));
}

/** Whether there is evidence in every part of the sampled text, and on most of its lines. */
function isEncodedProse(lines: readonly string[], scheme: Scheme): boolean {
  if (lines.filter((line) => Reader.of(scheme).hasSequence(line)).length <= lines.length / 2)
    return false;
  const wordsByLine = lines.map((line) => weighWords(line, scheme));
  const words = wordsByLine.flat();
  const size = words.length / SAMPLE_COUNT;
  const parts = Array.from({ length: SAMPLE_COUNT }, (_, index) =>
    words.slice(index * size, Math.ceil((index + 1) * size)),
  );
  return (
    sum(words.map(weighContribution)) >= 2 * SURE &&
    parts.every((part) => part.some(isEvidence) && sum(part.map(weighContribution)) > 0) &&
    wordsByLine.filter((line) => line.some(isEvidence)).length > lines.length / 2 &&
    !hasEncodedColumn(lines, wordsByLine)
  );
}

/** A weaker test, for untitled documents: over half is encoded, and no word is clearly a name. */
export function looksMostlyEncoded(text: Text, scheme: Scheme): boolean {
  const words = weighWords(takeUnquotedSamples(text).join('\n'), scheme);
  if (words.some(({ bitsOverName, isDamaged }) => bitsOverName < ORDINARY && !isDamaged))
    return false;
  return sum(words.map(({ bits, length }) => (bits >= LIKELY ? length : -length))) > 0;
}

/** Whether the evidence is in the same one or two places on each line, as in a log. */
function hasEncodedColumn(
  lines: readonly string[],
  wordsByLine: readonly SampledWord[][],
): boolean {
  if (lines.length < 2) return false;
  const places = wordsByLine.flatMap((words, index) =>
    words.filter(isEvidence).map(({ start }) => getColumnId(lines[index], start)),
  );
  const damagedLines = wordsByLine.filter((words) => words.some(({ isDamaged }) => isDamaged));
  return new Set(places).size <= 2 || damagedLines.length > Math.max(1, lines.length / 3);
}

/** A word's evidence, capped so that no single word decides. A long word has a higher cap. */
function weighContribution({ bits, length }: SampledWord): number {
  return Math.min(bits, SURE * Math.max(1, length / LONG_WORD)) + BITS_PER_WORD;
}

function weighWords(text: string, scheme: Scheme): SampledWord[] {
  return Array.from(text.matchAll(WORD), ({ 0: word, index }) => ({
    ...(Reader.of(scheme).hasSequence(word) ? weighWord(word, scheme) : PLAIN),
    start: index,
    length: word.length,
  }));
}

/** Quoted text is left out: an encoded string in quotes says nothing about the text around it. */
function takeUnquotedSamples(whole: Text): string[] {
  return listSampleSpans(whole).map((span) => {
    const { text, offset } = guessNeighbourhood(whole, span, PROSE, SAMPLE_LENGTH);
    const [first, last] = [span.start - offset, span.end - offset];
    const parts: string[] = [];
    for (const { start, end, form } of skipPauses(PROSE.scan(text, 0))) {
      if (start >= last) break;
      if (form.isFreeText && end > first)
        parts.push(text.slice(Math.max(start, first), Math.min(end, last)));
    }
    return removeSoftBreaks(parts.join(' '));
  });
}

const isEvidence = ({ bits }: Evidence): boolean => bits > SUGGESTIVE;
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
