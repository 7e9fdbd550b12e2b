// Makes encoded text decode to an edited version, with a small diff.
//
// The encoded text is a list of rows, each ending in a soft break or a line end. No sequence
// reaches across the end of a row. So the rows that a change touches are encoded anew from the
// edited text, and all others stay as they are. The caller checks the result by reading it back.
import { decodeInSteps } from '../decode/decoder';
import { ChunkEncoder } from '../encode/encoder';
import { createLinePatterns } from '../format/line-patterns';
import { MIN_WRAP } from '../format/profile-fields';
import { foldCase } from '../format/schemes';
import { createSoftBreak, readSignature, TAG_LENGTH } from '../format/sidebands';
import type { Steps } from '../steps';
import { mapChunks } from '../strings/chunks';
import { findChanges } from './changes';
import type { Style } from './style';

/** @param before What `encoded` decodes to. */
export function* rewriteRows(
  encoded: string,
  before: string,
  after: string,
  style: Style,
): Steps<string> {
  // A raw final line end that the profile would escape was probably an editor's, so it stays.
  const final = /\r?\n$/.exec(encoded.slice(-2))?.[0];
  if (final && after.endsWith(final) && !style.profile.kept.has(0x0a)) {
    const [a, b, c] = [encoded, before, after].map((text) => text.slice(0, -final.length));
    return (yield* rewriteRows(a, b, c, style)) + final;
  }

  const changes = yield* findChanges(before, after);
  const rowEnds = createRowEndPattern(style);
  let result = '';
  // The current rows run from `start` to `end` in `encoded`, and up to `decodedEnd` in `before`.
  let [start, end, decodedEnd] = [0, 0, 0];
  // Where those rows start in `after`, and how much the changes so far have added.
  let [afterStart, growth] = [0, 0];
  for (let next = 0; next < changes.length;) {
    const rowEnd = rowEnds.exec(encoded);
    const rowStart = end;
    end = rowEnd ? rowEnds.lastIndex : encoded.length;
    decodedEnd += (yield* decodeInSteps(encoded.slice(rowStart, end), style.profile.scheme)).length;
    yield end / encoded.length;

    const first = next;
    // A change that reaches the end of a row may join it to the next, so that one is needed too.
    for (; next < changes.length && (!rowEnd || changes[next].end < decodedEnd); next++) {
      growth += changes[next].length - (changes[next].end - changes[next].start);
    }
    if (next < changes.length && changes[next].start < decodedEnd) continue;
    const edited = after.slice(afterStart, decodedEnd + growth);
    if (next === first) result += encoded.slice(start, end);
    else result += yield* encodeRows(edited, encoded, start, end, style);
    [start, afterStart] = [end, decodedEnd + growth];
  }
  return result + encoded.slice(end);
}

/** The widest rewrite: all of the text is encoded anew, with the old signature. */
export function rewriteAll(encoded: string, after: string, style: Style): Steps<string> {
  return encodeRows(after, encoded.slice(0, 4), 0, 0, style);
}

/** Matches the end of a row. With `keepsLines`, all the rows of one decoded line count as one. */
function createRowEndPattern({ profile: { scheme, keepsLines } }: Style): RegExp {
  const { softBreak, escapedLineEnd } = createLinePatterns(scheme);
  return new RegExp(keepsLines ? escapedLineEnd + softBreak : `${softBreak}|\\r?\\n`, 'g');
}

/** Encodes text to stand in place of the rows from `start` to `end`. */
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
  // With `keepsLines` the encoder adds the last break. Otherwise the old one needs a column.
  const lastBreak = keepsLines || end === start ? '' : findBreakBefore(end);
  const width = wrap && lastBreak ? Math.max(MIN_WRAP, wrap - 1) : wrap;
  const signature = start === 0 ? readSignature(encoded) : undefined;

  const eol = foldCase(style.softBreak, scheme).endsWith(scheme.softBreakTags.lf) ? '\n' : '\r\n';
  const profile = { ...style.profile, wrap: width, signature: signature !== undefined };
  const firstColumn = findBreakBefore(start) ? TAG_LENGTH : 0;
  const encoder = new ChunkEncoder(profile, eol, signature?.content, firstColumn);
  const respell = (output: string): string =>
    output.replaceAll(createSoftBreak(eol, scheme), style.softBreak);
  return (yield* mapChunks(text, (chunk, last) => respell(encoder.write(chunk, last)))) + lastBreak;
}
