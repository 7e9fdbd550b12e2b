// Updates encoded text to match an edit of its decoded text, changing as little as possible.
//
// The encoded text is a list of rows, each ending in a soft break or a line end. No sequence
// crosses the end of a row, so only the rows that a change touches are encoded again. The caller
// checks the result by decoding it.
//
// The algorithm walks through three texts together, one row at a time:
//
//     encoded   cafLX2Z=⏎UYthLX    two rows, with a soft break between them
//     before    café⏎thé           what that decodes to
//     after     café⏎thé vert      the edited version, which changes only the second row
import { decodeInSteps } from '../../codec/decode/decoder';
import { ChunkEncoder } from '../../codec/encode/encoder';
import { createLinePatterns } from '../../codec/format/line-patterns';
import { MIN_WRAP } from '../../codec/format/profile-fields';
import { foldCase } from '../../codec/format/schemes';
import { createSoftBreak, readSignature, TAG_LENGTH } from '../../codec/format/sidebands';
import type { Steps } from '../../text/steps';
import { mapChunks } from '../../text/chunks';
import { findChanges } from './text-changes';
import type { Style } from './style';

/** A position, as an offset in each of the three texts. */
interface Position {
  readonly encoded: number;
  readonly before: number;
  readonly after: number;
}

/** @param before What `encoded` decodes to. */
export function* rewriteRows(
  encoded: string,
  before: string,
  after: string,
  style: Style,
): Steps<string> {
  // Keep a raw final line end that the profile would escape, since an editor probably added it.
  const final = /\r?\n$/.exec(encoded.slice(-2))?.[0];
  if (final && after.endsWith(final) && !style.profile.kept.has(0x0a)) {
    const cut = (text: string): string => text.slice(0, -final.length);
    return (yield* rewriteRows(cut(encoded), cut(before), cut(after), style)) + final;
  }

  const changes = yield* findChanges(before, after);
  const findNextRowEnd = createRowReader(encoded, style);
  let result = '';
  // The rows from `start` to `end` have been read, but not yet added to `result`.
  let start: Position = { encoded: 0, before: 0, after: 0 };
  let end = start;
  let isChanged = false;
  for (let next = 0; next < changes.length;) {
    const row = yield* findNextRowEnd();
    // How much longer `after` is than `before`, up to the end of this row.
    let growth = end.after - end.before;
    // A change that reaches a row's end may join it to the next row, so it is counted there.
    for (; next < changes.length && (row.isLast || changes[next].end < row.before); next++) {
      growth += changes[next].length - (changes[next].end - changes[next].start);
      isChanged = true;
    }
    end = { encoded: row.encoded, before: row.before, after: row.before + growth };
    const isInsideChange = next < changes.length && changes[next].start < end.before;
    if (isInsideChange) continue;

    result += isChanged
      ? yield* encodeRows(
          after.slice(start.after, end.after),
          encoded,
          start.encoded,
          end.encoded,
          style,
        )
      : encoded.slice(start.encoded, end.encoded);
    [start, isChanged] = [end, false];
  }
  return result + encoded.slice(end.encoded);
}

/** @returns A function that reads the next row, and returns its end in `encoded` and `before`. */
function createRowReader(
  encoded: string,
  style: Style,
): () => Steps<Omit<Position, 'after'> & { isLast: boolean }> {
  const rowEnds = createRowEndPattern(style);
  let [start, decodedLength] = [0, 0];
  return function* () {
    const isLast = !rowEnds.test(encoded);
    const end = isLast ? encoded.length : rowEnds.lastIndex;
    decodedLength += (yield* decodeInSteps(encoded.slice(start, end), style.profile.scheme)).length;
    start = end;
    yield end / encoded.length;
    return { encoded: end, before: decodedLength, isLast };
  };
}

/** Encodes all of the text again, keeping the old signature. This is the widest rewrite. */
export function rewriteAll(encoded: string, after: string, style: Style): Steps<string> {
  return encodeRows(after, encoded.slice(0, 4), 0, 0, style);
}

/** Matches the end of a row. With `keepsLines`, all the rows of one decoded line count as one. */
function createRowEndPattern({ profile: { scheme, keepsLines } }: Style): RegExp {
  const { softBreak, escapedLineEnd } = createLinePatterns(scheme);
  return new RegExp(keepsLines ? escapedLineEnd + softBreak : `${softBreak}|\\r?\\n`, 'g');
}

/** Encodes text to replace the rows of `encoded` from `start` to `end`. */
function* encodeRows(
  text: string,
  encoded: string,
  start: number,
  end: number,
  style: Style,
): Steps<string> {
  const { scheme, wrap, keepsLines } = style.profile;
  const endsInBreak = new RegExp(`${createLinePatterns(scheme).softBreak}$`);
  const findBreakBefore = (offset: number): string =>
    endsInBreak.exec(encoded.slice(Math.max(0, offset - 5), offset))?.[0] ?? '';
  // With `keepsLines` the encoder adds the last break. Otherwise reuse the old one, and leave room.
  const lastBreak = keepsLines || end === start ? '' : findBreakBefore(end);
  const width = wrap && lastBreak ? Math.max(MIN_WRAP, wrap - 1) : wrap;
  // Only the first row has the signature.
  const signature = start === 0 ? readSignature(encoded) : undefined;

  const eol = foldCase(style.softBreak, scheme).endsWith(scheme.softBreakTags.lf) ? '\n' : '\r\n';
  const profile = { ...style.profile, wrap: width, signature: signature !== undefined };
  const firstColumn = findBreakBefore(start) ? TAG_LENGTH : 0;
  const encoder = new ChunkEncoder(profile, eol, signature?.content, firstColumn);
  // The text's soft breaks may have a converted line end, and the new ones must look the same.
  const matchSoftBreaks = (output: string): string =>
    output.replaceAll(createSoftBreak(eol, scheme), style.softBreak);
  return (
    (yield* mapChunks(text, (chunk, last) => matchSoftBreaks(encoder.write(chunk, last)))) +
    lastBreak
  );
}
