import type { Steps } from './steps';
import type { Span } from './span';
import { splitsCharacter } from './utf16';

/** A string, or a document that is read a part at a time. */
export interface Text {
  readonly length: number;
  slice(start: number, end: number): string;
}

/** Characters per chunk. Any work on one chunk takes about a millisecond. */
const CHUNK = 16 * 1024;

export interface Chunk {
  readonly chunk: string;
  readonly last: boolean;
}

/** Cuts text into one chunk or more, never inside a surrogate pair or a CRLF. */
export function* splitIntoChunks(
  text: Text,
  { start, end }: Span = { start: 0, end: text.length },
): Generator<Chunk> {
  for (let from = start, last = false; !last;) {
    const ahead = text.slice(from, Math.min(end, from + CHUNK + 1));
    const chunk = ahead.slice(0, CHUNK + Number(splitsCharacter(ahead, CHUNK)));
    from += chunk.length;
    last = from >= end || chunk === '';
    yield { chunk, last };
  }
}

export function sliceLazily(text: Text, { start, end }: Span): Text {
  return {
    length: end - start,
    slice: (from, to) => text.slice(start + from, Math.min(end, start + to)),
  };
}

/** Returns `pieces.join('').slice(start, end)`, without joining all of the pieces. */
export function slicePieces(pieces: readonly string[], start: number, end: number): string {
  let text = '';
  let at = 0;
  for (const piece of pieces) {
    if (at >= end) break;
    if (at + piece.length > start) text += piece.slice(Math.max(0, start - at), end - at);
    at += piece.length;
  }
  return text;
}

/** Converts each chunk of the text in a step of its own, and joins the results. */
export function* mapChunks(
  text: Text,
  convert: (chunk: string, last: boolean) => string,
): Steps<string> {
  let result = '';
  let done = 0;
  for (const { chunk, last } of splitIntoChunks(text)) {
    result += convert(chunk, last);
    done += chunk.length;
    if (!last) yield done / text.length;
  }
  return result;
}
