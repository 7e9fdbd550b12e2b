// Decodes text for a preview, and maps the preview's lines to offsets in the source.
import { ChunkDecoder } from '../../codec/decode/decoder';
import { Scanner } from '../../codec/decode/scanner';
import { ByteSink } from '../../codec/file/sink';
import { createLinePatterns } from '../../codec/format/line-patterns';
import type { Scheme } from '../../codec/format/schemes';
import { readSignature } from '../../codec/format/sidebands';
import { asPartOf, type Steps } from '../../text/steps';
import { mapChunks, splitIntoChunks, type Text } from '../../text/chunks';
import { applyEdits, type Edit } from '../../text/edits';
import { compareStarts, findOverlapping, type Span } from '../../text/span';
import { splitsCharacter } from '../../text/utf16';
import type { Change } from '../../conversion/conversions';
import { decodeString } from '../../conversion/decoded-strings';
import { serializeForDisplay, type FileInfo } from '../../conversion/serialize-changes';
import { findDamage, type Damage } from '../../editor/disk/find-damage';
import { revealInvisible } from '../../editor/wording/literal';
import { describeLosses } from '../../editor/wording/losses';
import type { Classification } from '../../recognition/classification';
import type { EncodedString } from '../../recognition/encoded-string';
import { findStringsInSteps } from '../../recognition/strings';
import { CONTROLS } from '../../syntax/patterns';
import { BINARY_SNIFF_LENGTH } from './contents';

export interface Rendered {
  /** The preview's text, in UTF-8. */
  readonly bytes: Uint8Array;
  /** What decoding discarded, as `describeLosses` says it, and where that starts. */
  readonly losses?: string;
  readonly damage?: Damage | undefined;
  /** The source's offset for each line. Absent if the preview has the same lines as its source. */
  readonly lineOffsets?: readonly number[];
  /**
   * For ordinary text: its classification, and where each block ends in the source and in `bytes`.
   */
  readonly classification?: Classification;
  readonly blocks?: readonly { readonly end: number; readonly byteEnd: number }[];
}

/** An earlier result, and the offset up to which its source is still the same. */
export interface Reusable {
  readonly rendered: Rendered;
  readonly firstChange: number;
}

const CONTROL = new RegExp(`[${CONTROLS}]`, 'g');
/**
 * Ordinary text is decoded a block at a time, as a list of all its strings would fill the memory.
 */
const BLOCK = 500_000;
/**
 * The blocks of a log get shorter towards its end, so that little is decoded again when it grows.
 */
const LAST_BLOCK = 30_000;
/** How far beyond a block a string is followed, and how far before it the syntax is read. */
const REACH = 30_000;
const PER_STEP = 200;

/** Renders a text without decoding it. */
export function* renderText(text: string): Steps<Rendered> {
  const sink = new ByteSink(text.length);
  yield* write(sink, text);
  return { bytes: sink.bytes };
}

function* write(sink: ByteSink, text: string): Steps<void> {
  for (const { chunk } of splitIntoChunks(text)) {
    const sniffed = sink.bytes.length === 0 ? BINARY_SNIFF_LENGTH : 0;
    sink.writeText(
      chunk.slice(0, sniffed).replaceAll('\0', revealInvisible) + chunk.slice(sniffed),
    );
    yield 0;
  }
}

/** Decodes text that is entirely MECE. */
export function* renderWhole(source: string, scheme: Scheme): Steps<Rendered> {
  const decoder = new ChunkDecoder(scheme);
  const { bytes } = yield* renderText(
    yield* mapChunks(source, (chunk, last) => decoder.write(chunk, last)),
  );
  const losses = describeLosses([decoder]);
  const damage = losses
    ? yield* findDamage((take) => mapChunks(source, take), { scheme, content: 'text' })
    : undefined;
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
    if (!lineEnd) continue;
    lineOffsets.push(index + length);
    if (lineOffsets.length % PER_STEP === 0) yield 1;
  }
  return { bytes, losses, damage, lineOffsets };
}

/** Lists, in order, the edits that turn a text into its preview or its view. */
export function* listDecodingEdits(source: string, classification: Classification): Steps<Edit[]> {
  const edits: Edit[] = [];
  if (classification.kind === 'strings') {
    yield* renderStrings(source, classification, undefined, (edit) => edits.push(edit));
    return edits;
  }
  const discard = ({ start, end }: Span): unknown => edits.push({ start, end, text: '' });
  const scanner = new Scanner(
    classification.scheme,
    {
      sequence({ start, end, unit }) {
        const [last, text] = [edits.at(-1), String.fromCharCode(unit)];
        // The escaped letters of a word share one edit, as Chinese text would have millions
        // otherwise.
        if (last?.end === start && /^\p{L}{2,100}$/u.test(last.text + text))
          edits[edits.length - 1] = { start: last.start, end, text: last.text + text };
        else edits.push({ start, end, text });
      },
      sideband: discard,
      problem(problem) {
        if (['invalid-sequence', 'misplaced-signature'].includes(problem.code)) discard(problem);
      },
    },
    readSignature(source)?.content,
  );
  for (const { chunk, last } of splitIntoChunks(source)) {
    scanner.write(chunk, last);
    yield 0;
  }
  return edits.sort(compareStarts);
}

/**
 * Decodes the strings in ordinary text, and serializes each for the file's syntax. No line is added
 * or removed.
 */
export function* renderStrings(
  source: Text,
  classification: Classification,
  earlier?: Reusable,
  onEdit?: (edit: Edit) => void,
): Steps<Rendered> {
  const blocks = earlier ? listUnchangedBlocks(earlier, classification) : [];
  const sink = new ByteSink(source.length);
  if (earlier) sink.writeBytes(earlier.rendered.bytes.subarray(0, blocks.at(-1)?.byteEnd ?? 0));
  for (let start = blocks.at(-1)?.end ?? 0; start < source.length;) {
    const half = Math.max(LAST_BLOCK, (source.length - start) >> 1);
    const size = classification.syntax.isLineByLine ? Math.min(BLOCK, half) : BLOCK;
    const steps = renderBlock(source, start, classification, size);
    const { edits, end } = yield* asPartOf(
      steps,
      start / size,
      Math.max(start + size, source.length) / size,
    );
    if (onEdit) edits.forEach(onEdit);
    yield* write(sink, yield* applyEdits(source, { start, end }, edits));
    blocks.push({ end, byteEnd: sink.bytes.length });
    start = end;
  }
  return { bytes: sink.bytes, classification, blocks };
}

/**
 * Lists the blocks that can be reused. A block depends on the settings, and on the text up to twice
 * `REACH` beyond its end.
 */
function listUnchangedBlocks(
  { rendered: { classification: old, blocks = [] }, firstChange }: Reusable,
  classification: Classification,
): { end: number; byteEnd: number }[] {
  const keys = ['scheme', 'syntax', 'ignored', 'profiles'] as const;
  if (keys.some((key) => old?.[key] !== classification[key])) return [];
  return blocks.filter(({ end }) => end + 2 * REACH < firstChange);
}

/** Decodes whole lines from `start`, including all of a string that continues past them. */
function* renderBlock(
  whole: Text,
  start: number,
  classification: Classification,
  size: number,
): Steps<{ edits: Edit[]; end: number }> {
  // A very large file is read in pieces, so the block and the text around it are copied once.
  const from = Math.max(0, start - 3 * REACH);
  const copy = whole.slice(from, start + size + 4 * REACH);
  const source: Text = { length: whole.length, slice: (a, b) => copy.slice(a - from, b - from) };
  const restOfLine = source.slice(start + size, start + size + REACH).indexOf('\n') + 1;
  const cut = start + size + restOfLine;
  const span = {
    start,
    end: Math.min(whole.length, cut + Number(splitsCharacter(copy, cut - from))),
  };
  const strings = yield* findStringsInSteps(source, span, classification, REACH);
  // The next block could not detect that it starts inside a very long value, so enlarge this one.
  const last = strings.at(-1)?.value;
  if (last && !last.form.isFreeText && last.end > span.end && last.end - last.start > REACH)
    return yield* renderBlock(whole, start, classification, 2 * size);
  const end = Math.max(span.end, strings.at(-1)?.end ?? 0);

  const changes: Change[] = [];
  for (const string of strings) {
    const rows = yield* decodeRows(source, clipToBlock(string, { start, end }));
    // A damaged string stays as it is, since decoding it would drop some of its text unnoticed.
    if (rows.some(({ losses }) => losses)) continue;
    for (const row of rows) {
      changes.push(row);
      if (changes.length % PER_STEP === 0) yield 1;
    }
  }
  const eol = copy.includes('\r\n') ? '\r\n' : '\n';
  const edits = yield* planOnSameLines({ text: source, classification, eol }, changes);
  return { edits, end };
}

/**
 * Clips a string and its value to the block, since either can span two blocks. A free-text value
 * needs no serializing, so it is dropped.
 */
function clipToBlock(string: EncodedString, block: Span): EncodedString {
  const { value } = string;
  const start = Math.max(block.start, string.start);
  if (!value || value.form.isFreeText) return { ...string, start, value: undefined };
  if (block.start <= value.start && value.end <= block.end) return string;
  const part = { start: Math.max(block.start, value.start), end: Math.min(block.end, value.end) };
  return { ...string, start, value: { ...value, ...part, isPart: true } };
}

/**
 * Turns changes into edits that keep the line count. If a value has no escape for a line end or
 * another control character, the character is shown as in `⟨LF⟩`.
 */
function* planOnSameLines(file: FileInfo, changes: readonly Change[]): Steps<Edit[]> {
  const reveal = (change: Change): Change => ({
    ...change,
    text: change.text.replace(CONTROL, revealInvisible),
  });
  const listLineEnds = (text: string): string => text.replace(/[^\r\n]+/g, '');
  const edits: Edit[] = [];
  const toReveal = changes.filter(({ value }) => !value);
  const inValues = changes.filter(({ value }) => value);
  for (const edit of yield* serializeForDisplay(file, inValues)) {
    const old = file.text.slice(edit.start, edit.end);
    const keepsLines = listLineEnds(edit.text) === listLineEnds(old);
    const isSerialized = !edit.risks?.some(({ cause }) => cause === 'unsafe-characters');
    if (keepsLines && isSerialized) edits.push(edit);
    else for (const change of findOverlapping(inValues, edit)) toReveal.push(change);
  }
  const revealed = yield* serializeForDisplay(file, toReveal.sort(compareStarts).map(reveal));
  return edits.concat(revealed).sort(compareStarts);
}

/**
 * Decodes each row of a string separately, so that raw line ends are kept, even in a soft break.
 */
function* decodeRows(source: Text, string: EncodedString): Steps<Change[]> {
  const symbols = source.slice(string.start, string.end);
  if (!symbols.includes('\n')) return [yield* decodeString(source, string)];
  const rowEnds = new RegExp(`${createLinePatterns(string.scheme).softBreak}|\\r?\\n|$`, 'g');
  const rows: Change[] = [];
  let [start, tagLength] = [string.start, 0];
  for (const { 0: rowEnd, index } of symbols.matchAll(rowEnds)) {
    const end = string.start + index;
    const decoded = yield* decodeString(source, { ...string, start: start + tagLength, end });
    rows.push({ ...decoded, start, end: end + Number(rowEnd.startsWith('=')) });
    if (rows.length % PER_STEP === 0) yield 1;
    start = end + rowEnd.indexOf('\n') + 1;
    tagLength = end + rowEnd.length - start;
  }
  return rows;
}
