// Decodes text for a preview, and says which line of the preview shows which part of the source.
import { decodeInSteps } from '../../codec/decode/decoder';
import { createLinePatterns } from '../../codec/format/line-patterns';
import type { Scheme } from '../../codec/format/schemes';
import type { Edit } from '../../codec/rewrite/read-back';
import { asPartOf, type Steps } from '../../codec/steps';
import type { Text } from '../../codec/strings/chunks';
import { revealInvisible } from '../../editor/wording/literal';
import { decodeString, groupByValue } from '../../recognition/decode-strings';
import type { Judgement } from '../../recognition/judgement';
import { findStringsInSteps, type EncodedString } from '../../recognition/strings';
import { spellInValue } from '../../syntax/spelling';
import { CONTROLS, type Value } from '../../syntax/value';

export interface Rendered {
  readonly text: string;
  /** The source's offset for each line. Absent if the preview has the same lines as its source. */
  readonly lineOffsets?: readonly number[];
}

const CONTROL = new RegExp(`[${CONTROLS}]`, 'g');
/** Ordinary text is decoded a block at a time, as a list of all its strings would fill the memory. */
const BLOCK = 500_000;
/** How far beyond a block a string is followed, and how far before it the syntax is read. */
const REACH = 30_000;
const PER_STEP = 200;

/** Decodes text that is MECE throughout. */
export function* renderWhole(source: string, scheme: Scheme): Steps<Rendered> {
  const text = yield* decodeInSteps(source, scheme);
  const { softBreak, escapedLineEnd } = createLinePatterns(scheme);
  const lineEnds = new RegExp(
    `${softBreak}|(${escapedLineEnd}(?:${softBreak})?|\\n)`,
    scheme.ignoresCase ? 'gi' : 'g',
  );
  const lineOffsets = [0];
  for (const {
    0: { length },
    1: lineEnd,
    index,
  } of source.matchAll(lineEnds)) {
    if (lineEnd && lineOffsets.push(index + length) % PER_STEP === 0) yield 1;
  }
  return { text, lineOffsets };
}

/** Decodes the strings of ordinary text, each spelt for its syntax. No line is added or removed. */
export function* renderStrings(source: Text, judgement: Judgement): Steps<Rendered> {
  const blocks = Math.ceil(source.length / BLOCK);
  let text = '';
  for (let start = 0; start < source.length;) {
    const block = yield* asPartOf(
      renderBlock(source, start, judgement),
      Math.floor(start / BLOCK),
      blocks,
    );
    text += block.text;
    start = block.end;
  }
  return { text };
}

/** Decodes whole lines from `start` on, and all of a string that goes on beyond them. */
function* renderBlock(whole: Text, start: number, judgement: Judgement, size = BLOCK): Steps<Edit> {
  // Reading from a document is slow, so the block and the text around it are copied once.
  const from = Math.max(0, start - 3 * REACH);
  const copy = whole.slice(from, start + size + 4 * REACH);
  const source: Text = { length: whole.length, slice: (a, b) => copy.slice(a - from, b - from) };
  const restOfLine = source.slice(start + size, start + size + REACH).indexOf('\n') + 1;
  const span = { start, end: Math.min(whole.length, start + size + restOfLine) };
  const strings = yield* findStringsInSteps(source, span, judgement, REACH);
  // The next block could not tell that it starts inside a very long value.
  const last = strings.at(-1)?.value;
  if (last && !last.form.isFreeText && last.end > span.end && last.end - last.start > REACH)
    return yield* renderBlock(whole, start, judgement, 2 * size);
  const end = Math.max(span.end, strings.at(-1)?.end ?? 0);

  const pieces: string[] = [];
  let done = start;
  for (const group of groupByValue(strings)) {
    // A string or a value can lie in two blocks.
    let { value } = group[0];
    if (value && (value.start < start || value.end > end))
      value = {
        form: value.form,
        start: Math.max(start, value.start),
        end: Math.min(end, value.end),
        isPart: true,
      };
    if (group[0].start < start) group[0] = { ...group[0], start };
    for (const edit of spellOnSameLines(source, group, value)) {
      pieces.push(source.slice(done, edit.start), edit.text);
      done = edit.end;
    }
    if (pieces.length % PER_STEP === 0) yield 1;
  }
  return { start, end, text: pieces.join('') + source.slice(done, end) };
}

function spellOnSameLines(source: Text, group: readonly EncodedString[], value?: Value): Edit[] {
  const changes = group.flatMap((string) => decodeRows(source, string));
  const reveal = (): Edit[] =>
    changes.map(({ start, end, text }) => ({
      start,
      end,
      text: text.replace(CONTROL, revealInvisible),
    }));
  // Free text has no escapes, so a decoded line end is shown as `⟨LF⟩`.
  if (!value || value.form.isFreeText) return reveal();
  const spelt = spellInValue(source, value, changes);
  const listLineEnds = (text: string): string => text.replace(/[^\r\n]+/g, '');
  const keepsLines =
    listLineEnds(spelt.text) === listLineEnds(source.slice(spelt.start, spelt.end));
  return [
    keepsLines && spelt.doubtful === undefined ? spelt : spellInValue(source, value, reveal()),
  ];
}

/** Decodes each row of a string by itself, so that its raw line ends stay, even in a soft break. */
function decodeRows(source: Text, string: EncodedString): Edit[] {
  const symbols = source.slice(string.start, string.end);
  if (!symbols.includes('\n')) return [decodeString(source, string)];
  const rowEnds = new RegExp(`${createLinePatterns(string.scheme).softBreak}|\\r?\\n|$`, 'g');
  let [start, tagLength] = [string.start, 0];
  return Array.from(symbols.matchAll(rowEnds), ({ 0: rowEnd, index }) => {
    const end = string.start + index;
    const { text } = decodeString(source, { ...string, start: start + tagLength, end });
    const row = { start, end: end + Number(rowEnd.startsWith('=')), text };
    start = end + rowEnd.indexOf('\n') + 1;
    tagLength = end + rowEnd.length - start;
    return row;
  });
}
