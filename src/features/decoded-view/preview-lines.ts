// Decodes text for a preview, and says which line of the preview shows which part of the source.
import { decodeInSteps } from '../../codec/decode/decoder';
import { Reader } from '../../codec/decode/reader';
import { unescape } from '../../codec/decode/unescape';
import { createLinePatterns } from '../../codec/format/line-patterns';
import type { Scheme } from '../../codec/format/schemes';
import type { Edit } from '../../codec/rewrite/read-back';
import type { Steps } from '../../codec/steps';
import { revealInvisible } from '../../editor/wording/literal';
import { decodeString, groupByValue } from '../../recognition/decode-strings';
import { SOFT_BREAK } from '../../recognition/fields';
import type { Judgement } from '../../recognition/judgement';
import { findStringsInSteps, type EncodedString } from '../../recognition/strings';
import { spellInValue } from '../../syntax/spelling';
import { CODE, CONTROLS } from '../../syntax/value';

export interface Rendered {
  readonly text: string;
  /** The source's offset for each line. Absent if the preview has the same lines as its source. */
  readonly lineOffsets?: readonly number[];
}

const CONTROL = new RegExp(`[${CONTROLS}]`, 'g');
const SOFT_BREAKS = new RegExp(`(${SOFT_BREAK})`);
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
    const edit = spellOnSameLines(source, group);
    pieces.push(source.slice(done, edit.start), edit.text);
    done = edit.end;
    if (pieces.length < PIECES_PER_STEP) continue;
    text += pieces.splice(0).join('');
    yield 1;
  }
  return { text: text + pieces.join('') + source.slice(done) };
}

function spellOnSameLines(source: string, group: readonly EncodedString[]): Edit {
  const [first] = group;
  const { value = { ...first, form: CODE } } = first;
  const reveal = (string: EncodedString): Edit => ({
    ...string,
    text: decodeString(source, string).text.replace(CONTROL, revealInvisible),
  });
  if (value.form.isFreeText)
    return { ...first, text: decodeRows(source.slice(first.start, first.end), first.scheme) };

  const decoded = group.map((string) => decodeString(source, string));
  const spelt = spellInValue(source, value, decoded);
  const listLineEnds = (text: string): string => text.replace(/[^\r\n]+/g, '');
  const keepsLines =
    listLineEnds(spelt.text) === listLineEnds(source.slice(spelt.start, spelt.end));
  return keepsLines && spelt.doubtful === undefined
    ? spelt
    : spellInValue(source, value, group.map(reveal));
}

/** Free text has no escapes, so a decoded line end is shown as `⟨LF⟩`. A raw one stays, even in a soft break. */
function decodeRows(symbols: string, scheme: Scheme): string {
  const decodeRow = (row: string): string =>
    row.replace(/[^\t\r\n]+/g, (part) =>
      unescape(part, Reader.of(scheme)).replace(CONTROL, revealInvisible),
    );
  if (!symbols.includes('\n')) return decodeRow(symbols);
  return symbols
    .split(SOFT_BREAKS)
    .map((part, index) => (index % 2 ? part.replace(/[^\r\n]/g, '') : decodeRow(part)))
    .join('');
}
