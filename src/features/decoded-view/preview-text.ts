// Decodes text for a preview, and says which line of the preview shows which part of the source.
import { decodeInSteps } from '../../codec/decode/decoder';
import { createLinePatterns } from '../../codec/format/line-patterns';
import type { Scheme } from '../../codec/format/schemes';
import type { Edit } from '../../codec/rewrite/read-back';
import type { Steps } from '../../codec/steps';
import { revealInvisible } from '../../editor/wording/literal';
import { decodeString, groupByValue } from '../../recognition/decode-strings';
import type { Judgement } from '../../recognition/judgement';
import { findStringsInSteps, type EncodedString } from '../../recognition/strings';
import { spellInValue } from '../../syntax/spelling';
import { CONTROLS } from '../../syntax/value';

export interface Rendered {
  readonly text: string;
  /** The source's offset for each line. Absent if the preview has the same lines as its source. */
  readonly lineOffsets?: readonly number[];
}

const CONTROL = new RegExp(`[${CONTROLS}]`, 'g');
/** Pieces are joined in batches, since a long list of short strings takes far more memory. */
const PIECES_PER_STEP = 200;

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
    if (lineEnd && lineOffsets.push(index + length) % PIECES_PER_STEP === 0) yield 1;
  }
  return { text, lineOffsets };
}

/** Decodes the strings of ordinary text, each spelt for its syntax. No line is added or removed. */
export function* renderStrings(source: string, judgement: Judgement): Steps<Rendered> {
  const strings = yield* findStringsInSteps(source, { start: 0, end: source.length }, judgement);
  const pieces: string[] = [];
  let [text, done] = ['', 0];
  for (const group of groupByValue(strings)) {
    for (const edit of spellOnSameLines(source, group)) {
      pieces.push(source.slice(done, edit.start), edit.text);
      done = edit.end;
    }
    if (pieces.length < PIECES_PER_STEP) continue;
    text += pieces.splice(0).join('');
    yield 1;
  }
  return { text: text + pieces.join('') + source.slice(done) };
}

function spellOnSameLines(source: string, group: readonly EncodedString[]): Edit[] {
  const { value } = group[0];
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
function decodeRows(source: string, string: EncodedString): Edit[] {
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
