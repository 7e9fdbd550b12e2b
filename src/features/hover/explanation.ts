// Writes the hover's Markdown: the decoded string, and an explanation of the mark under the cursor.
import { decodeMark, findMarks, type Mark } from '../../codec/decode/marks';
import type { Sequence } from '../../codec/decode/scanner';
import { foldCase, listPlaces, type Scheme } from '../../codec/format/schemes';
import { readSignature } from '../../codec/format/sidebands';
import type { Span } from '../../text/span';
import { formatCodePoint, splitsPair } from '../../text/utf16';
import { toCodeSpan } from '../../editor/wording/literal';
import { describeProblem } from '../../editor/wording/problems';
import type { EncodedString } from '../../recognition/encoded-string';
import { decodeWith } from '../../recognition/encoder-output';
import { maskEscapes } from '../../recognition/wrapped-value';
import { readText } from '../../syntax/serialize';
import { findCharacterName } from './character-names';

/** How much of a string is shown on each side of the cursor. */
const SHOWN_REACH = 400;
/** How much text `explain` needs on each side: what is shown, and context to decode its ends. */
export const EXPLANATION_REACH = SHOWN_REACH + 20;

export interface Explanation extends Span {
  readonly markdown: string;
  /** Whether the hover shows a decoded string, and so can offer links that act on it. */
  readonly showsString: boolean;
}

/**
 * @param text MECE and nothing else.
 * @param string The string at the offset, which may extend beyond `text`.
 */
export function explain(
  text: string,
  offset: number,
  scheme: Scheme,
  string?: Span & Pick<EncodedString, 'value'>,
): Explanation | undefined {
  const marks = findMarks(maskEscapes(text, string?.value?.form), scheme);
  const mark = findMarkAt(marks, offset);
  const paragraphs = mark ? describeMark(mark, text, scheme) : [];
  const showsString = string !== undefined && (!mark || mark.sequences.length > 0);
  if (showsString) {
    const near = widenToWholeCharacters(text, marks, offset - SHOWN_REACH, offset + SHOWN_REACH);
    const [start, end] = [Math.max(string.start, near.start), Math.min(string.end, near.end)];
    const decoded = toCodeSpan(
      decodeWith(readText(text.slice(start, end), string.value?.form ?? {}), scheme),
    );
    paragraphs.unshift(
      `${start > string.start ? '…' : ''}${decoded}${end < string.end ? '…' : ''}`,
    );
  }
  const { start, end } = mark ?? {
    start: Math.max(0, string?.start ?? 0),
    end: Math.min(text.length, string?.end ?? 0),
  };
  return paragraphs.length > 0
    ? { start, end, markdown: paragraphs.join('\n\n'), showsString }
    : undefined;
}

function findMarkAt(marks: readonly Mark[], offset: number): Mark | undefined {
  return marks.find(({ start, end }) => start <= offset && offset < end);
}

/** Widens a span so that it splits no mark or surrogate pair, and clamps it to the text. */
function widenToWholeCharacters(
  text: string,
  marks: readonly Mark[],
  from: number,
  to: number,
): Span {
  const start = findMarkAt(marks, from)?.start ?? from - Number(splitsPair(text, from));
  const end = findMarkAt(marks, to)?.end ?? to + Number(splitsPair(text, to));
  return { start: Math.max(0, start), end: Math.min(text.length, end) };
}

function describeMark(mark: Mark, text: string, scheme: Scheme): string[] {
  const symbols = text.slice(mark.start, mark.end);
  if (mark.kind === 'soft-break') {
    return [
      '**Soft break.** It only wraps the line. Decoding discards it, including the line end.',
    ];
  }
  if (mark.kind === 'signature') return [describeSignature(symbols)];
  // The hover also shows the diagnostic, so this gives the reason instead of repeating it.
  if (mark.kind === 'invalid-sequence') {
    return [
      `**Invalid sequence.** ${toCodeSpan(symbols.slice(-2))} ends a 4-symbol sequence, but has no ` +
        `valid start before it, so decoding discards ${toCodeSpan(symbols)}.`,
    ];
  }

  return [
    mark.sequences.length > 0 ? describeCharacter(decodeMark(mark)) : '',
    mark.kind === 'character' ? '' : describeProblem(mark.kind, symbols, scheme, toCodeSpan),
    mark.sequences.map((sequence) => describeArithmetic(sequence, text, scheme)).join('  \n'),
  ].filter(Boolean);
}

function describeSignature(symbols: string): string {
  const signature = readSignature(symbols);
  const names = signature ? `${signature.content} in the ${signature.scheme.name} scheme` : 'MECE';
  return `**Signature.** At the start of a text, it marks that text as ${names}. Decoding discards it.`;
}

function describeCharacter(character: string): string {
  const codePoint = formatCodePoint(character.codePointAt(0) ?? 0);
  const name = findCharacterName(character);
  return name ? `${codePoint} **${name}**` : `${toCodeSpan(character)} ${codePoint}`;
}

/** Shows how a sequence adds up, as in `LX` = 47 × 5 + 2 − 4 = 233. */
function describeArithmetic({ start, end, unit }: Sequence, text: string, scheme: Scheme): string {
  const symbols = text.slice(start, end);
  const folded = foldCase(symbols, scheme);
  const formula = listPlaces(symbols.length, scheme).reduce((left, place, index) => {
    const value = place.indexOf(folded[index]);
    if (index === 0) return String(value);
    return `${index > 1 ? `(${left})` : left} × ${place.length} + ${value}`;
  }, '');
  const offset = symbols.length === 2 ? scheme.shortOffset : scheme.longOffset;
  return `${toCodeSpan(symbols)} = ${formula}${offset ? ` − ${offset}` : ''} = ${unit}`;
}
