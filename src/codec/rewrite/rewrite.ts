import { ChunkDecoder } from '../decode/decoder';
import { OffsetMap } from '../decode/offsets';
import type { Span } from '../decode/scanner';
import { LONGEST_TOKEN, Reader } from '../decode/unescape';
import { ChunkEncoder } from '../encode/encoder';
import { escape } from '../encode/escape';
import { afterSeam, escapeAll, SEAM_REACH } from '../encode/seams';
import type { ResolvedProfile } from '../format/profiles';
import type { Scheme } from '../format/schemes';
import { readSignature } from '../format/sidebands';
import type { Steps } from '../steps';
import type { Text } from '../strings/chunks';
import { chunksOf, mapChunks } from '../strings/chunks';
import { splitsCharacter } from '../strings/utf16';
import type { Change } from './changes';
import { rewrap, type Layout } from './layout';

// Makes encoded text say something else, and leaves all of it that can stay as it is.

export interface Style {
  /** For new text. Its scheme is the old text's. */
  readonly profile: ResolvedProfile;
  readonly layout: Layout;
}

/** Enough of a text to tell its style by, and little enough for one step. */
const SAMPLE = 32 * 1024;
/** How many characters from a change its wrapping seldom reaches. */
const MARGIN = 4096;

/** The start of a long text, up to a point that splits nothing. */
export function sampleOf(encoded: Text, scheme: Scheme): string {
  const sample = encoded.slice(0, SAMPLE);
  if (encoded.length <= SAMPLE) return sample;
  const rowEnd = sample.search(/(?<=\n..)[^\n]*$/);
  const end = rowEnd > SAMPLE / 2 ? rowEnd : SAMPLE;
  const cut = end - Reader.of(scheme).unusedBefore(sample, end);
  return sample.slice(0, cut - Number(splitsCharacter(sample, cut)));
}

/**
 * @param before What `encoded` decodes to. It must hold no invalid sequence.
 * @param changes In order, with offsets in `before`.
 */
export function* rewrite(
  encoded: string,
  before: string,
  changes: readonly Change[],
  style: Style,
): Steps<string> {
  if (changes.length === 0) return encoded;
  const { profile, layout } = style;
  const { scheme } = profile;
  const { text, touched, head, tail, middle } = yield* splice(encoded, before, changes, style);
  const result = yield* rewrap(text, touched, scheme, layout);
  const after = before.slice(0, head.decoded) + middle + before.slice(before.length - tail.decoded);
  const changed = partBetween(result, encoded, head.encoded, tail.encoded);
  if (
    yield* changed === undefined
      ? decodesTo(result, after, scheme)
      : decodesTo(changed, middle, scheme)
  )
    return result;

  // A change can cut into symbols that only together were plain data, such as `PPUZ`.
  const signature = readSignature(encoded);
  const encoder = new ChunkEncoder(
    { ...profile, wrap: 0, signature: !!signature },
    '\n',
    signature?.content,
  );
  const whole = yield* mapChunks(after, (chunk, last) => encoder.write(chunk, last));
  return yield* rewrap(whole, [{ start: 0, end: whole.length }], scheme, layout);
}

/**
 * The text less `head` symbols at its start and `tail` at its end, if those are as in the old text,
 * and so are all that a sequence could join them to. They then decode as they did.
 */
function partBetween(text: string, old: string, head: number, tail: number): string | undefined {
  const startOf = (each: string): string => each.slice(0, head && head + LONGEST_TOKEN);
  const endOf = (each: string): string => (tail ? each.slice(-tail - LONGEST_TOKEN) : '');
  const isKept = startOf(text) === startOf(old) && endOf(text) === endOf(old);
  return isKept ? text.slice(head, text.length - tail) : undefined;
}

interface Lengths {
  readonly encoded: number;
  readonly decoded: number;
}

interface Spliced {
  readonly text: string;
  /** Where the new symbols stand in it. */
  readonly touched: readonly Span[];
  /** How much lies well before the first change, and well after the last. */
  readonly head: Lengths;
  readonly tail: Lengths;
  /** What the rest should decode to. */
  readonly middle: string;
}

function* splice(
  encoded: string,
  before: string,
  changes: readonly Change[],
  { profile, layout }: Style,
): Steps<Spliced> {
  const { scheme } = profile;
  const offsets = new OffsetMap(encoded, Reader.of(scheme));
  const touched: Span[] = [];
  let text = '';
  let seam = '';
  let middle = '';
  const append = (piece: string): void => {
    const safe = afterSeam(seam, piece, scheme);
    text += safe;
    seam = (seam + safe.slice(-SEAM_REACH)).slice(-SEAM_REACH);
  };

  let [encodedDone, decodedDone] = [0, Math.max(0, changes[0].start - MARGIN)];
  yield* offsets.approach(decodedDone);
  const head = { encoded: offsets.endAt(decodedDone), decoded: decodedDone };
  for (const change of changes) {
    yield* offsets.approach(change.start);
    append(encoded.slice(encodedDone, offsets.startAt(change.start)));
    const start = text.length;
    let previous = change.start > 0 ? before.charCodeAt(change.start - 1) : 0;
    yield* mapChunks(change.text, (chunk) => {
      append(escape(chunk, previous, profile));
      previous = chunk.charCodeAt(chunk.length - 1);
      return '';
    });
    touched.push({ start, end: text.length });

    yield* offsets.approach(change.end);
    // Where lines are kept, the soft break after a line end goes with it.
    encodedDone = layout.keepsLines ? offsets.startAt(change.end) : offsets.endAt(change.end);
    middle += before.slice(decodedDone, change.start) + change.text;
    decodedDone = change.end;
    yield decodedDone / before.length;
  }
  append(encoded.slice(encodedDone));
  const end = Math.min(before.length, decodedDone + MARGIN);
  middle += before.slice(decodedDone, end);
  const tail = { encoded: encoded.length - offsets.endAt(end), decoded: before.length - end };
  const spliced = { text, touched, head, tail, middle };
  if (readSignature(encoded) || !(readSignature(text) || text.startsWith('\ufeff'))) return spliced;

  // Data must not start as a signature or a byte-order mark does.
  const first = escapeAll(text[0], scheme);
  const shift = first.length - 1;
  const shifted = touched.map(({ start, end }) => ({ start: start + shift, end: end + shift }));
  return { ...spliced, text: first + text.slice(1), touched: [{ start: 0, end: 0 }, ...shifted] };
}

function* decodesTo(encoded: string, expected: string, scheme: Scheme): Steps<boolean> {
  const decoder = new ChunkDecoder(scheme);
  let done = 0;
  for (const { chunk, last } of chunksOf(encoded)) {
    const decoded = decoder.write(chunk, last);
    if (decoded !== expected.slice(done, (done += decoded.length))) return false;
    yield done / expected.length;
  }
  return done === expected.length;
}
